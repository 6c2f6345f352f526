/** The one function that turns a job into its result. It is pure, and the panel and the sandbox both call it. */
import { MergeError } from "../errors";
import type { Vector } from "../geometry/point";
import type { Findings } from "../modes/mode";
import { toleranceForSize } from "../network/options";
import type { ExactCurve } from "../network/result";
import type { Steps } from "../steps";
import { tolerancesOf } from "./auto-tolerance";
import { type Group, groupParts } from "./join/groups";
import type { MergedGroup } from "./merge-group";
import { mergeGroups } from "./merge-groups";
import { allFound } from "./notes/found";
import { Notes } from "./notes/notes";
import { measurePart, type Part } from "./parts";
import { packNetworkInSteps, vertexCount } from "./protocol/packed-network";
import type { Job, JobResult, MergedLayer } from "./protocol/types";
import { autosFor, sceneOf } from "./scene-of";
import { autoJoinDistance } from "./settings";

function checkLength(name: string, value: number, isAllowed: boolean, allowed: string): void {
  if (Number.isFinite(value) && isAllowed) return;
  throw new MergeError("invalid-option", `The ${name} is ${value}. Give a number of pixels ${allowed}.`);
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

/** `onLayer` hears of the layers that are finished before the rest, each as it will stand in the result. */
export function* runJob({ selection, settings, picks }: Job, onLayer?: (layer: MergedLayer) => void): Steps<JobResult> {
  const parts: Part[] = [];
  for (const layer of selection.layers) {
    parts.push(yield* measurePart(layer, parts.length, picks));
    yield;
  }
  const asked = settings.tolerance === "auto" ? toleranceForSize(selection.size) : settings.tolerance;
  const isAuto = settings.joinDistance === "auto";
  // A join that nobody asked for must fit within the tolerance.
  const distance = isAuto ? Math.min(autoJoinDistance(selection.size), asked / 2) : settings.joinDistance;
  checkLength("tolerance", asked, asked > 0, "above 0");
  checkLength("join distance", distance, distance >= 0, "from 0 up");
  const touch = Math.min(distance, autoJoinDistance(selection.size));
  const rule = { distance, touch, isAuto, joinsUnlike: settings.joinUnlike };
  const grouping = yield* groupParts(parts, rule, settings.combine);

  const layers: MergedLayer[] = [];
  const joins: Vector[] = [];
  const curves: ExactCurve[] = [];
  const findings: Findings[] = [];
  const notes = new Notes();
  let unevenJoints = 0;
  let worst: Pick<MergedGroup, "deviation" | "deviationAt"> = { deviation: 0, deviationAt: null };
  const scene = yield* sceneOf(grouping.groups, settings);
  const autos = yield* autosFor(scene, settings);
  const tolerances = tolerancesOf(autos, settings.tolerance);
  const outcomes = yield* mergeGroups(grouping.groups, settings, tolerances, autos, function* (group, { merged }) {
    if (onLayer) (yield* resultingLayers(group, merged)).forEach((layer) => onLayer(layer));
  });
  for (const [i, group] of grouping.groups.entries()) {
    const { merged, found, fault } = outcomes[i];
    if (fault !== undefined) notes.addFault(group, fault);
    if (found) findings.push(found);
    unevenJoints += outcomes[i].unevenJoints ?? 0;
    layers.push(...(yield* resultingLayers(group, merged)));
    yield;
    if (!merged) continue;
    notes.addMerged(group, merged);
    for (const { x, y, isSeam } of group.joints) if (!isSeam) joins.push({ x, y });
    for (const curve of merged.curves) curves.push(curve);
    if (merged.deviation > worst.deviation) worst = merged;
  }

  const tolerance = tolerances.reduce((coarsest, next) => Math.max(coarsest, next), 0) || asked;
  return {
    layers,
    changed: layers.some(({ changed }) => changed),
    pointsBefore: selection.layers.reduce((sum, { network }) => sum + vertexCount(network), 0),
    pointsAfter: layers.reduce((sum, { network }) => sum + vertexCount(network), 0),
    tolerance,
    finestTolerance: tolerances.reduce((finest, next) => Math.min(finest, next), tolerance),
    source: autos.some(({ source }) => source === "traced") ? "traced" : "drawn",
    deviation: worst.deviation,
    deviationAt: worst.deviationAt,
    joins,
    curves,
    found: allFound(findings),
    ...(unevenJoints > 0 && { unevenJoints }),
    ...notes.finish(grouping),
  };
}
