/** The one function that turns a job into its result. It is pure, and the panel and the sandbox both call it. */
import { MergeError, type MergeErrorCode } from "../errors";
import type { Findings } from "../modes/mode";
import type { ExactCurve } from "../network/result";
import type { Vector } from "../network/types";
import { asPart, type Steps } from "../steps";
import { autoToleranceOf } from "./auto-tolerance";
import { allFound } from "./found";
import { type Group, groupParts } from "./groups";
import { type MergedGroup, mergeGroup } from "./merge-group";
import { Notes } from "./notes";
import { packNetworkInSteps, segmentCount, vertexCount } from "./packed-network";
import { measurePart, type Part } from "./parts";
import { autoJoinDistance, autoTolerance } from "./settings";
import type { Job, JobResult, MergedLayer } from "./types";

/** What is wrong with one layer, and need not stop the others. */
const FAULTS_OF_A_LAYER: readonly MergeErrorCode[] = [
  "invalid-network",
  "no-segments",
  "not-finite",
  "index-out-of-range",
];

function checkLength(name: string, value: number, isAllowed: boolean, allowed: string): void {
  if (Number.isFinite(value) && isAllowed) return;
  throw new MergeError("invalid-option", `The ${name} is ${value}. Give a number of pixels ${allowed}.`);
}

function segmentsIn(parts: readonly Part[]): number {
  return parts.reduce((sum, { layer }) => sum + segmentCount(layer.network), 0);
}

function* resultingLayers({ survivor, parts }: Group, merged: MergedGroup | null): Steps<MergedLayer[]> {
  if (!merged) {
    return parts.map(({ layer: { id, network, transform } }) => ({
      id,
      absorbedIds: [],
      changed: false,
      network,
      transform,
    }));
  }
  const { id, transform } = survivor.layer;
  const absorbedIds = parts.filter((part) => part !== survivor).map(({ layer }) => layer.id);
  return [{ id, absorbedIds, changed: true, network: yield* packNetworkInSteps(merged.network), transform }];
}

export function* runJob({ selection, settings, picks }: Job): Steps<JobResult> {
  const parts: Part[] = [];
  for (const layer of selection.layers) {
    parts.push(yield* measurePart(layer, parts.length, picks));
    yield;
  }
  const asked = settings.tolerance === "auto" ? autoTolerance(selection.size) : settings.tolerance;
  const isAuto = settings.joinDistance === "auto";
  // A join that nobody asked for must fit within the tolerance.
  const distance = isAuto ? Math.min(autoJoinDistance(selection.size), asked / 2) : settings.joinDistance;
  checkLength("tolerance", asked, asked > 0, "above 0");
  checkLength("join distance", distance, distance >= 0, "from 0 up");
  const touch = Math.min(distance, autoJoinDistance(selection.size));
  const grouping = yield* groupParts(parts, { distance, touch, isAuto }, settings.combine);

  const layers: MergedLayer[] = [];
  const joins: Vector[] = [];
  const curves: ExactCurve[] = [];
  const findings: Findings[] = [];
  const notes = new Notes();
  let unevenJoints = 0;
  let worst: Pick<MergedGroup, "deviation" | "deviationAt"> = { deviation: 0, deviationAt: null };
  const total = segmentsIn(parts) || 1;
  let done = 0;
  let coarsest = 0;
  for (const group of grouping.groups) {
    const from = done / total;
    done += segmentsIn(group.parts);
    let merged: MergedGroup | null = null;
    try {
      const tolerance = settings.tolerance === "auto" ? yield* autoToleranceOf(group) : asked;
      coarsest = Math.max(coarsest, tolerance);
      const outcome = yield* asPart(mergeGroup(group, { ...settings, tolerance }), from, done / total);
      merged = outcome.merged;
      if (outcome.found) findings.push(outcome.found);
      unevenJoints += outcome.unevenJoints ?? 0;
    } catch (error) {
      if (!(error instanceof MergeError && FAULTS_OF_A_LAYER.includes(error.code))) throw error;
      notes.addFault(group, error.message);
    }
    layers.push(...(yield* resultingLayers(group, merged)));
    yield done / total;
    if (!merged) continue;
    notes.addMerged(group, merged);
    for (const { x, y, isSeam } of group.joints) if (!isSeam) joins.push({ x, y });
    for (const curve of merged.curves) curves.push(curve);
    if (merged.deviation > worst.deviation) worst = merged;
  }

  return {
    layers,
    changed: layers.some(({ changed }) => changed),
    pointsBefore: selection.layers.reduce((sum, { network }) => sum + vertexCount(network), 0),
    pointsAfter: layers.reduce((sum, { network }) => sum + vertexCount(network), 0),
    tolerance: coarsest || asked,
    deviation: worst.deviation,
    deviationAt: worst.deviationAt,
    joins,
    curves,
    found: allFound(findings),
    ...(unevenJoints > 0 && { unevenJoints }),
    ...notes.finish(grouping),
  };
}
