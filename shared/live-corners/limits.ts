/** What limits a live corner: the length of its edges, and the curves around it. */
import { chordLength, type Cubic } from "../geometry/cubic";
import { footOnCubic, hullBox, lineBetween, placeOn } from "../geometry/hull";
import { intersectionsOf } from "../geometry/intersections";
import { distanceBetween, type Vector } from "../geometry/point";
import { cubicFrom, type Graph, otherEnd, segmentOf, turnThrough, vertexAt } from "../graph/graph";
import type { IndexedCurves } from "../topology/indexed-curves";
import { measuredTrim, toward, trimPerRadius } from "./as-drawn";
import { arcEndsOf, type Fillet, movePerRadius, polygonOf } from "./fillets";

/** float32 is good to half of this share of a number. */
const ULP = 2 ** -23;
/** Two neighbours among these places of a curve that lie on other curves make a shared border. One is a crossing. */
const BORDER_SAMPLES = [0.1, 0.3, 0.5, 0.7, 0.9];

/**
 * The largest radius whose trims fit, also in float32. A fillet may take half of what is straight of each line, as
 * the other half may go to the next. It is 0 if a longer line would enlarge a rounding that is there already.
 */
export function largestRadius(graph: Graph, fillet: Fillet): number {
  const { entries, corners } = fillet;
  const [exact, arcEnds] = [polygonOf(fillet), arcEndsOf(fillet)];
  const stored = exact.map(({ x, y }): Vector => ({ x: Math.fround(x), y: Math.fround(y) }));
  const rounding = 2 * ULP * exact.reduce((most, { x, y }) => Math.max(most, Math.abs(x) + Math.abs(y)), 0);
  const trim = Math.tan(fillet.turn / 2);
  let largest = Infinity;
  for (const [side, far] of [entries[0], otherEnd(entries[entries.length - 1])].entries()) {
    const straight = chordLength(cubicFrom(graph.network, far)) - takenAt(graph, far);
    const mostTrim = distanceBetween(arcEnds[side], corners[side * (corners.length - 1)]) + straight / 2;
    // Rounding also turns the lines, which changes the trim most at a very sharp or a very blunt corner.
    largest = Math.min(largest, straight < 0 ? 0 : (mostTrim - rounding * (1 + trim + 1 / trim)) / trim);
  }
  // A round end uses up its new edge. Level and upright lines do not turn, so there it can do so exactly.
  for (const [a, b, c, d] of corners.length > 1 ? [exact, stored] : []) {
    const isUpright = (a.x === b.x && c.x === d.x) || (a.y === b.y && c.y === d.y);
    const edge = distanceBetween(b, c) - (isUpright ? 0 : 2 * rounding);
    largest = Math.min(largest, edge / (trimPerRadius(a, b, c) + trimPerRadius(b, c, d)));
  }
  // The radius is stored in float32 too, so the limit is a number that float32 holds.
  return Math.fround(largest) <= largest ? Math.fround(largest) : Math.fround(largest * (1 - ULP));
}

/** How much of a line the radius at this end of it needs. Where that is not measured, it may have only half. */
function takenAt(graph: Graph, end: number): number {
  const vertex = vertexAt(graph.network, end);
  const { cornerRadius } = graph.network.vertices[vertex];
  if (!cornerRadius) return 0;
  const turns = graph.endsAt(vertex).map((other) => (other === end ? 0 : turnThrough(graph.network, other, end)));
  return measuredTrim(graph, vertex) ?? 2 * cornerRadius * Math.tan(Math.max(...turns) / 2);
}

/** The curves of all layers as they are drawn, seen from one layer. */
export class Surroundings {
  constructor(
    private readonly drawing: IndexedCurves,
    /** The index in the drawing of the layer's first segment. */
    private readonly first: number,
    private readonly toPlane: (cubic: Cubic) => Cubic,
    /** The length in the plane of one of the layer's units. */
    private readonly scale: number,
  ) {}

  isOnBorder(fillet: Fillet, distance: number): boolean {
    const reach = distance * this.scale;
    return fillet.cubics.slice(1, -1).some((own) => {
      const arc = this.toPlane(own);
      const others = this.othersNear(fillet, arc, reach);
      if (others.length === 0) return false;
      const liesOn = BORDER_SAMPLES.map((t) => others.some((other) => footOnCubic(other, placeOn(arc, t), reach)));
      return liesOn.some((isOn, i) => isOn && liesOn[i + 1]);
    });
  }

  /** Whether a fillet can move this far and meet nothing, even another that comes toward it as far. */
  isClear(fillet: Fillet, move: number): boolean {
    const { cubics, turn } = fillet;
    const [polygon, near] = [polygonOf(fillet), 2 * move * this.scale];
    const growth = (move / movePerRadius(fillet)) * Math.tan(turn / 2);
    const stubs = arcEndsOf(fillet).map((end, side) => {
      const far = polygon[side * (polygon.length - 1)];
      return lineBetween(end, toward(end, far, Math.min(growth, distanceBetween(end, far) / 2)));
    });
    return [...cubics.slice(1, -1), ...stubs]
      .map(this.toPlane)
      .every((cubic) =>
        this.othersNear(fillet, cubic, near).every(
          (other) => intersectionsOf(cubic, other, { near, flat: near / 8, areJoined: false }).length === 0,
        ),
      );
  }

  private othersNear({ entries }: Fillet, cubic: Cubic, reach: number): Cubic[] {
    const { boxes, cubics } = this.drawing;
    const isOther = (index: number): boolean => entries.every((entry) => segmentOf(entry) !== index - this.first);
    return boxes
      .all(hullBox(cubic, reach))
      .filter(isOther)
      .map((index) => cubics[index]);
  }
}
