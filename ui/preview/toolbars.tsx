/** The controls that float over the preview. */
import {
  IconClose24,
  IconEyeSmall24,
  IconFitToScreenSmall24,
  IconMinusSmall24,
  IconPlusSmall24,
  IconSwapSmall24,
} from "@create-figma-plugin/ui";
import type { ComponentChildren, JSX } from "preact";
import type { Picking } from "../model/picking";
import { counted } from "../words";
import { ZOOM_STEP } from "./use-keys";
import type { Picker, Tool } from "./use-picker";
import type { ViewControl } from "./use-view";

interface ToolButtonProps extends JSX.HTMLAttributes<HTMLButtonElement> {
  label: string;
  shortcut?: string;
  children: ComponentChildren;
}

function ToolButton({ label, shortcut, children, ...rest }: ToolButtonProps): JSX.Element {
  const title = shortcut ? `${label} (${shortcut})` : label;
  return (
    <button type="button" class="tool" aria-label={label} title={title} {...rest}>
      {children}
    </button>
  );
}

const TOOLS: readonly { tool: Tool; name: string; label: string; shortcut: string }[] = [
  { tool: "pin", name: "Pin points", label: "Pin points so that they stay", shortcut: "P" },
  // To a designer, "stretch" on a button is something done to the art.
  { tool: "stretch", name: "Pick a part", label: "Pick a part to merge, between two points", shortcut: "S" },
];

export function PickTools({ picker }: { picker: Picker }): JSX.Element {
  return (
    <div class="toolbar" role="group" aria-label="Tools">
      {TOOLS.map(({ tool, name, label, shortcut }) => (
        <ToolButton
          key={tool}
          label={label}
          shortcut={shortcut}
          aria-pressed={picker.tool === tool}
          onClick={() => picker.chooseTool(tool)}
        >
          <span class="tool-name">{name}</span>
        </ToolButton>
      ))}
    </div>
  );
}

interface ViewToolsProps {
  control: ViewControl;
  originalAlone: boolean;
  showOriginal(alone: boolean): void;
}

export function ViewTools({ control, originalAlone, showOriginal }: ViewToolsProps): JSX.Element {
  const holdByKey = (alone: boolean) => (event: KeyboardEvent) => {
    if (event.key === " " || event.key === "Enter") showOriginal(alone);
  };
  return (
    <div class="toolbar" role="group" aria-label="View">
      <ToolButton
        label="Hold to see the original"
        shortcut="O"
        aria-pressed={originalAlone}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          showOriginal(true);
        }}
        onLostPointerCapture={() => showOriginal(false)}
        onKeyDown={holdByKey(true)}
        onKeyUp={holdByKey(false)}
        onBlur={() => showOriginal(false)}
      >
        <IconEyeSmall24 />
      </ToolButton>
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
    <>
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
    </>
  );
}
