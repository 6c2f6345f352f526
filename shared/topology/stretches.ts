/**
 * Positions on a list of cubics, and the stretches between them. A position is a cubic's index plus the parameter on
 * it. Beyond the ends of the list it goes round, as on a closed path.
 */
import { type Cubic, roughLength } from "../geometry/cubic";
import { backwards, endOf, footOnCubic, partOf, placeOn, startOf, withEnds } from "../geometry/hull";
import type { Vector } from "../geometry/point";

/** Positions are multiples of this, so that adding a lap to one and taking it away again is exact. */
export const POSITION_STEP = 2 ** -30;

export function wrapped(position: number, count: number): number {
  return position - count * Math.floor(position / count);
}

export function placeAlong(cubics: readonly Cubic[], position: number): Vector {
  if (position === cubics.length) return endOf(cubics[position - 1]);
  const [cubic, t] = [cubics[wrapped(Math.floor(position), cubics.length)], wrapped(position, 1)];
  return t === 0 ? startOf(cubic) : placeOn(cubic, t);
}

/** It runs backward if `to` is the lower. */
export function stretchBetween(cubics: readonly Cubic[], from: number, to: number): Cubic[] {
  if (to < from) return stretchBetween(cubics, to, from).map(backwards).reverse();
  const parts: Cubic[] = [];
  for (let i = Math.floor(from); i < to && from < to; i++) {
    const cubic = cubics[wrapped(i, cubics.length)];
    parts.push(from <= i && i + 1 <= to ? cubic : partOf(cubic, Math.max(0, from - i), Math.min(1, to - i)));
  }
  return parts;
}

export function stretchWithEnds(cubics: readonly Cubic[], start: Vector, end: Vector): Cubic[] {
  return cubics.map((c, i) => withEnds(c, i === 0 ? start : startOf(c), i + 1 === cubics.length ? end : endOf(c)));
}

export function lengthAlong(cubics: readonly Cubic[]): number {
  return cubics.reduce((sum, cubic) => sum + roughLength(cubic), 0);
}

export interface Nearest {
  readonly position: number;
  readonly distance: number;
}

/** The nearest point within `reach`, on the cubics that the stretch between two positions touches. */
export function nearestAlong(
  cubics: readonly Cubic[],
  [from, to]: readonly number[],
  place: Vector,
  reach: number,
): Nearest | undefined {
  let best: Nearest | undefined;
  for (let i = Math.floor(Math.min(from, to)); i < Math.max(from, to) && best?.distance !== 0; i++) {
    const foot = footOnCubic(cubics[wrapped(i, cubics.length)], place, reach);
    if (!foot || (best && best.distance <= foot.distance)) continue;
    best = { position: i + POSITION_STEP * Math.round(foot.t / POSITION_STEP), distance: foot.distance };
  }
  return best;
}

/** The parts of a path that have been taken, filed by cubic. */
export class TakenParts {
  private readonly byCubic: (number[][] | undefined)[];

  constructor(count: number) {
    this.byCubic = new Array(count);
  }

  add(from: number, to: number): void {
    for (let i = Math.floor(from); i < to; i++) {
      const parts = (this.byCubic[wrapped(i, this.byCubic.length)] ??= []);
      parts.push([Math.max(0, from - i), Math.min(1, to - i)]);
      parts.sort((a, b) => a[0] - b[0]);
    }
  }

  /** The stretches between two positions that are not taken, in order. */
  freeBetween(from: number, to: number): number[][] {
    const free: number[][] = [];
    let at = from;
    for (let i = Math.floor(from); i < to; i++) {
      for (const [low, high] of this.byCubic[wrapped(i, this.byCubic.length)] ?? []) {
        if (at < Math.min(to, i + low)) free.push([at, Math.min(to, i + low)]);
        at = Math.max(at, i + high);
      }
    }
    if (at < to) free.push([at, to]);
    return free;
  }

  isFree(from: number, to: number): boolean {
    const [first] = this.freeBetween(Math.min(from, to), Math.max(from, to));
    return from === to || (first !== undefined && first[1] - first[0] === Math.abs(to - from));
  }

  /** Whether a position is in a free stretch, or at the end of one. */
  touchesFree(position: number): boolean {
    return this.freeBetween(position - POSITION_STEP, position + POSITION_STEP).length > 0;
  }
}
