/**
 * A sheet is one network on its way through a merge. This validates it, settles its tolerance and cuts it into
 * contours, and afterwards assembles the outcomes and writes the report. It fits nothing.
 */
import type { Cubic } from "../geometry/cubic";
import type { Vector } from "../geometry/point";
import { type Chain, chainsOf, chainVertex } from "../graph/chains";
import { Graph, segmentOf } from "../graph/graph";
import { type Walk, walksOf } from "../graph/loops";
import type { VectorNetwork } from "../graph/types";
import type { Contour, Findings, Outcome } from "../modes/mode";
import { larger, NO_DEVIATION } from "../path/path";
import { isTimeToYield, type Steps } from "../steps";
import { type Anchors, findAnchors } from "./anchors";
import { assemble, type NetworkAssembly } from "./assemble";
import { type Auto, autosFor, noiseAt } from "./auto";
import { pathOf } from "./chain-path";
import { conditionsOf } from "./conditions";
import { entryFor } from "./entries";
import type { LayerOptions, Source } from "./options";
import type { DetailedMerge, ExactCurve } from "./result";
import { keepsArea, outlineOf, type Shapes, shapesOf } from "./thin-shapes";
import { toleranceOf } from "./tolerance";
import { checkNetwork, checkOptions } from "./validate-network";

/** The options with those that are not published. */
export interface MergeOptions extends LayerOptions {
  /** The automatic tolerance, if it was measured together with the other layers of a selection. */
  readonly auto?: Auto;
  /** Thin parts and narrow gaps keep their width. That costs points, so it is for the automatic tolerance. */
  readonly keepsWidths?: boolean;
}

export interface Sheet<Paint = unknown> {
  /** As it was asked for, or as "auto" came out. */
  readonly tolerance: number;
  /** Left out where nothing goes by it. */
  readonly source: Source | undefined;
  readonly auto: Auto | undefined;
  readonly options: MergeOptions;
  readonly origin: Vector | undefined;
  readonly graph: Graph<Paint>;
  readonly chains: readonly Chain[];
  /** One for each chain. */
  readonly contours: readonly Contour[];
  readonly walks: readonly Walk[];
  readonly anchors: Anchors;
  /** Left out for a mode that does not keep shapes. */
  readonly shapes: Shapes | undefined;
}

export type BoundedSheet<Paint = unknown> = Sheet<Paint> & {
  /** Whether it takes a new curve, which it does not if that leaves its box. */
  readonly admits?: (cubic: Cubic) => boolean;
  /** Whether its segments outside `only` may change where they run along segments of another sheet that may. */
  readonly followsBorders?: boolean;
};

/** `origin` is the place from which the coordinates will be measured when they are stored. */
export function* sheetOf<Paint>(
  network: VectorNetwork<Paint>,
  options: MergeOptions,
  origin?: Vector,
): Steps<Sheet<Paint>> {
  yield* checkNetwork(network);
  checkOptions(options, network);
  const isAuto = options.tolerance === "auto";
  const needsAuto = isAuto || options.mode === "clean";
  const auto = options.auto ?? (needsAuto ? (yield* autosFor([network], options.source))[0] : undefined);
  const wanted = options.tolerance === "auto" ? undefined : options.tolerance;
  const { tolerance: asked, usable: tolerance } = yield* toleranceOf(
    network,
    wanted,
    isAuto ? auto?.tolerance : undefined,
    origin,
  );
  const noise = auto ? noiseAt(asked, auto) : { size: 0, reach: asked, isRaised: false };
  const graph = yield* Graph.of(network);
  const chains = yield* chainsOf(graph);
  const walks = yield* walksOf(network, chains);
  const anchors = yield* findAnchors(graph, walks, options);
  const isUpToAuto = isAuto || (!!auto && asked <= auto.tolerance);
  // Up to Auto, the widths are kept place by place.
  const evenAbove = options.mode === "clean" && auto?.source === "drawn" && !noise.isRaised ? auto.tolerance : Infinity;
  const shapes = entryFor(options).keepsShapes ? yield* shapesOf(network, walks, tolerance, evenAbove) : undefined;
  const finer = (least: number, end: number): number => Math.min(least, shapes?.tolerances[segmentOf(end)] ?? least);
  const contours: Contour[] = [];
  for (const chain of chains) {
    if ((contours.length & 15) === 15) yield;
    const given = { path: yield* pathOf(graph, chain, anchors), tolerance: chain.entries.reduce(finer, tolerance) };
    const { path, tolerance: own } = shapes
      ? yield* conditionsOf(given, isUpToAuto ? auto : undefined, options.look)
      : given;
    contours.push({
      path,
      tolerance: own,
      noise,
      isLoose: (index) => graph.valences[chainVertex(graph, chain, index)] === 1 && !path.anchors.has(index),
      isFrozen: (index) => anchors.frozen.has(segmentOf(chain.entries[index])),
    });
  }
  return {
    tolerance: asked,
    source: auto?.source,
    auto,
    options,
    origin,
    graph,
    chains,
    contours,
    walks,
    anchors,
    shapes,
  };
}

export function assembleSheet<Paint>(sheet: Sheet<Paint>, outcomes: readonly Outcome[]): Steps<NetworkAssembly<Paint>> {
  const merged = outcomes.map((outcome, i) => ({ ...outcome, chain: sheet.chains[i] }));
  return assemble(sheet.graph, sheet.anchors, sheet.walks, merged);
}

/** The indices of the chains in loops that would be reversed, or whose area would change too much. */
export function* harmedChains(
  sheet: Sheet,
  { network, loops, misdirected }: NetworkAssembly<unknown>,
): Steps<number[]> {
  const segments = new Set<number>();
  for (const [i, { entries }] of sheet.walks.entries()) {
    const area = sheet.shapes?.areas[i];
    const hasShrunk = area !== undefined && !keepsArea(area, (yield* outlineOf(network, loops[i])).area);
    if (hasShrunk || misdirected.has(i)) for (const entry of entries) segments.add(segmentOf(entry));
  }
  const harmed: number[] = [];
  for (let i = 0; segments.size > 0 && i < sheet.chains.length; i++) {
    if (isTimeToYield(i)) yield;
    if (sheet.chains[i].entries.some((end) => segments.has(segmentOf(end)))) harmed.push(i);
  }
  return harmed;
}

export function detailsOf<Paint>(
  { graph: { network: input }, tolerance, source, contours }: Sheet<Paint>,
  network: VectorNetwork<Paint>,
  results: readonly Outcome[],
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
    report: {
      segmentsBefore,
      segmentsAfter: network.segments.length,
      deviation: worst.distance,
      tolerance,
      ...(source && { source }),
      ...counts,
    },
    changed,
    deviationAt: changed ? { x: worst.x, y: worst.y } : null,
    curves,
    foundSymmetries: findings?.symmetries ?? [],
    outcomes: results,
    noise: contours[0].noise.size,
  };
}
