/**
 * The pipeline of a merge: networks are cut into contours, fitted together, and assembled. All that may be wrong with a
 * result goes back to the fitting as a fault, so that one loop mends it.
 */
import { fairJoints } from "../fairing/fairing";
import { countG1Joints } from "../fairing/joints";
import type { VectorNetwork } from "../graph/types";
import { Workspace } from "../modes/fewest-points/solver/workspace";
import { originalPieces } from "../path/path";
import type { Hindrance, Unsimplified } from "../scene/hindrance";
import type { Steps } from "../steps";
import type { FilledRegion } from "../topology/fills";
import { Faults } from "../topology/faults";
import { type ContourFit, Fitting } from "../topology/fitting";
import { RELATIVE_ROUNDING, type Rounding } from "../topology/rounding";
import type { LayerContour } from "../topology/topo-arc";
import { isUnpainted, layerContoursOf, filledRegionsOf } from "./as-seen";
import { entryFor, isG2, settingsOf } from "./entries";
import { withBordersPicked } from "./picked-borders";
import type { DetailedMerge } from "./result";
import {
  assembleSheet,
  type BoundedSheet,
  detailsOf,
  harmedChains,
  type MergeOptions,
  type Sheet,
  sheetOf,
} from "./sheet";

export function* mergeNetworkInSteps<Paint>(
  network: VectorNetwork<Paint>,
  options: MergeOptions,
): Steps<DetailedMerge<Paint>> {
  return (yield* mergeSheets([yield* sheetOf(network, options)], options))[0];
}

/**
 * Sees every sheet's result once no fault is left, and names by index the sheets that must stay as they were. A result
 * that has not changed since the last call is the same object.
 */
export type Review<Paint = unknown> = (
  merges: readonly DetailedMerge<Paint>[],
) => Steps<ReadonlyMap<number, Hindrance>>;

/** Merges sheets that lie in one plane, from back to front, each within its own tolerance. They keep their neighbours. */
export function* mergeSheets<Paint>(
  given: readonly BoundedSheet<Paint>[],
  options: MergeOptions,
  rounding = RELATIVE_ROUNDING,
  review?: Review<Paint>,
): Steps<DetailedMerge<Paint>[]> {
  const sheets = given.some(({ followsBorders }) => followsBorders) ? yield* withBordersPicked(given, rounding) : given;
  const workspace = Workspace.borrow();
  // What has no paint is fitted apart, and so constrains nothing.
  const painted = Array.from(sheets.keys()).filter((layer) => !isUnpainted(sheets[layer]));
  const sets = [painted, ...Array.from(sheets.keys(), (layer) => (isUnpainted(sheets[layer]) ? [layer] : []))];
  const planes: Plane[] = [];
  for (const layers of sets)
    if (layers.length > 0) planes.push(yield* planeOf(sheets, layers, options, rounding, workspace));

  const fits: ContourFit[][] = sheets.map(() => []);
  const results: DetailedMerge<Paint>[] = new Array(sheets.length);
  const refused = new Set<number>();
  for (let waiting = planes; waiting.length > 0;) {
    for (const plane of waiting) {
      const changed = new Set<number>();
      const settled = yield* plane.fitting.settle(plane.faults);
      for (const fit of settled.values()) {
        const { layer, index } = plane.places[fit.contour];
        fits[layer][index] = fit;
        if (!refused.has(layer)) changed.add(layer);
      }
      plane.faults = new Faults();
      for (const layer of changed) results[layer] = yield* finish(sheets[layer], fits[layer], plane);
    }
    const isSettled = ({ fitting, faults }: Plane): boolean => faults.size === 0 && fitting.isSettled;
    const verdicts = review && planes.every(isSettled) ? yield* review(results) : new Map<number, Hindrance>();
    for (const [layer, hindrance] of verdicts) {
      refused.add(layer);
      results[layer] = asItWas(sheets[layer], { [hindrance]: sheets[layer].graph.network.segments.length });
    }
    for (const { fitting, places } of verdicts.size > 0 ? planes : []) {
      for (const [contour, { layer }] of places.entries()) {
        const hindrance = verdicts.get(layer);
        if (hindrance) fitting.refuse(contour, hindrance);
      }
    }
    waiting = planes.filter((plane) => !isSettled(plane));
  }
  workspace.giveBack();

  const details: DetailedMerge<Paint>[] = [];
  for (const [layer, result] of results.entries()) details.push(yield* withFindings(sheets[layer], result, options));
  return details;
}

/** Sheets that are fitted together. */
interface Plane {
  readonly fitting: Fitting;
  /** By contour of the fitting: its sheet, and its index in that. */
  readonly places: readonly { readonly layer: number; readonly index: number }[];
  /** Those that wait to be mended. */
  faults: Faults;
}

