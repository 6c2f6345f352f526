/** What the preview shows. None of it changes the result, and it lasts for as long as the panel is open. */
import { useState } from "preact/hooks";
import type { JobResult } from "../../shared/job/protocol/types";
import { highestDegree } from "../model/curves";

export interface Shown {
  readonly points: boolean;
  /**
   * The ring at the largest deviation, and the dots where the curves of One curve meet. They cover little, so they go
   * only when the user switches the points off.
   */
  readonly landmarks: boolean;
  /** The layers that Tidy layers removes, over the faded art. */
  readonly removed: boolean;
  readonly comb: boolean;
  readonly polygon: boolean;
  readonly symmetry: boolean;
}

export interface ViewOptions {
  readonly isBefore: boolean;
  /** What the user has switched. The rest is at its default. */
  readonly switched: Partial<Shown>;
  showBefore(isBefore: boolean): void;
  /** Shows the original for as long as a key is held. */
  peek(isHeld: boolean): void;
  set(changes: Partial<Shown>): void;
}

export interface ViewSwitch {
  readonly label: string;
  readonly shortcut: string;
  readonly isOn: boolean;
  set(isOn: boolean): void;
}

/** Above this degree, control points lie far from their curve, and the polygon is a web across the view. */
const HIGHEST_READABLE_DEGREE = 5;

/** Screen pixels: the mean length of a segment from which the marks of the points cover at most a quarter of the edges. */
const SEGMENT_FOR_POINTS = 24;

export function useViewOptions(): ViewOptions {
  const [isBefore, showBefore] = useState(false);
  const [isPeeking, peek] = useState(false);
  const [switched, setSwitched] = useState<Partial<Shown>>({});
  const set = (changes: Partial<Shown>): void => setSwitched((earlier) => ({ ...earlier, ...changes }));
  return { isBefore: isBefore || isPeeking, switched, showBefore, peek, set };
}

/** Until the user switches them, marks show only where they leave the art in sight. `segmentLength` is on the screen. */
export function shownOf({ switched }: ViewOptions, result: JobResult | null, segmentLength: number): Shown {
  const hasRoom = segmentLength >= SEGMENT_FOR_POINTS;
  const polygon = hasRoom && highestDegree(result?.curves ?? []) <= HIGHEST_READABLE_DEGREE;
  const usual = { points: hasRoom, landmarks: switched.points ?? true, comb: false, polygon, symmetry: hasRoom };
  return { ...usual, ...switched, removed: Boolean(switched.removed && result?.removedIds?.length) };
}

export function viewSwitches(options: ViewOptions, shown: Shown, result: JobResult | null): ViewSwitch[] {
  const entry = (name: keyof Shown, label: string, shortcut: string): ViewSwitch => ({
    label,
    shortcut,
    isOn: shown[name],
    set: (isOn) => options.set({ [name]: isOn }),
  });
  return [
    entry("points", "Points and handles", "H"),
    entry("comb", "Curvature comb", "C"),
    ...(result?.found ? [entry("symmetry", "Axes of symmetry", "A")] : []),
    ...(result?.curves.length ? [entry("polygon", "Control polygon", "G")] : []),
    ...(result?.removedIds?.length ? [entry("removed", "Layers that go", "L")] : []),
  ];
}
