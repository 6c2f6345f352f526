/**
 * Judges a change that was made outside the fit, and so has no spans to tell what each curve stands for. It can only
 * be taken or left as a whole.
 */
import { BoxIndex } from "../geometry/box-index";
import { type PaddedCubic, visitClosePairs } from "../geometry/close-pairs";
import type { Cubic } from "../geometry/cubic";
import { backwards, boxAround, footOnCubic, hullBox, placeOn } from "../geometry/hull";
import { intersectionsOf, passesRightOf } from "../geometry/intersections";
import type { Vector } from "../geometry/point";
import { cubicFrom } from "../graph/graph";
import type { VectorNetwork } from "../graph/types";
import { isTimeToYield, type Steps } from "../steps";
import { FLATNESS } from "./input-intersections";

/** Cubics in no order. */
export class Drawing {
  private constructor(
    readonly cubics: readonly Cubic[],
    readonly boxes: BoxIndex,
  ) {}

  static *of(cubics: readonly Cubic[]): Steps<Drawing> {
    return new Drawing(cubics, yield* BoxIndex.of(cubics.length, (i) => hullBox(cubics[i])));
  }

  passes(place: Vector, within: number): boolean {
    return this.boxes.some(boxAround(place, within), (i) => footOnCubic(this.cubics[i], place, within) !== undefined);
  }

  passesRightOf(place: Vector): number {
    const ray = { ...boxAround(place, 0), maxX: Infinity };
    return this.boxes.all(ray).reduce((sum, i) => sum + passesRightOf(this.cubics[i], place), 0);
  }

  /** Whether the middle of any of its cubics lies on the other drawing. */
  *liesOn(other: Drawing, within: number): Steps<boolean> {
    for (const [i, cubic] of this.cubics.entries()) {
      if ((i & 15) === 15) yield;
      if (other.passes(placeOn(cubic, 0.5), within)) return true;
    }
    return false;
  }
}

export function* cubicsOf(network: VectorNetwork): Steps<Cubic[]> {
  const cubics: Cubic[] = [];
  while (cubics.length < network.segments.length) {
    if (isTimeToYield(cubics.push(cubicFrom(network, 2 * cubics.length)))) yield;
  }
  return cubics;
}

/** Whether a drawing has passed over the middle of any of these cubics on its way from `before` to `after`. */
export function* passesOver(before: Drawing, after: Drawing, cubics: readonly Cubic[]): Steps<boolean> {
  for (const cubic of cubics) {
    yield;
    const place = placeOn(cubic, 0.5);
    if ((before.passesRightOf(place) + after.passesRightOf(place)) % 2 === 1) return true;
  }
  return false;
}

/** Whether there are no more crossings than before, and no fewer cubics that are drawn twice. */
export function* keepsCrossingCount(
  before: readonly Cubic[],
  after: readonly Cubic[],
  tolerance: number,
): Steps<boolean> {
  const [old, now] = [yield* countCrossings(before, tolerance), yield* countCrossings(after, tolerance)];
  return now.crossings <= old.crossings && now.doubles >= old.doubles;
}

function* countCrossings(cubics: readonly Cubic[], tolerance: number): Steps<{ crossings: number; doubles: number }> {
  const flat = FLATNESS * tolerance;
  const distinct = new Map<string, PaddedCubic>();
  for (const [i, cubic] of cubics.entries()) {
    if ((i & 15) === 15) yield;
    const [key] = [cubic, backwards(cubic)].map((way) => way.map((value) => Math.round(value / flat)).join()).sort();
    distinct.set(key, { cubic, margin: 0, grain: tolerance, isNew: true });
  }
  let crossings = 0;
  yield* visitClosePairs(Array.from(distinct.values()), {
    pair: (a, b) => void (crossings += intersectionsOf(a.cubic, b.cubic, { near: 0, flat, areJoined: true }).length),
    // What could not be counted compares with nothing, so the change is left.
    overwhelmed(stroke) {
      crossings = NaN;
      stroke.isNew = false;
    },
  });
  return { crossings, doubles: cubics.length - distinct.size };
}
