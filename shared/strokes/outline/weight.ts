/** The weight of an outline: the commonest width along its inward normals, among sides that face each other. */
import { distanceBetween } from "../../geometry/point";
import { plainQuantile } from "../../numeric/quantile";
import type { Steps } from "../../steps";
import { EdgeGrid } from "../edge-grid";
import {
  FACING_TURN,
  LEAST_PAIRED_SHARE,
  MOST_THICK_SHARE,
  MOST_THIN_SHARE,
  SHORTEST_OUTLINE,
  THIN_WIDTH,
  WEIGHT_PROBES,
  WIDTH_SPREAD,
} from "../parameters";
import { outlineLength } from "../polygons";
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

interface WidthProbe {
  readonly width: number;
  /** Whether the ink along the side is at least so many times that width long. */
  runsFor(widths: number): boolean;
}

/** In its own widths: a dash is at least so long, and a bolder part counts as a stroke from so long. */
const SHORTEST_DASH = 1.9;
const SHORTEST_STEM = 3;

/** Nothing if too little of the outline has one width, or too much of it has another. */
export function* weightOf(shape: PaintedShape): Steps<WeightReading | undefined> {
  const probes = yield* widthProbesOf(shape);
  const widths = probes.map(({ width }) => width).sort((a, b) => a - b);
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
  const thick = probes.filter((probe) => probe.width > width / THIN_WIDTH && probe.runsFor(SHORTEST_STEM));
  if (thick.length > MOST_THICK_SHARE * WEIGHT_PROBES) return undefined;
  // Dots alone are shapes of any size, and tell no weight.
  if (!probes.some((probe) => Math.abs(probe.width / width - 1) <= WIDTH_SPREAD && probe.runsFor(SHORTEST_DASH)))
    return undefined;
  return { weight: width * shape.frame.unit, scatter: 2 * plainQuantile(misses, SCATTER_RANK) };
}

/** The widths at probes that are spread evenly over the outline, where the far side runs the opposite way. */
function* widthProbesOf({ blots, length }: PaintedShape): Steps<WidthProbe[]> {
  const spacing = length / WEIGHT_PROBES;
  const probes: WidthProbe[] = [];
  let ahead = spacing / 2;
  for (const rings of blots) {
    let grid: EdgeGrid | undefined;
    for (const ring of rings) {
      for (let i = 0, a = ring[ring.length - 1]; i < ring.length; a = ring[i++]) {
        const edge = distanceBetween(a, ring[i]);
        for (; ahead < edge; ahead += spacing) {
          grid ??= EdgeGrid.around(rings, outlineLength(rings));
          const [x, y] = [(ring[i].x - a.x) / edge, (ring[i].y - a.y) / edge];
          const probe = probeAt(grid, a.x + ahead * x, a.y + ahead * y, x, y);
          if (probe) probes.push(probe);
        }
        ahead -= edge;
      }
      yield;
    }
  }
  return probes;
}

function probeAt(grid: EdgeGrid, x: number, y: number, wayX: number, wayY: number): WidthProbe | undefined {
  const width = grid.exit(x, y, -wayY, wayX, WIDEST_STROKE);
  const far = grid.edge >= 0 && grid.directionOf(grid.edge);
  if (!far || far.x * wayX + far.y * wayY > -Math.cos(FACING_TURN)) return undefined;
  const runsFor = (widths: number): boolean => {
    const [middleX, middleY, length] = [x - (width / 2) * wayY, y + (width / 2) * wayX, widths * width];
    return (
      grid.exit(middleX, middleY, wayX, wayY, length) + grid.exit(middleX, middleY, -wayX, -wayY, length) >= length
    );
  };
  return { width, runsFor };
}

/** The roundest number between two others: of one digit, else of two, else with quarters as in 1.25, else of four. */
export function roundWeightBetween(low: number, high: number): number {
  const middle = (low + high) / 2;
  const decade = 10 ** Math.floor(Math.log10(middle));
  const candidates = [1, 0.5, 0.1, 0.25].map((step) => Math.round(middle / decade / step) * step * decade);
  return Number((candidates.find((weight) => weight >= low && weight <= high) ?? middle).toPrecision(4));
}
