/** Results in words. A distance is a bound, so it is only ever rounded up. */
import type { Findings } from "../../modes/mode";
import type { TidyCounts } from "../../scene/edits";
import type { JobResult } from "../protocol/types";

/** Finer than any screen or printer; smaller bounds are shown as this. */
const FINEST_SHOWN = 1e-6;
/** Figma shows lengths to this many pixels. */
const FINEST_IN_FIGMA = 0.01;
/** Longer names would push the point of a sentence out of Figma's 100-character toast. */
const LONGEST_NAME = 28;

function roundUp(value: number): number {
  if (value <= 0) return 0;
  if (value < FINEST_SHOWN) return FINEST_SHOWN;
  // A value as short as this was typed, and is shown as it was typed.
  if (Number(value.toPrecision(3)) === value) return value;
  const decimals = Math.max(0, 1 - Math.floor(Math.log10(value)));
  const nearest = Number(value.toFixed(decimals));
  return nearest >= value ? nearest : Number((nearest + 10 ** -decimals).toFixed(decimals));
}

/** Such as "30,000". The sandbox has no locales. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** Such as "1 layer" or "3 layers". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

export function listed(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} and ${words[words.length - 1]}` : words[0];
}

export function formatPixels(value: number): string {
  return `${roundUp(value)} px`;
}

/** A long name is cut in the middle, since the names of a series differ at their ends: "icons/arrow/left/24". */
export function shortName(name: string): string {
  // A character takes at most two code units, so this much of each end is enough, however long the name.
  const head = Array.from(name.slice(0, 2 * LONGEST_NAME + 1));
  if (head.length <= LONGEST_NAME) return name;
  const tail = Array.from(name.slice(-2 * LONGEST_NAME));
  return [...head.slice(0, LONGEST_NAME / 2 - 1), "…", ...tail.slice(-LONGEST_NAME / 2)].join("");
}

export function quoteName(name: string): string {
  return `“${shortName(name)}”`;
}

/** Such as "12 lines, 4 arcs, 1 symmetry"; empty if nothing was found. */
export function describeFound({ lines, arcs, liveCorners = 0, symmetries }: Findings): string {
  const kinds = [
    liveCorners > 0 && counted(liveCorners, "live corner"),
    lines > 0 && counted(lines, "line"),
    arcs > 0 && counted(arcs, "arc"),
    symmetries.length > 0 && counted(symmetries.length, "symmetry", "symmetries"),
  ];
  return kinds.filter(Boolean).join(", ");
}

/** Such as "621 → 74 layers, 603 → 14 colours". */
export function describeTidied({ layersBefore, layersAfter, colorsBefore, colorsAfter }: TidyCounts): string {
  const layers = `${formatCount(layersBefore)} → ${counted(layersAfter, "layer")}`;
  return `${layers}, ${formatCount(colorsBefore)} → ${counted(colorsAfter, "colour")}`;
}

/** The bound to state for a deviation that is mere rounding; null for a real one. */
export function roundingBound({ deviation, tolerance }: Pick<JobResult, "deviation" | "tolerance">): number | null {
  return deviation < Math.min(FINEST_IN_FIGMA, tolerance / 10) ? Math.min(FINEST_IN_FIGMA, tolerance) : null;
}

/** Such as "412 → 38 points, within 0.5 px". */
export function summarize(result: JobResult): string {
  const { pointsBefore, pointsAfter, deviation, tolerance } = result;
  if (!result.changed && result.found) return `Already clean, within ${formatPixels(tolerance)}. Nothing changed`;
  if (!result.changed) return `Nothing changed: no point can be removed within ${formatPixels(tolerance)}`;
  const bound = roundingBound(result) ?? (deviation <= tolerance ? Math.min(roundUp(deviation), tolerance) : deviation);
  const live = result.found?.liveCorners ? `, ${counted(result.found.liveCorners, "live corner")}` : "";
  const restroked = result.layers.filter(({ repaint }) => repaint?.kind === "stroke").length;
  const strokes = restroked > 0 ? `, ${counted(restroked, "live stroke")}` : "";
  const points = `${formatCount(pointsBefore)} → ${counted(pointsAfter, "point")}`;
  const merged = `${points}${live}${strokes}, within ${formatPixels(bound)}`;
  return result.tidied ? `${describeTidied(result.tidied)}. ${merged} of the tidied shapes` : merged;
}
