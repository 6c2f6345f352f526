/** Merges a whole vector network: network → chains → fitted pieces → network. */
import { fitPath } from "../fit/fit-path";
import { oneCurvePath } from "../fit/one-curve";
import { cornerTurn, larger, NO_DEVIATION, originalPieces } from "../fit/path";
import { Workspace } from "../fit/workspace";
import { asPart, isTimeToYield, runToEnd, type Steps } from "../steps";
import { type Anchors, findAnchors } from "./anchors";
import { assemble, type Assembly } from "./assemble";
import { type Chain, chainsOf, chainVertex, pathOf } from "./chains";
import { Graph, segmentOf } from "./graph";
import type { MergedChain } from "./layout";
import { type Walk, walksOf } from "./loops";
import { DEFAULT_CORNER_ANGLE, type MergeNetworkOptions } from "./options";
import type { DetailedMerge, ExactCurve, MergeNetworkResult } from "./result";
import { keepsArea, outlineOf, type Shapes, shapesOf } from "./thin-shapes";
import { usableTolerance } from "./tolerance";
import type { VectorNetwork } from "./types";
import { checkNetwork, checkOptions } from "./validate-network";

/**
 * A chain whose loop suffered is fitted again, more closely each time, and then left as it was. That can harm a loop
 * that shares it, hence the repeats. If harm remains even then, the result is the input.
 */
const RETRY_SHARES = [0.45, 0.2, 0.05, 0, 0, 0, 0, 0];

/** Merges the runs of a network. The input is not changed; the result may share the parts that stay. */
export function mergeNetwork<Paint>(
  network: VectorNetwork<Paint>,
  options?: MergeNetworkOptions,
): MergeNetworkResult<Paint> {
  const merged = runToEnd(mergeNetworkInSteps(network, options ?? {}));
  return { network: merged.network, report: merged.report };
}

interface Task<Paint = unknown> {
  readonly graph: Graph<Paint>;
  readonly walks: readonly Walk[];
  readonly anchors: Anchors;
  readonly options: MergeNetworkOptions;
  readonly tolerance: number;
  /** Left out in one-curve mode, where the user decides how far a shape may change. */
  readonly shapes: Shapes | undefined;
  readonly workspace: Workspace;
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
  const chains = yield* chainsOf(graph);
  const walks = yield* walksOf(network, chains);
  const anchors = yield* findAnchors(graph, walks, options);
  const shapes = options.mode === "one-curve" ? undefined : yield* shapesOf(network, walks, tolerance);
  const task = { graph, walks, anchors, options, tolerance, shapes, workspace: Workspace.borrow() };

  const results: ChainResult[] = [];
  const total = network.segments.length;
  let done = 0;
  for (const chain of chains) {
    const from = done / total;
    done += chain.entries.length;
    results.push(yield* asPart(mergeChain(task, chain, 1), from, done / total));
    yield done / total;
  }

  for (let round = 0; ; round++) {
    const assembly = yield* assemble(graph, anchors, walks, results);
    const harmed = round > RETRY_SHARES.length ? undefined : yield* harmedSegments(task, assembly);
    if (!harmed?.size) {
      task.workspace.giveBack();
      return detailsOf(network, assembly.network, results);
    }
    const isLastResort = round === RETRY_SHARES.length;
    for (const [i, chain] of chains.entries()) {
      if (isTimeToYield(i)) yield;
      if (!isLastResort && !chain.entries.some((entry) => harmed.has(segmentOf(entry)))) continue;
      results[i] = yield* asPart(mergeChain(task, chain, RETRY_SHARES[round] ?? 0), 1, 1);
    }
  }
}

/** Merges one chain within a share of the tolerance. A share of 0 leaves it as it is. */
function* mergeChain(task: Task, chain: Chain, share: number): Steps<ChainResult> {
  const { graph, anchors, options, shapes, workspace } = task;
  const cornerAngle = cornerTurn(options.cornerAngle ?? DEFAULT_CORNER_ANGLE);
  const path = yield* pathOf(graph, chain, anchors);
  if (share === 0) return { chain, pieces: originalPieces(path), curves: [] };
  if (shapes) {
    const finest = chain.entries.reduce(
      (least, entry) => Math.min(least, shapes.tolerances[segmentOf(entry)]),
      Infinity,
    );
    const settings = { tolerance: share * finest, cornerAngle, keepExtremes: options.keepExtremes ?? false };
    return { chain, pieces: yield* fitPath(path, settings, workspace), curves: [] };
  }
  const { degree = "auto", start = "C0", end = "C0", keepCorners = false } = options;
  const settings = { degree, start, end, keepCorners, cornerAngle, tolerance: task.tolerance };
  const isLoose = (index: number): boolean =>
    graph.valences[chainVertex(graph, chain, index)] === 1 && !path.anchors.has(index);
  const isFrozen = (index: number): boolean => anchors.frozen.has(segmentOf(chain.entries[index]));
  return { chain, ...(yield* oneCurvePath(path, { isLoose, isFrozen }, settings, workspace)) };
}

/** The old segments of the loops that would turn round or lose their body. */
function* harmedSegments(
  { walks, shapes }: Task,
  { network, loops, misdirected }: Assembly<unknown>,
): Steps<Set<number>> {
  const harmed = new Set<number>();
  for (const [i, { entries }] of walks.entries()) {
    const area = shapes?.areas[i];
    const hasShrunk = area !== undefined && !keepsArea(area, (yield* outlineOf(network, loops[i])).area);
    if (hasShrunk || misdirected.has(i)) for (const entry of entries) harmed.add(segmentOf(entry));
  }
  return harmed;
}

function detailsOf<Paint>(
  input: VectorNetwork<Paint>,
  network: VectorNetwork<Paint>,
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
  };
}
