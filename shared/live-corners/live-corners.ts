/**
 * Turns the fillets of cleaned networks into vertices with a corner radius. The lines stay where they are, and each
 * rounding moves by no more than Clean left of the tolerance there, nor so far that it could meet another curve.
 */
import { BoxIndex } from "../geometry/box-index";
import { type Bounds, type Cubic, longerSide } from "../geometry/cubic";
import { boxAround, placeOn } from "../geometry/hull";
import type { Vector } from "../geometry/point";
import { grown, networkBounds } from "../graph/bounds";
import { Graph, segmentOf, vertexAt } from "../graph/graph";
import type { VectorNetwork } from "../graph/types";
import { LEAST_NOISE, NOISE_BOUND, RADIUS_SHARE, SNAP } from "../modes/clean/parameters";
import { isTimeToYield, type Steps } from "../steps";
import { cubicsOfNetwork, IndexedCurves } from "../topology/indexed-curves";
import { exportedGap } from "../topology/rounding";
import { withRadiiDrawn } from "./as-drawn";
import { type Fillet, filletsOf, movePerRadius } from "./fillets";
import { largestRadius, Surroundings } from "./limits";
import { chooseRadii, type Range } from "./radii";
import { withCorners } from "./rewrite";

/** Places and lengths are in the network's own coordinates. */
export interface CleanedLayer<Network extends VectorNetwork> {
  readonly network: Network;
  /** Into the plane that the layers share, and the scale of that. */
  readonly toPlane: (cubic: Cubic) => Cubic;
  readonly scale: number;
  /** Left out for a layer that stays as it is, and is only a neighbour. */
  readonly terms?: Terms;
}

export interface Terms {
  readonly tolerance: number;
  /** The standard deviation of the original from its shape. */
  readonly noise: number;
  /** How far each segment is from the original already. */
  readonly deviationOf: (segment: number) => number;
  /** Whether Clean drew a segment as a circular arc, where that is known. */
  readonly isArc?: (segment: number) => boolean | undefined;
  /** The points that must stay. */
  readonly held: readonly Vector[];
  readonly keepsBox: boolean;
}

export interface Conversion<Network> {
  readonly network: Network;
  /** How many arcs became corners. */
  readonly arcs: number;
  /** The largest of the drawn shape from the original, at those arcs. */
  readonly deviation: number;
  readonly deviationAt: Vector;
}

/** In tolerances. Curves that twice this could make cross count as touching already. */
const TOUCHING = 0.002;
/** Places that differ by less than this share of the box are one in float32. */
const SAME_PLACE = 2 ** -23;

/** For each layer, null if it gets no new corner. */
export function* makeCornersLive<Network extends VectorNetwork>(
  layers: readonly CleanedLayer<Network>[],
): Steps<(Conversion<Network> | null)[]> {
  let plane: { drawing: IndexedCurves; firsts: number[] } | undefined;
  const conversions: (Conversion<Network> | null)[] = [];
  for (const [index, { network, toPlane, scale, terms }] of layers.entries()) {
    yield;
    conversions.push(null);
    if (!terms) continue;
    const graph = yield* Graph.of(network);
    const fillets = yield* freeFillets(graph, terms);
    if (fillets.length === 0) continue;
    plane ??= yield* planeOf(layers);
    const surroundings = new Surroundings(plane.drawing, plane.firsts[index], toPlane, scale);
    conversions[index] = yield* convert(network, graph, fillets, terms, surroundings);
  }
  return conversions;
}

export function liveCornersIn({ vertices }: VectorNetwork): number {
  return vertices.reduce((count, { cornerRadius }) => count + (cornerRadius ? 1 : 0), 0);
}

function* planeOf(layers: readonly CleanedLayer<VectorNetwork>[]): Steps<{ drawing: IndexedCurves; firsts: number[] }> {
  const [all, firsts] = [[] as Cubic[], [] as number[]];
  for (const { network, toPlane } of layers) {
    firsts.push(all.length);
    const cubics = yield* cubicsOfNetwork(yield* withRadiiDrawn(network));
    for (const cubic of cubics) if (isTimeToYield(all.push(toPlane(cubic)))) yield;
  }
  return { drawing: yield* IndexedCurves.of(all), firsts };
}

/** How far a shape may be from another and still be the same. */
function vaguenessOf({ tolerance, noise }: Terms): number {
  return Math.max(LEAST_NOISE * tolerance, NOISE_BOUND * Math.min(noise, SNAP * tolerance));
}

