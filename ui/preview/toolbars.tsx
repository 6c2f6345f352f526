/** The controls that float over the preview. */
import {
  IconClose24,
  IconCutSmall24,
  IconFitToScreenSmall24,
  IconMinusSmall24,
  IconPlusSmall24,
  IconSwapSmall24,
} from "@create-figma-plugin/ui";
import type { ComponentChildren, ComponentType, JSX } from "preact";
import { counted } from "../../shared/job/notes/summary";
import type { Picking } from "../model/picking";
import { ZOOM_STEP } from "./use-keys";
import type { Picker, Tool } from "./use-picker";
import type { ViewControl } from "./use-view";
import type { ViewOptions } from "./use-view-options";

interface ToolButtonProps extends JSX.ButtonHTMLAttributes<HTMLButtonElement> {
  label: string;
  shortcut?: string;
  children: ComponentChildren;
}

export function ToolButton({ label, shortcut, children, ...rest }: ToolButtonProps): JSX.Element {
  const title = shortcut ? `${label} (${shortcut})` : label;
  return (
    <button type="button" class="tool" aria-label={label} title={title} {...rest}>
      {children}
    </button>
  );
}

/** The component library has no pin. */
function PinIcon(): JSX.Element {
  return (
    <svg
      width="24"
      height="24"
      fill="none"
      stroke="currentColor"
      stroke-linecap="round"
      stroke-linejoin="round"
      aria-hidden="true"
    >
      <path d="M9 6.5h6M10 6.5v4l-2.5 3h9l-2.5-3v-4M12 13.5v4.5" />
    </svg>
  );
}

const TOOLS: readonly { tool: Tool; Icon: ComponentType; label: string; shortcut: string }[] = [
  { tool: "pin", Icon: PinIcon, label: "Pin points so that they stay", shortcut: "P" },
  // To a designer, "stretch" on a button is something done to the art.
  { tool: "stretch", Icon: IconCutSmall24, label: "Pick a part to merge, between two points", shortcut: "S" },
];

export function PickTools({ picker }: { picker: Picker }): JSX.Element {
  return (
    <div class="toolbar" role="group" aria-label="Tools">
      {TOOLS.map(({ tool, Icon, label, shortcut }) => (
        <ToolButton
          key={tool}
          label={label}
          shortcut={shortcut}
          aria-pressed={picker.tool === tool}
          onClick={() => picker.chooseTool(tool)}
        >
          <Icon />
        </ToolButton>
      ))}
    </div>
  );
}

/** Once the art is merged, there is only an after. */
export function Flip({ options, isMerged }: { options: ViewOptions; isMerged: boolean }): JSX.Element {
  const isBefore = options.isBefore && !isMerged;
  return (
    <div class="toolbar flip" role="group" aria-label="Show">
      {["Before", "After"].map((name) => (
        <ToolButton
          key={name}
          label={name}
          shortcut="B flips"
          aria-pressed={isBefore === (name === "Before")}
          disabled={isMerged && name === "Before"}
          onClick={() => options.showBefore(name === "Before")}
        >
          <span class="tool-name">{name}</span>
        </ToolButton>
      ))}
    </div>
  );
}

export function ZoomTools({ control }: { control: ViewControl }): JSX.Element {
  return (
    <div class="toolbar zoom" role="group" aria-label="Zoom">
      <ToolButton label="Zoom out" shortcut="−" onClick={() => control.zoom(1 / ZOOM_STEP)}>
        <IconMinusSmall24 />
      </ToolButton>
      <ToolButton label="Zoom in" shortcut="+" onClick={() => control.zoom(ZOOM_STEP)}>
        <IconPlusSmall24 />
      </ToolButton>
      <ToolButton label="Zoom to fit" shortcut="Shift 1" onClick={control.fit}>
        <IconFitToScreenSmall24 />
      </ToolButton>
    </div>
  );
}

interface PickChipsProps {
  picker: Picker;
  picking: Picking;
  onPick(picking: Picking): void;
}

export function PickChips({ picker: { otherWay }, picking, onPick }: PickChipsProps): JSX.Element {
  const { pins, stretch } = picking;
  return (
    <div class="chips">
      {pins.length > 0 && (
        <div class="toolbar chip">
          {counted(pins.length, "pin")}
          <ToolButton label="Clear the pins" onClick={() => onPick({ ...picking, pins: [] })}>
            <IconClose24 />
          </ToolButton>
        </div>
      )}
      {stretch && (
        <div class="toolbar chip">
          Only {counted(stretch.segments.length, "segment")}
          {otherWay && (
            <ToolButton label="Go the other way round" onClick={() => onPick({ ...picking, stretch: otherWay })}>
              <IconSwapSmall24 />
            </ToolButton>
          )}
          <ToolButton label="Merge the whole path" onClick={() => onPick({ ...picking, stretch: null })}>
            <IconClose24 />
          </ToolButton>
        </div>
      )}
    </div>
  );
}
