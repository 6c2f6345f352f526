/** What the fills of the layers let the eye see of an arc. All is read from the input, by ray casting. */
import { BoxIndex } from "../geometry/box-index";
import { type Bounds, type Cubic, cubicBounds } from "../geometry/cubic";
import { boxAround } from "../geometry/hull";
import { distanceBetween, type Vector } from "../geometry/point";
import type { Steps } from "../steps";
import { IndexedCurves } from "./indexed-curves";
import type { ArcPoint, LayerContour } from "./topo-arc";

export interface FilledRegion {
  readonly layer: number;
  /** Its loops, closed. */
  readonly cubics: readonly Cubic[];
  /** How far they may move. */
  readonly tolerance: number;
  readonly isOpaque: boolean;
}

/** At most this many regions are tried at a place, so that a pile of layers does not take quadratic time. */
const MOST_REGIONS = 64;

function hasLayer(drawers: readonly LayerContour[], own: number): boolean {
  return drawers.some(({ layer }) => layer === own);
}

export class Fills {
  private constructor(
    private readonly regions: readonly FilledRegion[],
    private readonly outlines: readonly IndexedCurves[],
    private readonly boxes: BoxIndex,
  ) {}

  static *of(regions: readonly FilledRegion[]): Steps<Fills> {
    const outlines: IndexedCurves[] = [];
    for (const { cubics } of regions) outlines.push(yield* IndexedCurves.of(cubics));
    const boxOf = (i: number): Bounds => regions[i].cubics.reduce((box, c) => cubicBounds(c, box), cubicBounds([]));
    return new Fills(regions, outlines, yield* BoxIndex.of(regions.length, boxOf));
  }

  get isEmpty(): boolean {
    return this.regions.length === 0;
  }

  /**
   * Whether it shows how two arcs lie to each other, at a point of each. It does not if either is under an opaque fill,
   * or if they are too close to tell apart. With `forGood`, the fill must hide the arc however its own edge moves.
   */
  shows(a: ArcPoint, b: ArcPoint, forGood: boolean): boolean {
    const [mine, theirs] = [a, b].map(({ arc, source }) => arc.drawersOf(source));
    const [one, other] = [a.arc.contour, b.arc.contour];
    const blur = one.blur > 0 && other.blur > 0 ? Math.max(one.blur, other.blur) : 0;
    const isBlurred = distanceBetween(a, b) < blur && !mine.some(({ layer }) => hasLayer(theirs, layer));
    // Fills that abut must not open a gap. In a trace, those that do so for any length have been given one border.
    if (isBlurred && (one.isTraced || other.isTraced || this.areStacked(mine, a, theirs, b))) return false;
    return !this.hide(mine, a, forGood) && !this.hide(theirs, b, forGood);
  }

  /** Whether two close edges have their fills on the same side. Just one of them then lies in the other's fill. */
  areStacked(mine: readonly LayerContour[], own: Vector, theirs: readonly LayerContour[], other: Vector): boolean {
    return this.contain(mine, other) !== this.contain(theirs, own);
  }

  private hide(drawers: readonly LayerContour[], place: Vector, forGood: boolean): boolean {
    const top = drawers.reduce((most, { layer }) => Math.max(most, layer), 0);
    const covers = (i: number): boolean => {
      const { layer, isOpaque, tolerance } = this.regions[i];
      return isOpaque && layer > top && !(forGood && this.outlines[i].passes(place, tolerance));
    };
    return drawers.every(({ mayBeHidden }) => mayBeHidden) && this.someAt(place, covers);
  }

  /** Whether a place between the edges of two contours is a tracer's seam: nothing fills it, or both of them do. */
  isSeam(one: LayerContour, other: LayerContour, place: Vector): boolean {
    return !this.someAt(place, () => true) || (this.contain([one], place) && this.contain([other], place));
  }

  private contain(drawers: readonly LayerContour[], place: Vector): boolean {
    return this.someAt(place, (i) => hasLayer(drawers, this.regions[i].layer));
  }

  /** An odd count of edges means inside, by either winding rule. */
  private someAt(place: Vector, counts: (region: number) => boolean): boolean {
    let [tried, isFound] = [0, false];
    this.boxes.some(boxAround(place, 0), (i) => {
      isFound = counts(i) && this.outlines[i].passesRightOf(place) % 2 === 1;
      return isFound || ++tried > MOST_REGIONS;
    });
    return isFound;
  }
}
