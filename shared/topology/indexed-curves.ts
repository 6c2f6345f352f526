/** Point queries on a set of cubics through an R-tree of their boxes: nearness, and the side by ray casting. */
import { BoxIndex } from "../geometry/box-index";
import type { Cubic } from "../geometry/cubic";
import { boxAround, footOnCubic, hullBox, placeOn } from "../geometry/hull";
import { passesRightOf } from "../geometry/intersections";
import type { Vector } from "../geometry/point";
import { cubicFrom } from "../graph/graph";
import type { VectorNetwork } from "../graph/types";
import { isTimeToYield, type Steps } from "../steps";

export class IndexedCurves {
  private constructor(
    readonly cubics: readonly Cubic[],
    readonly boxes: BoxIndex,
  ) {}

  static *of(cubics: readonly Cubic[]): Steps<IndexedCurves> {
    return new IndexedCurves(cubics, yield* BoxIndex.of(cubics.length, (i) => hullBox(cubics[i])));
  }

  /** Whether any cubic comes within a distance of a place. */
  passes(place: Vector, distance: number): boolean {
    return this.boxes.some(
      boxAround(place, distance),
      (i) => footOnCubic(this.cubics[i], place, distance) !== undefined,
    );
  }

  /** The nearest point of any cubic, if it is within `reach`. */
  nearest(place: Vector, reach: number): (Vector & { source: number }) | undefined {
    let [best, least] = [undefined as ReturnType<IndexedCurves["nearest"]>, reach];
    for (const source of this.boxes.all(boxAround(place, reach))) {
      const foot = footOnCubic(this.cubics[source], place, least);
      if (foot) [best, least] = [{ ...placeOn(this.cubics[source], foot.t), source }, foot.distance];
    }
    return best;
  }

  /** How often the cubics cross the ray from a place to the right. */
  passesRightOf(place: Vector): number {
    const ray = { ...boxAround(place, 0), maxX: Infinity };
    return this.boxes.all(ray).reduce((sum, i) => sum + passesRightOf(this.cubics[i], place), 0);
  }

  /** Whether the middle of any of its cubics lies on the other drawing. */
  *liesOn(other: IndexedCurves, distance: number): Steps<boolean> {
    for (const [i, cubic] of this.cubics.entries()) {
      if ((i & 15) === 15) yield;
      if (other.passes(placeOn(cubic, 0.5), distance)) return true;
    }
    return false;
  }
}

export function* cubicsOfNetwork(network: VectorNetwork): Steps<Cubic[]> {
  const cubics: Cubic[] = [];
  while (cubics.length < network.segments.length) {
    if (isTimeToYield(cubics.push(cubicFrom(network, 2 * cubics.length)))) yield;
  }
  return cubics;
}

/** Whether the middle of any of these cubics is on different sides of `before` and `after`, by the even-odd rule. */
export function* passesOver(before: IndexedCurves, after: IndexedCurves, cubics: readonly Cubic[]): Steps<boolean> {
  for (const cubic of cubics) {
    yield;
    const place = placeOn(cubic, 0.5);
    if ((before.passesRightOf(place) + after.passesRightOf(place)) % 2 === 1) return true;
  }
  return false;
}
