/**
 * The pipeline of a merge: networks are cut into contours, fitted together, and assembled. A loop that comes out
 * reversed or shrunken is handed back to the fitting as a fault.
 */
import { fairJoints } from "../fairing/fairing";
import { countG1Joints } from "../fairing/joints";
import type { Cubic } from "../geometry/cubic";
import type { VectorNetwork } from "../graph/types";
import { Workspace } from "../modes/fewest-points/solver/workspace";
import type { Contour } from "../modes/mode";
import { originalPieces } from "../path/path";
import type { Hindrance } from "../scene/hindrance";
import { isTimeToYield, type Steps } from "../steps";
import { Faults } from "../topology/faults";
import { type ContourFit, Fitting } from "../topology/fitting";
import { RELATIVE_ROUNDING } from "../topology/nodes";
import { entryFor, isG2, settingsOf } from "./entries";
import type { DetailedMerge } from "./result";
import { assembleSheet, detailsOf, harmedChains, type MergeOptions, type Sheet, sheetOf } from "./sheet";

export function* mergeNetworkInSteps<Paint>(
  network: VectorNetwork<Paint>,
  options: MergeOptions,
): Steps<DetailedMerge<Paint>> {
  return (yield* mergeSheets([yield* sheetOf(network, options)], options))[0];
}

export type BoundedSheet<Paint = unknown> = Sheet<Paint> & {
  /** Whether it takes a new curve, which it does not if that leaves its box. */
  readonly admits?: (cubic: Cubic) => boolean;
  /** Whether its segments outside `only` may change where they run along segments of another sheet that may. */
  readonly followsBorders?: boolean;
};

/**
 * Sees every sheet's result once no fault is left, and names by index the sheets that must stay as they were. A result
 * that has not changed since the last call is the same object.
 */
export type Review<Paint = unknown> = (
  merges: readonly DetailedMerge<Paint>[],
) => Steps<ReadonlyMap<number, Hindrance>>;

/** Merges sheets that lie in one plane, each within its own tolerance, so that they keep their neighbours. */
export function* mergeSheets<Paint>(
  sheets: readonly BoundedSheet<Paint>[],
  options: MergeOptions,
  rounding = RELATIVE_ROUNDING,
  review?: Review<Paint>,
): Steps<DetailedMerge<Paint>[]> {
  const [entry, settings, workspace] = [entryFor(options), settingsOf(options), Workspace.borrow()];
  const contours: Contour[] = [];
  const owners: number[] = [];
  const firsts: number[] = [];
  for (const [index, sheet] of sheets.entries()) {
    firsts.push(contours.length);
    for (const contour of sheet.contours) {
      owners.push(index);
      if (isTimeToYield(contours.push(contour))) yield;
    }
  }
  const fitting = yield* Fitting.of({
    contours,
    owners,
    fair: isG2(options) ? (drafts) => fairJoints(drafts, entry, settings, workspace) : undefined,
    keepsTopology: entry.keepsShapes,
    keepsWidths: options.keepsWidths ?? options.tolerance === "auto",
    rounding,
    leastRetrace: entry.leastRetrace ?? Infinity,
    cornerAngle: settings.cornerAngle,
    merge: (some) => entry.merge(some, settings, workspace),
  });

  const fits: ContourFit[] = new Array(contours.length);
  const results: DetailedMerge<Paint>[] = new Array(sheets.length);
  const refused = new Set<number>();
  let faults = new Faults();
  do {
    const changed = new Set<number>();
    const settled = yield* fitting.settle(faults);
    for (const [index, fit] of settled) {
      fits[index] = fit;
      changed.add(owners[index]);
    }
    faults = new Faults();
    for (const index of changed) {
      const own = fits.slice(firsts[index], firsts[index + 1]);
      if (!refused.has(index)) results[index] = yield* finish(sheets[index], own, faults);
    }
    while (review && faults.size === 0) {
      const verdicts = yield* review(results);
      if (verdicts.size === 0) break;
      for (const [index, hindrance] of verdicts) {
        refused.add(index);
        const unsimplified = { [hindrance]: sheets[index].graph.network.segments.length };
        results[index] = { ...asItWas(sheets[index]), unsimplified };
        for (const { spans } of fits.slice(firsts[index], firsts[index + 1]))
          for (const span of spans) faults.add(span, "restore");
      }
    }
  } while (faults.size > 0);
  workspace.giveBack();

  const details: DetailedMerge<Paint>[] = [];
  for (const [index, { network, outcomes, unsimplified }] of results.entries()) {
    const findings = entry.findings && (yield* entry.findings(outcomes));
    const merge = { ...detailsOf(sheets[index], network, outcomes, findings), unsimplified };
    let unevenJoints = 0;
    for (const [i, { path, isFrozen }] of isG2(options) ? sheets[index].contours.entries() : []) {
      if ((i & 15) === 15) yield;
      unevenJoints += yield* countG1Joints(outcomes[i].pieces, path.closed, entry.keepsStructure ?? false, isFrozen);
    }
    details.push(isG2(options) ? { ...merge, report: { ...merge.report, unevenJoints } } : merge);
    yield;
  }
  return details;
}

/** Assembles a sheet, and adds to `faults` the spans that it refuses or that harm a loop. */
function* finish<Paint>(
  sheet: BoundedSheet<Paint>,
  fits: readonly ContourFit[],
  faults: Faults,
): Steps<DetailedMerge<Paint>> {
  const outcomes = fits.map(({ outcome }) => outcome);
  const assembly = yield* assembleSheet(sheet, outcomes);
  for (const { spans } of sheet.admits ? fits : []) {
    for (const span of spans) {
      if (!span.isExact && !sheet.admits?.(span.piece.cubic)) faults.add(span, "tighten");
      yield;
    }
  }
  const harmed = (yield* harmedChains(sheet, assembly)).map((chain) => fits[chain]);
  if (harmed.length === 0) return detailsOf(sheet, assembly.network, outcomes, undefined);

  // An unchanged loop can still be reversed by another that shares its segments.
  const hasChanged = ({ spans }: ContourFit): boolean => spans.some(({ isExact }) => !isExact);
  const isOwnFault = harmed.some(hasChanged);
  for (const { spans } of isOwnFault ? harmed : fits) {
    for (const span of spans) faults.add(span, isOwnFault ? "tighten" : "restore");
    yield;
  }
  // The input is the fallback. It is the final result only if no span is left to mend.
  return asItWas(sheet);
}

function asItWas<Paint>(sheet: Sheet<Paint>): DetailedMerge<Paint> {
  const outcomes = sheet.contours.map(({ path }) => ({ pieces: originalPieces(path) }));
  return detailsOf(sheet, sheet.graph.network, outcomes, undefined);
}