/** The fillets that no pin, radius, second region or kept box holds. */
function* freeFillets(graph: Graph, terms: Terms): Steps<Fillet[]> {
  const { network } = graph;
  const { tolerance, held, keepsBox } = terms;
  const slack = Math.max(vaguenessOf(terms), NOISE_BOUND * LEAST_NOISE * tolerance);
  const fillets = yield* filletsOf(graph, terms.isArc, slack, tolerance);
  if (fillets.length === 0) return fillets;
  const uses = new Uint32Array(network.segments.length);
  for (const { loops } of network.regions ?? []) for (const loop of loops) for (const segment of loop) uses[segment]++;
  const pins = yield* BoxIndex.of(held.length, (i) => boxAround(held[i], TOUCHING * tolerance));
  const box = keepsBox ? yield* networkBounds(network) : undefined;
  const keptBox = box && grown(box, SAME_PLACE * longerSide(box));

  const free: Fillet[] = [];
  for (const [turn, fillet] of fillets.entries()) {
    if ((turn & 15) === 15) yield;
    const points = fillet.entries.slice(1).map((entry) => network.vertices[vertexAt(network, entry)]);
    if (points.some((point) => point.cornerRadius || pins.some(boxAround(point, 0), () => true))) continue;
    const counts = fillet.entries.map((entry) => uses[segmentOf(entry)]);
    if (counts.some((count) => count > 1 || count !== counts[0])) continue;
    if (!keptBox || fillet.corners.every((corner) => isInBox(keptBox, corner))) free.push(fillet);
  }
  return free;
}

function isInBox({ minX, minY, maxX, maxY }: Bounds, { x, y }: Vector): boolean {
  return x >= minX && x <= maxX && y >= minY && y <= maxY;
}

function* convert<Network extends VectorNetwork>(
  network: Network,
  graph: Graph,
  fillets: readonly Fillet[],
  terms: Terms,
  surroundings: Surroundings,
): Steps<Conversion<Network> | null> {
  const { tolerance, deviationOf } = terms;
  const negligible = TOUCHING * tolerance;
  const rounding = Math.max(exportedGap(tolerance), LEAST_NOISE * tolerance);
  const candidates: (Range & { fillet: Fillet; spent: number })[] = [];
  const tooFar = new Set<string>();
  for (const fillet of fillets) {
    yield;
    const { entries, corners, radius, misfit } = fillet;
    if (surroundings.isOnBorder(fillet, rounding)) continue;
    const spent = misfit + Math.max(...entries.map((entry) => deviationOf(segmentOf(entry))));
    if (spent > tolerance) tooFar.add(shapeOf(fillet));
    // A smaller radius would leave a flat on a round end.
    const vagueness = corners.length > 1 ? LEAST_NOISE * tolerance : vaguenessOf(terms);
    const wanted = Math.min(vagueness, tolerance - spent, RADIUS_SHARE * radius * movePerRadius(fillet));
    const move = [wanted, Math.min(wanted, negligible)].find(
      (tried) => misfit + tried <= 2 * negligible || surroundings.isClear(fillet, misfit + tried),
    );
    if (move === undefined) continue;
    const change = move / movePerRadius(fillet);
    const [least, most] = [radius - change, Math.min(radius + change, largestRadius(graph, fillet))];
    if (least <= most) candidates.push({ fillet, radius, least, most, spent });
  }

  // The noise differs between the sides of a symmetric shape, and what it refuses to one it must refuse to the other.
  const kept = candidates.filter(({ fillet }) => tooFar.size === 0 || !tooFar.has(shapeOf(fillet)));
  if (kept.length === 0) return null;
  const radii = yield* chooseRadii(kept);
  const deviations = kept.map(
    ({ fillet, spent }, i) => spent + Math.abs(radii[i] - fillet.radius) * movePerRadius(fillet),
  );
  const worst = deviations.reduce((most, deviation, i) => (deviation > deviations[most] ? i : most), 0);
  const corners = kept.map(({ fillet: { entries, corners } }, i) => ({ entries, corners, radius: radii[i] }));
  return {
    network: yield* withCorners(network, corners),
    arcs: kept.length,
    deviation: Math.min(deviations[worst], tolerance),
    deviationAt: placeOn(kept[worst].fillet.cubics[1], 0.5),
  };
}

/** Equal for a fillet and its images under a symmetry. */
function shapeOf({ radius, turn }: Fillet): string {
  return `${radius.toPrecision(6)} ${turn.toPrecision(6)}`;
}
