/** Path data in absolute coordinates, with each command beside the cubics that draw it. */
import { type Bounds, type Cubic, cubicBounds, kinkBetween, lineCubic } from "../../geometry/cubic";
import { clamp } from "../../numeric/clamp";
import { VISIBLE_TURN } from "../../path/path";

export interface Command {
  readonly letter: "L" | "C" | "Q" | "A";
  /** As SVG lists them, so the last two are the end point. */
  readonly values: readonly number[];
  readonly cubics: readonly Cubic[];
  /** How far the cubics stray from an arc. */
  readonly error?: number;
}

export interface Subpath {
  readonly x: number;
  readonly y: number;
  readonly commands: readonly Command[];
  readonly closed: boolean;
  /** As the source wrote it, and where the pen was before that. */
  readonly spelling?: { readonly text: string; readonly x: number; readonly y: number };
}

/** Rounding may add this much (0.2°) to the turn of a smooth joint. */
export const ADDED_TURN = VISIBLE_TURN / 5;
/** Sums of relative coordinates leave noise in the last of a double's sixteen digits. This many are free of it. */
const TRUSTED_DIGITS = 12;
/** Powers of ten are exact up to this one. */
const MOST_DECIMALS = 22;
const POWERS_OF_TEN = Array.from({ length: MOST_DECIMALS + 1 }, (_, power) => Number(`1e${power}`));

/** The decimals that can be trusted in a path whose coordinates go up to `largest`. */
export function trustedDecimals(largest: number): number {
  return clamp(TRUSTED_DIGITS - Math.ceil(Math.log10(largest)), 0, MOST_DECIMALS);
}

export function roundTo(value: number, decimals: number): number {
  return Math.round(value * POWERS_OF_TEN[decimals]) / POWERS_OF_TEN[decimals] + 0;
}

export function endsOnStart({ x, y, commands }: Subpath): boolean {
  const [endX, endY] = commands[commands.length - 1]?.values.slice(-2) ?? [x, y];
  return endX === x && endY === y;
}

export function isSmoothJoint(before: Cubic, after: Cubic): boolean {
  return before[6] === after[0] && before[7] === after[1] && kinkBetween(before, after) < VISIBLE_TURN;
}

/** All that a subpath draws, with the line that closes it. */
export function cubicsOfSubpath(subpath: Subpath): Cubic[] {
  const cubics: Cubic[] = [];
  for (const command of subpath.commands) cubics.push(...command.cubics);
  if (subpath.closed && !endsOnStart(subpath)) {
    const [x, y] = subpath.commands[subpath.commands.length - 1].values.slice(-2);
    cubics.push(lineCubic(x, y, subpath.x, subpath.y));
  }
  return cubics;
}

/** A subpath of no length has nothing to merge, but its caps may draw a dot. */
export function hasLength({ x, y, commands }: Subpath): boolean {
  return commands.some(({ cubics }) => cubics.some((cubic) => cubic.some((value, at) => value !== (at & 1 ? y : x))));
}

export function boundsOf(subpaths: readonly Subpath[]): Bounds {
  const bounds = cubicBounds([]);
  for (const { commands } of subpaths) {
    for (const { cubics } of commands) for (const cubic of cubics) cubicBounds(cubic, bounds);
  }
  return bounds;
}

export function decimalsOf(subpaths: readonly Subpath[]): number {
  let largest = 0;
  for (const { x, y, commands } of subpaths) {
    largest = Math.max(largest, Math.abs(x), Math.abs(y));
    for (const { cubics } of commands) {
      for (const cubic of cubics) for (const value of cubic) largest = Math.max(largest, Math.abs(value));
    }
  }
  return trustedDecimals(largest);
}
