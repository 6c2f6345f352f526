/** The keyboard in the preview. Zooming, the tools and what is shown work from anywhere; walking needs the focus. */
import type { Vector } from "../../shared/geometry/point";
import { ARROWS, isTyping } from "../keys";
import { pointOf } from "../model/artwork";
import type { PathGraph } from "../model/path-graph";
import { useWindowEvent } from "../use-window-event";
import type { Picker } from "./use-picker";
import type { ViewControl } from "./use-view";
import type { ViewOptions, ViewSwitch } from "./use-view-options";

export const ZOOM_STEP = 2;
export const KEY_HELP =
  "Left and right arrows walk along the points, ten at a time with Shift. Page Up and Page Down walk a tenth of the " +
  "way. Space pins the point, or picks an end of the part. Alt and arrows pan.";

const PAN_STEP = 40;
const LONG_STRIDE = 10;

export function useShortcuts(
  control: ViewControl,
  picker: Picker,
  options: ViewOptions,
  switches: readonly ViewSwitch[],
): void {
  const actions: Record<string, (() => void) | undefined> = {
    "+": () => control.zoom(ZOOM_STEP),
    "=": () => control.zoom(ZOOM_STEP),
    "-": () => control.zoom(1 / ZOOM_STEP),
    "0": control.fit,
    p: () => picker.chooseTool("pin"),
    s: () => picker.chooseTool("stretch"),
    b: () => options.showBefore(!options.isBefore),
    o: () => options.peek(true),
  };
  for (const { shortcut, isOn, set } of switches) actions[shortcut.toLowerCase()] = () => set(!isOn);
  useWindowEvent("keydown", (event) => {
    if (isTyping(event) || event.ctrlKey || event.metaKey || event.altKey) return;
    // Shift 1 is Figma's own "zoom to fit". On some keyboards it is also the way to type a digit.
    const action = event.shiftKey && event.code === "Digit1" ? control.fit : actions[event.key.toLowerCase()];
    action?.();
  });
  useWindowEvent("keyup", (event) => event.key.toLowerCase() === "o" && options.peek(false));
  // The key may be let go while Figma has the focus.
  useWindowEvent("blur", () => options.peek(false));
}

export interface KeyboardWalk {
  /** Where the target is in the walk, for screen readers. */
  readonly position: string;
  onKeyDown(event: KeyboardEvent): void;
}

export function useWalk(
  control: ViewControl,
  graph: PathGraph,
  target: number | null,
  onAim: (point: number, place: Vector) => void,
  onPick: (point: number) => void,
): KeyboardWalk {
  const order = graph.walk;
  const index = target === null ? -1 : order.indexOf(target);

  function indexAfter({ key, shiftKey }: KeyboardEvent): number | null {
    if (key === "Home" || key === "End") return key === "Home" ? 0 : order.length - 1;
    const arrow = ARROWS[key];
    const page = { PageUp: -1, PageDown: 1 }[key];
    if (!arrow && !page) return null;
    if (index < 0) return 0;
    const stride = arrow
      ? (arrow[0] + arrow[1]) * (shiftKey ? LONG_STRIDE : 1)
      : (page ?? 0) * Math.ceil(order.length / LONG_STRIDE);
    return (((index + stride) % order.length) + order.length) % order.length;
  }

  return {
    position: index < 0 ? "" : `Point ${index + 1} of ${order.length}`,
    onKeyDown(event) {
      const arrow = ARROWS[event.key];
      const next = order.length > 0 ? indexAfter(event) : null;
      if (arrow && event.altKey) {
        control.pan(-arrow[0] * PAN_STEP, -arrow[1] * PAN_STEP);
      } else if (next !== null) {
        const place = pointOf(graph.artwork, order[next]);
        onAim(order[next], place);
        control.reveal(place);
      } else if (event.key === " ") {
        if (target !== null && !event.repeat) onPick(target);
      } else {
        return;
      }
      event.preventDefault();
    },
  };
}
