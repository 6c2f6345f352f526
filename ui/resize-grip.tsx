/** The corner that resizes the window, by dragging or with the arrow keys. Figma gives a plugin's window none. */
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { ARROWS } from "./keys";
import { send } from "./sandbox";

/** The least in which the preview and the main controls fit. */
const LEAST_WIDTH = 320;
const LEAST_HEIGHT = 480;
const KEY_STEP = 40;

function resize(width: number, height: number): void {
  send({
    type: "resize",
    width: Math.max(LEAST_WIDTH, Math.round(width)),
    height: Math.max(LEAST_HEIGHT, Math.round(height)),
  });
}

export function ResizeGrip(): JSX.Element {
  const toCorner = useRef({ x: 0, y: 0 });
  return (
    <button
      type="button"
      class="grip"
      aria-label="Resize the window with the arrow keys"
      title="Drag to resize"
      onMouseDown={(event) => event.preventDefault()}
      onPointerDown={({ currentTarget, pointerId, clientX, clientY }) => {
        currentTarget.setPointerCapture(pointerId);
        toCorner.current = { x: innerWidth - clientX, y: innerHeight - clientY };
      }}
      onPointerMove={({ currentTarget, pointerId, clientX, clientY }) => {
        if (!currentTarget.hasPointerCapture(pointerId)) return;
        resize(clientX + toCorner.current.x, clientY + toCorner.current.y);
      }}
      onKeyDown={({ key }) => {
        const arrow = ARROWS[key];
        if (arrow) resize(innerWidth + arrow[0] * KEY_STEP, innerHeight + arrow[1] * KEY_STEP);
      }}
    >
      <svg viewBox="0 0 12 12" width="12" height="12" aria-hidden="true">
        <path d="M9 3 3 9M9 6.5 6.5 9" />
      </svg>
    </button>
  );
}
