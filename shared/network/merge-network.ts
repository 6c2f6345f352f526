/** Merges a whole vector network: network → chains → fitted pieces → network. */
import { CLEAN } from "../modes/clean/clean";
import { unevenJointsOf, withG2 } from "../modes/curvature/curvature";
import { FEWEST_POINTS } from "../modes/fewest-points/fewest-points";
import type { Contour, Findings, ModeEntry, ModeSettings, Outcome } from "../modes/mode";
import { ONE_CURVE } from "../modes/one-curve/one-curve";
import { cornerTurn, larger, NO_DEVIATION, originalPieces } from "../survey/path";
import { Workspace } from "../solve/workspace";
import { asPart, isTimeToYield, runToEnd, type Steps } from "../steps";
import { type Anchors, findAnchors } from "./anchors";
import { assemble, type Assembly } from "./assemble";
import { pathOf } from "./chain-path";
import { type Chain, chainsOf, chainVertex } from "./chains";
import { Graph, segmentOf } from "./graph";
import type { MergedChain } from "./layout";
import { type Walk, walksOf } from "./loops";
import { DEFAULT_CORNER_ANGLE, type MergeNetworkOptions, type Mode } from "./options";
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

const ENTRIES: Record<Mode, ModeEntry> = { clean: CLEAN, "fewest-points": FEWEST_POINTS, "one-curve": ONE_CURVE };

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
  readonly entry: ModeEntry;
  readonly settings: ModeSettings;
  readonly tolerance: number;
  /** Left out for a mode that does not keep shapes. */
  readonly shapes: Shapes | undefined;
  readonly workspace: Workspace;
}

type ChainResult = MergedChain & Outcome;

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
  const mode = ENTRIES[options.mode ?? "fewest-points"];
  const isG2 = options.joints === "G2" && mode.keepsShapes;
  const entry = isG2 ? withG2(mode) : mode;
  const shapes = entry.keepsShapes ? yield* shapesOf(network, walks, tolerance) : undefined;
  const settings = settingsOf(options);
  const task = { graph, walks, anchors, entry, settings, tolerance, shapes, workspace: Workspace.borrow() };
  const results = yield* mergeChains(task, chains, 1);

  for (let round = 0; ; round++) {
    const assembly = yield* assemble(graph, anchors, walks, results);
    const harmed = round > RETRY_SHARES.length ? undefined : yield* harmedSegments(task, assembly);
    if (!harmed?.size) {
      task.workspace.giveBack();
      const findings = entry.findings && (yield* entry.findings(results));
      const details = detailsOf(network, assembly.network, results, findings);
      if (!isG2) return details;
      const isFrozen = ({ chain }: ChainResult, cubic: number): boolean =>
        anchors.frozen.has(segmentOf(chain.entries[cubic]));
      const unevenJoints = yield* unevenJointsOf(mode, results, ({ chain }) => chain.closed, isFrozen);
      return { ...details, report: { ...details.report, unevenJoints } };
    }
    const isLastResort = round === RETRY_SHARES.length;
    const again: number[] = [];
    for (const [i, chain] of chains.entries()) {
      if (isTimeToYield(i)) yield;
      if (isLastResort || chain.entries.some((end) => harmed.has(segmentOf(end)))) again.push(i);
    }
    const steps = mergeChains(
      task,
      again.map((i) => chains[i]),
      RETRY_SHARES[round] ?? 0,
    );
    (yield* asPart(steps, 1, 1)).forEach((result, k) => (results[again[k]] = result));
  }
}

function settingsOf(options: MergeNetworkOptions): ModeSettings {
  const { degree = "auto", start = "C0", end = "C0", keepCorners = false, keepExtremes = false } = options;
  const cornerAngle = cornerTurn(options.cornerAngle ?? DEFAULT_CORNER_ANGLE);
  return { cornerAngle, keepExtremes, keepCorners, degree, start, end };
}

/** Merges chains within a share of the tolerance. A share of 0 leaves them as they are. */
function* mergeChains(task: Task, chains: readonly Chain[], share: number): Steps<ChainResult[]> {
  const contours: Contour[] = [];
  for (const chain of chains) {
    if ((contours.length & 15) === 15) yield;
    contours.push(yield* contourOf(task, chain, share));
  }
  const outcomes =
    share > 0
      ? yield* task.entry.merge(contours, task.settings, task.workspace)
      : contours.map(({ path }) => ({ pieces: originalPieces(path) }));
  return outcomes.map((outcome, i) => ({ ...outcome, chain: chains[i] }));
}

function* contourOf({ graph, anchors, shapes, tolerance }: Task, chain: Chain, share: number): Steps<Contour> {
  const path = yield* pathOf(graph, chain, anchors);
  const finer = (least: number, end: number): number => Math.min(least, shapes?.tolerances[segmentOf(end)] ?? least);
  return {
    path,
    tolerance: share * chain.entries.reduce(finer, tolerance),
    isLoose: (index) => graph.valences[chainVertex(graph, chain, index)] === 1 && !path.anchors.has(index),
    isFrozen: (index) => anchors.frozen.has(segmentOf(chain.entries[index])),
  };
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
  findings: Findings | undefined,
): DetailedMerge<Paint> {
  let worst = NO_DEVIATION;
  let changed = false;
  const curves: ExactCurve[] = [];
  for (const result of results) {
    for (const curve of result.curves ?? []) curves.push(curve);
    for (const piece of result.pieces) {
      if (!piece.isOriginal) worst = changed ? larger(worst, piece.deviation) : piece.deviation;
      changed ||= !piece.isOriginal;
    }
  }
  const counts = findings && { ...findings, symmetries: findings.symmetries.length };
  const segmentsBefore = input.segments.length;
  return {
    network: changed ? network : input,
    report: { segmentsBefore, segmentsAfter: network.segments.length, deviation: worst.distance, ...counts },
    changed,
    deviationAt: changed ? { x: worst.x, y: worst.y } : null,
    curves,
    foundSymmetries: findings?.symmetries ?? [],
  };
}
