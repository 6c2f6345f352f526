/** Merges a whole vector network: network → chains → fitted pieces → network. */
import { fitPath } from "../fit/fit-path";
import { Workspace } from "../fit/fitter";
import { oneCurvePath } from "../fit/one-curve";
import { larger, NO_DEVIATION, originalPieces } from "../fit/path";
import { asPart, runToEnd, type Steps } from "../steps";
import { type Anchors, findAnchors } from "./anchors";
import { assemble, type Assembly, type MergedChain } from "./assemble";
import { type Chain, chainsOf, chainVertex, pathOf } from "./chains";
import { cubicFrom, Graph, segmentOf } from "./graph";
import { type Walk, walksOf } from "./loops";
import { DEFAULT_CORNER_ANGLE, type MergeNetworkOptions } from "./options";
import type { DetailedMerge, ExactCurve, MergeNetworkResult } from "./result";
import { extentOf, keepsArea, toleranceForClosed } from "./thin-shapes";
import { usableTolerance } from "./tolerance";
import type { VectorNetwork } from "./types";
import { checkNetwork, checkOptions } from "./validate-network";

/** A chain whose shape suffered is fitted again, each time more closely, and after that left as it was. */
const RETRY_SHARES = [0.45, 0.2, 0.05, 0];

/** Merges the runs of a network. The input is not changed; the result may share the parts that stay. */
export function mergeNetwork<Paint>(
  network: VectorNetwork<Paint>,
  options?: MergeNetworkOptions,
): MergeNetworkResult<Paint> {
  const merged = runToEnd(mergeNetworkInSteps(network, options ?? {}));
  return { network: merged.network, report: merged.report };
}

interface Task<Paint> {
  readonly graph: Graph<Paint>;
  readonly walks: readonly Walk[];
  readonly anchors: Anchors;
  readonly options: MergeNetworkOptions;
  readonly tolerance: number;
}

interface ChainResult extends MergedChain {
  readonly curves: readonly ExactCurve[];
}

export function* mergeNetworkInSteps<Paint>(
  network: VectorNetwork<Paint>,
  options: MergeNetworkOptions,
): Steps<DetailedMerge<Paint>> {
  yield* checkNetwork(network);
  checkOptions(options, network);
  const tolerance = yield* usableTolerance(network, options.tolerance);
  const graph = yield* Graph.of(network);
  const walks = yield* walksOf(network);
  const task = { graph, walks, options, tolerance, anchors: yield* findAnchors(graph, walks, options) };
  const workspace = Workspace.borrow();

  const results: ChainResult[] = [];
  const total = network.segments.length;
  let done = 0;
  for (const chain of yield* chainsOf(graph)) {
    const from = done / total;
    done += chain.entries.length;
    results.push(yield* asPart(mergeChain(task, chain, 1, workspace), from, done / total));
    yield done / total;
  }

  let assembly = yield* assemble(graph, task.anchors, walks, results);
  const retries = results.map(() => 0);
  // Leaving a chain as it was mends every loop through it, so each round brings one nearer to that.
  for (let harmed = yield* harmedSegments(task, assembly); harmed.size > 0;) {
    let hasRetried = false;
    for (const [i, { chain }] of results.entries()) {
      if (retries[i] === RETRY_SHARES.length || !chain.entries.some((entry) => harmed.has(segmentOf(entry)))) continue;
      results[i] = yield* asPart(mergeChain(task, chain, RETRY_SHARES[retries[i]++], workspace), 1, 1);
      hasRetried = true;
    }
    if (!hasRetried) break;
    assembly = yield* assemble(graph, task.anchors, walks, results);
    harmed = yield* harmedSegments(task, assembly);
  }
  workspace.giveBack();
  return detailsOf(network, assembly, results);
}

/** Merges one chain within a share of the tolerance. A share of 0 leaves it as it is. */
function* mergeChain(task: Task<unknown>, chain: Chain, share: number, workspace: Workspace): Steps<ChainResult> {
  const { graph, anchors, options } = task;
  const { cornerAngle = DEFAULT_CORNER_ANGLE, keepExtremes = false } = options;
  const path = yield* pathOf(graph, chain, anchors);
  if (share > 0 && options.mode === "one-curve") {
    const isLoose = (index: number): boolean =>
      graph.valences[chainVertex(graph, chain, index)] === 1 && !path.anchors.has(index);
    const { degree = "auto", start = "C0", end = "C0", keepCorners = false } = options;
    const settings = { degree, start, end, keepCorners, cornerAngle, tolerance: task.tolerance };
    const isFrozen = (index: number): boolean => anchors.frozen.has(segmentOf(chain.entries[index]));
    return { chain, ...(yield* oneCurvePath(path, { isLoose, isFrozen }, settings, workspace)) };
  }
  const { cubics } = path;
  const widest = share * (path.closed ? yield* toleranceForClosed(cubics, task.tolerance) : task.tolerance);
  for (const tolerance of [1, ...RETRY_SHARES].map((part) => part * widest).filter((part) => part > 0)) {
    const pieces = yield* fitPath(path, { tolerance, cornerAngle, keepExtremes }, workspace);
    if (!path.closed || pieces.length === cubics.length) return { chain, pieces, curves: [] };
    const before = yield* extentOf(cubics.length, (i) => cubics[i]);
    const after = yield* extentOf(pieces.length, (i) => pieces[i].cubic);
    if (keepsArea(before, after, task.tolerance)) return { chain, pieces, curves: [] };
  }
  return { chain, pieces: originalPieces(path), curves: [] };
}

/** The old segments of the loops that would turn round or, in fewest-points mode, lose their body. */
function* harmedSegments(task: Task<unknown>, { network, loops, misdirected }: Assembly<unknown>): Steps<Set<number>> {
  const harmed = new Set<number>();
  for (const [i, { entries, closed }] of task.walks.entries()) {
    let isWhole = !misdirected.has(i);
    if (isWhole && closed && task.options.mode !== "one-curve") {
      const before = yield* extentOf(entries.length, (k) => cubicFrom(task.graph.network, entries[k]));
      const after = yield* extentOf(loops[i].length, (k) => cubicFrom(network, loops[i][k]));
      isWhole = keepsArea(before, after, task.tolerance);
    }
    if (!isWhole) entries.forEach((entry) => harmed.add(segmentOf(entry)));
    if ((i & 3) === 3) yield;
  }
  return harmed;
}

function detailsOf<Paint>(
  input: VectorNetwork<Paint>,
  { network, vertexOrigins, segmentOrigins }: Assembly<Paint>,
  results: readonly ChainResult[],
): DetailedMerge<Paint> {
  let worst = NO_DEVIATION;
  let changed = false;
  const curves: ExactCurve[] = [];
  for (const result of results) {
    for (const curve of result.curves) curves.push(curve);
    for (const piece of result.pieces) {
      if (!piece.isOriginal) worst = changed ? larger(worst, piece.deviation) : piece.deviation;
      changed ||= !piece.isOriginal;
    }
  }
  const segmentsBefore = input.segments.length;
  return {
    network: changed ? network : input,
    report: { segmentsBefore, segmentsAfter: network.segments.length, deviation: worst.distance },
    changed,
    deviationAt: changed ? { x: worst.x, y: worst.y } : null,
    curves,
    vertexOrigins,
    segmentOrigins,
  };
}
