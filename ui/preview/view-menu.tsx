/** The switches for what is drawn over the art, behind one button. */
import { IconCheck16, IconEyeSmall24 } from "@create-figma-plugin/ui";
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useWindowEvent } from "../use-window-event";
import { ToolButton } from "./toolbars";
import type { ViewSwitch } from "./use-view-options";

export function ViewMenu({ switches }: { switches: readonly ViewSwitch[] }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const [isOpen, setOpen] = useState(false);
  const isInside = (target: unknown): boolean => target instanceof Node && Boolean(holder.current?.contains(target));

  useWindowEvent("pointerdown", ({ target }) => isInside(target) || setOpen(false));
  useWindowEvent("blur", () => setOpen(false));
  useLayoutEffect(() => {
    if (!isOpen) return;
    // Wherever the focus is, Esc closes the menu and not the panel.
    function onKeyDown(event: KeyboardEvent): void {
      if (event.key !== "Escape") return;
      event.stopPropagation();
      if (holder.current?.contains(document.activeElement)) holder.current.querySelector("button")?.focus();
      setOpen(false);
    }
    addEventListener("keydown", onKeyDown, true);
    return () => removeEventListener("keydown", onKeyDown, true);
  }, [isOpen]);

  return (
    <div ref={holder} class="toolbar" onFocusOut={({ relatedTarget }) => isInside(relatedTarget) || setOpen(false)}>
      <ToolButton label="View options" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <IconEyeSmall24 />
      </ToolButton>
      {isOpen && (
        <div class="menu" role="group" aria-label="Show over the art">
          {switches.map(({ label, shortcut, isOn, set }) => (
            <button
              key={label}
              type="button"
              class="tool"
              role="switch"
              aria-checked={isOn}
              aria-keyshortcuts={shortcut}
              onClick={() => set(!isOn)}
            >
              <IconCheck16 />
              {label}
              <kbd aria-hidden="true">{shortcut}</kbd>
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
