/** The pointer in the preview, as on Figma's canvas: scroll or drag to pan; pinch, or Ctrl or ⌘ and scroll, to zoom. */
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Vector } from "../../shared/geometry/point";
import { type Artwork, nearestPoint } from "../model/artwork";
import type { Picker } from "./use-picker";
import type { ViewControl } from "./use-view";
import { toCanvas } from "./view";

/** Screen pixels: how near a point the pointer must be, and how far a press may wander and still be a click. */
const REACH = 12;
const WANDER = 4;
/** A mouse wheel's notch reports far more than a pinch does, and must not leap. */
const LARGEST_WHEEL_STEP = 30;
const ZOOM_PER_WHEEL_PIXEL = 0.01;
const PIXELS_PER_WHEEL_LINE = 16;

type Handlers = Pick<
  JSX.HTMLAttributes<HTMLDivElement>,
  "onPointerDown" | "onPointerMove" | "onPointerUp" | "onPointerCancel" | "onPointerLeave" | "onWheel"
>;

export function usePointer(
  control: ViewControl,
  artwork: Artwork,
  onAim: (point: number | null, place?: Vector) => void,
  { pick, canEndAt }: Picker,
): Handlers {
  const press = useRef<{ x: number; y: number; isDrag: boolean } | null>(null);
  const { view } = control;
  const placeOf = ({ offsetX, offsetY }: MouseEvent): Vector => toCanvas(view, { x: offsetX, y: offsetY });

  function pointUnder(event: MouseEvent): number | null {
    const [place, reach] = [placeOf(event), REACH / view.zoom];
    // Beside a neighbour, the nearest point may be the neighbour's, which the user cannot mean.
    return (canEndAt && nearestPoint(artwork, place, reach, canEndAt)) ?? nearestPoint(artwork, place, reach);
  }

  return {
    onPointerDown(event) {
      if (event.button > 1) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      press.current = { x: event.clientX, y: event.clientY, isDrag: event.button === 1 };
    },
    onPointerMove(event) {
      if (!press.current) return onAim(pointUnder(event), placeOf(event));
      const [byX, byY] = [event.clientX - press.current.x, event.clientY - press.current.y];
      if (!press.current.isDrag && Math.hypot(byX, byY) < WANDER) return;
      press.current = { x: event.clientX, y: event.clientY, isDrag: true };
      onAim(null);
      control.pan(byX, byY);
    },
    onPointerUp(event) {
      const point = press.current && !press.current.isDrag ? pointUnder(event) : null;
      press.current = null;
      if (point !== null) pick(point);
    },
    onPointerCancel: () => (press.current = null),
    onPointerLeave: () => onAim(null),
    onWheel(event) {
      event.preventDefault();
      const scale = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE;
      if (!event.ctrlKey && !event.metaKey) return control.pan(-event.deltaX * scale, -event.deltaY * scale);
      const step = Math.min(Math.max(event.deltaY * scale, -LARGEST_WHEEL_STEP), LARGEST_WHEEL_STEP);
      control.zoom(Math.exp(-step * ZOOM_PER_WHEEL_PIXEL), placeOf(event));
    },
  };
}
