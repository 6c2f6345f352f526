/** The one function that turns a job into its result. It is pure, and the panel and the sandbox both call it. */
import type { Vector } from "../geometry/point";
import type { Findings } from "../modes/mode";
import { withTrueMirroring } from "../network/mirroring";
import { toleranceForSize } from "../network/options";
import type { ExactCurve } from "../network/result";
import type { Steps } from "../steps";
import type { LayerEdit } from "./job-layer";
import type { Group } from "./join/groups";
import { mergeScene } from "./merge-scene";
import { allFound } from "./notes/found";
import { Notes } from "./notes/notes";
import { packNetworkInSteps, vertexCount } from "./protocol/packed-network";
import type { Job, JobResult, MergedLayer } from "./protocol/types";
import { readSelection } from "./read-selection";
import { allUnsimplified, unsimplifiedSentence } from "./unsimplified";

/** `onLayer` hears of the layers that are finished before the rest, each as it will stand in the result. */
export function* runJob(job: Job, onLayer?: (layer: MergedLayer) => void): Steps<JobResult> {
  const { selection, settings } = job;
  const scene = yield* readSelection(job);
  const { groups } = scene.grouping;
  function* onEarly(edit: LayerEdit): Steps<void> {
    (yield* resultingLayers(groups, edit)).forEach((layer) => onLayer?.(layer));
  }
  const { edits, source, tidied } = yield* mergeScene(scene, settings, { onEarly: onLayer && onEarly });

  const layers: MergedLayer[] = [];
  const joins: Vector[] = [];
  const curves: ExactCurve[] = [];
  const findings: Findings[] = [];
  const notes = new Notes();
  if (tidied) notes.repaints.addTidied();
  for (const edit of edits) {
    const group = groups[edit.layer];
    addNotes(notes, group, edit);
    if (edit.found) findings.push(edit.found);
    for (const curve of edit.curves ?? []) curves.push(curve);
    for (const { x, y, isSeam } of edit.network ? group.joints : []) if (!isSeam) joins.push({ x, y });
    layers.push(...(yield* resultingLayers(groups, edit)));
    yield;
  }

  const asked = settings.tolerance === "auto" ? toleranceForSize(selection.size) : settings.tolerance;
  const tolerances = edits.map((edit) => edit.tolerance).filter((tolerance) => tolerance > 0);
  const tolerance = tolerances.reduce((coarsest, next) => Math.max(coarsest, next), 0) || asked;
  const worst = edits.reduce<Pick<LayerEdit, "deviation" | "deviationAt">>(
    (most, edit) => (edit.deviation > most.deviation ? edit : most),
    { deviation: 0 },
  );
  const unevenJoints = edits.reduce((sum, { report }) => sum + (report?.unevenJoints ?? 0), 0);
  const unsimplified = allUnsimplified(edits.map((edit) => edit.unsimplified));
  const idOf = ({ layer }: LayerEdit): string => groups[layer].survivor.layer.id;
  const words = notes.finish(scene.grouping);
  const hindered = edits.filter((edit) => allUnsimplified([edit.unsimplified]));
  return {
    layers,
    ...(tidied && { tidied, removedIds: edits.filter(({ isRemoved }) => isRemoved).map(idOf) }),
    changed: tidied !== undefined || layers.some(({ changed }) => changed),
    pointsBefore: selection.layers.reduce((sum, { network }) => sum + vertexCount(network), 0),
    pointsAfter: layers.reduce((sum, { network }) => sum + vertexCount(network), 0),
    tolerance,
    finestTolerance: tolerances.reduce((finest, next) => Math.min(finest, next), tolerance),
    source,
    deviation: worst.deviation,
    deviationAt: worst.deviationAt ?? null,
    joins,
    curves,
    found: allFound(findings),
    ...(unevenJoints > 0 && { unevenJoints }),
    ...words,
    ...(unsimplified && {
      unsimplified,
      notes: [...words.notes, unsimplifiedSentence(unsimplified)],
      noteLayers: [...words.noteLayers, hindered.map(idOf)],
    }),
  };
}

function addNotes(notes: Notes, group: Group, edit: LayerEdit): void {
  const { network, repaint, staysOutline, losesBox = false, fault } = edit;
  if (fault) notes.addFault(group, fault.message);
  if (network) notes.addMerged(group, { network, losesBox });
  if (edit.isRemoved) notes.repaints.addRemoved(group.survivor);
  if (repaint) notes.repaints.addRepainted(group.survivor, repaint);
  if (staysOutline) notes.repaints.addOutline(group.survivor, staysOutline);
}

function* resultingLayers(groups: readonly Group[], edit: LayerEdit): Steps<MergedLayer[]> {
  const { survivor, parts } = groups[edit.layer];
  const { repaint, tolerance, deviation } = edit;
  if (edit.isRemoved) return [];
  if (!edit.network && !repaint) {
    return parts.map(({ layer: { id, network, transform } }) => ({
      id,
      absorbedIds: [],
      changed: false,
      network,
      transform,
    }));
  }
  const { id, transform, network: before } = survivor.layer;
  const absorbedIds = parts.filter((part) => part !== survivor).map(({ layer }) => layer.id);
  const network = edit.network ? yield* packNetworkInSteps(yield* withTrueMirroring(edit.network)) : before;
  return [{ id, absorbedIds, changed: true, network, transform, tolerance, deviation, ...(repaint && { repaint }) }];
}