function* planeOf(
  sheets: readonly Sheet[],
  layers: readonly number[],
  options: MergeOptions,
  rounding: Rounding,
  workspace: Workspace,
): Steps<Plane> {
  const [entry, settings] = [entryFor(options), settingsOf(options)];
  const [contours, places, regions] = [[] as LayerContour[], [] as Plane["places"][number][], [] as FilledRegion[]];
  // On a border, a layer that cannot change must lead. Otherwise the edge that is seen does: the one in front.
  const isFixed = (layer: number): number => Number(sheets[layer].anchors.frozen.size > 0);
  const order = layers.slice().sort((a, b) => isFixed(b) - isFixed(a) || b - a);
  for (const layer of order) {
    yield;
    for (const [index, contour] of layerContoursOf(sheets[layer], layer).entries())
      places[contours.push(contour) - 1] = { layer, index };
    const filled = layers.length > 1 ? yield* filledRegionsOf(sheets[layer], layer) : [];
    for (const region of filled) regions.push(region);
  }
  const fitting = yield* Fitting.of({
    contours,
    regions,
    redraws: entry.keepsStructure ?? false,
    fair: isG2(options) ? (drafts) => fairJoints(drafts, entry, settings, workspace) : undefined,
    keepsTopology: entry.keepsShapes,
    keepsWidths: options.keepsWidths ?? options.tolerance === "auto",
    rounding,
    leastRetrace: entry.leastRetrace ?? Infinity,
    cornerAngle: settings.cornerAngle,
    merge: (some) => entry.merge(some, settings, workspace),
  });
  return { fitting, places, faults: new Faults() };
}

/** Assembles a sheet, and reports to its plane the spans that it refuses or that harm a loop. */
function* finish<Paint>(
  sheet: BoundedSheet<Paint>,
  fits: readonly ContourFit[],
  { fitting, faults }: Plane,
): Steps<DetailedMerge<Paint>> {
  const outcomes = fits.map(({ outcome }) => outcome);
  const assembly = yield* assembleSheet(sheet, outcomes);
  const unsimplified: Partial<Record<Hindrance, number>> = {};
  for (const { spans } of fits) {
    yield;
    for (const span of spans) {
      if (span.isExact && span.hindrance) unsimplified[span.hindrance] = (unsimplified[span.hindrance] ?? 0) + 1;
      if (!span.isExact && sheet.admits?.(span.piece.cubic) === false) faults.add(span, "tighten", "box");
    }
  }
  const harmed = (yield* harmedChains(sheet, assembly)).map((chain) => fits[chain]);
  if (harmed.length === 0) return { ...detailsOf(sheet, assembly.network, outcomes, undefined), unsimplified };

  const isFitted = ({ spans }: ContourFit): boolean => spans.some(({ isExact }) => !isExact);
  const hasChanged = ({ outcome }: ContourFit): boolean => outcome.pieces.some(({ isOriginal }) => !isOriginal);
  // An unchanged loop can still be reversed by another that shares its segments.
  const isOwnFault = harmed.some(hasChanged);
  for (const fit of (isOwnFault ? harmed : fits).filter(hasChanged)) {
    yield;
    // No finer fit helps a contour that is harmed by the very input of its leaders.
    if (!isFitted(fit) || !isOwnFault) fitting.refuse(fit.contour, "shape");
    else for (const span of fit.spans) faults.add(span, "tighten", "shape");
  }
  // The input is the fallback. It is the final result only if no span is left to mend.
  return asItWas(sheet, unsimplified);
}

function asItWas<Paint>(sheet: Sheet<Paint>, unsimplified: Unsimplified): DetailedMerge<Paint> {
  const outcomes = sheet.contours.map(({ path }) => ({ pieces: originalPieces(path) }));
  return { ...detailsOf(sheet, sheet.graph.network, outcomes, undefined), unsimplified };
}

/** Adds to a final result the structure that Clean found, and the joints that G2 has left uneven. */
function* withFindings<Paint>(
  sheet: Sheet<Paint>,
  result: DetailedMerge<Paint>,
  options: MergeOptions,
): Steps<DetailedMerge<Paint>> {
  const [entry, { network, outcomes, unsimplified }] = [entryFor(options), result];
  const findings = entry.findings && (yield* entry.findings(outcomes));
  const merge = { ...detailsOf(sheet, network, outcomes, findings), unsimplified };
  let unevenJoints = 0;
  for (const [i, { path, isFrozen }] of isG2(options) ? sheet.contours.entries() : []) {
    if ((i & 15) === 15) yield;
    unevenJoints += yield* countG1Joints(outcomes[i].pieces, path.closed, entry.keepsStructure ?? false, isFrozen);
  }
  yield;
  return isG2(options) ? { ...merge, report: { ...merge.report, unevenJoints } } : merge;
}
