/** The weight of an outline: the commonest width along its inward normals, among sides that face each other. */
import { distanceBetween } from "../../geometry/point";
import { plainQuantile } from "../../numeric/quantile";
import type { Steps } from "../../steps";
import { EdgeGrid } from "../edge-grid";
import {
  FACING_TURN,
  LEAST_PAIRED_SHARE,
  MOST_THIN_SHARE,
  SHORTEST_OUTLINE,
  THIN_WIDTH,
  WEIGHT_PROBES,
  WIDTH_SPREAD,
} from "../parameters";
import { perimeterOf } from "../polygons";
import type { PaintedShape } from "./blots";

export interface WeightReading {
  /** In the network's units. */
  readonly weight: number;
  /** How far most widths are from it, in half-weights. */
  readonly scatter: number;
}

/** In the frame, whose unit is half the mean width. Caps lower that mean: a dot is 4 units across. */
const WIDEST_STROKE = 4.5;
/** The scatter is what this share of the widths near the weight stay within. */
const SCATTER_RANK = 0.6;

/** Nothing if too little of the outline has one width. */
export function* weightOf(shape: PaintedShape): Steps<WeightReading | undefined> {
  const widths = (yield* probedWidths(shape)).sort((a, b) => a - b);
  let [first, count] = [0, 0];
  for (let from = 0, to = 0; from < widths.length; from++) {
    while (widths[to] <= widths[from] * (1 + WIDTH_SPREAD)) to++;
    if (to - from > count) [first, count] = [from, to - from];
  }
  const width = widths[first + (count >> 1)];
  const misses = widths.map((own) => Math.abs(own / width - 1)).filter((miss) => miss <= 2 * WIDTH_SPREAD);
  if (misses.length < LEAST_PAIRED_SHARE * WEIGHT_PROBES || shape.length < (SHORTEST_OUTLINE * width) / 2)
    return undefined;
  if (widths[Math.floor(MOST_THIN_SHARE * WEIGHT_PROBES)] < THIN_WIDTH * width) return undefined;
  return { weight: width * shape.frame.unit, scatter: 2 * plainQuantile(misses, SCATTER_RANK) };
}

/** The widths at probes that are spread evenly over the outline, where the far side runs the opposite way. */
function* probedWidths({ blots, length }: PaintedShape): Steps<number[]> {
  const spacing = length / WEIGHT_PROBES;
  const widths: number[] = [];
  let ahead = spacing / 2;
  for (const rings of blots) {
    let grid: EdgeGrid | undefined;
    for (const ring of rings) {
      for (let i = 0, a = ring[ring.length - 1]; i < ring.length; a = ring[i++]) {
        const edge = distanceBetween(a, ring[i]);
        for (; ahead < edge; ahead += spacing) {
          grid ??= EdgeGrid.around(
            rings,
            rings.reduce((sum, own) => sum + perimeterOf(own), 0),
          );
          const [x, y] = [(ring[i].x - a.x) / edge, (ring[i].y - a.y) / edge];
          const width = grid.exit(a.x + ahead * x, a.y + ahead * y, -y, x, WIDEST_STROKE);
          if (grid.edge < 0) continue;
          const far = grid.directionOf(grid.edge);
          if (far.x * x + far.y * y < -Math.cos(FACING_TURN)) widths.push(width);
        }
        ahead -= edge;
      }
      yield;
    }
  }
  return widths;
}

/** The roundest number between two others: of one digit, else of two or with quarters as in 1.25, else of four. */
export function roundWeightBetween(low: number, high: number): number {
  const middle = (low + high) / 2;
  const decade = 10 ** Math.floor(Math.log10(middle));
  const candidates = [1, 0.5, 0.25, 0.1].map((step) => Math.round(middle / decade / step) * step * decade);
  return Number((candidates.find((weight) => weight >= low && weight <= high) ?? middle).toPrecision(4));
}
