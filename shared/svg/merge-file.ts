/**
 * Merges the paths, polylines and polygons of a file, and says how each element changes. None that is simplified grows.
 */
import { translation } from "../geometry/transform";
import { transformNetwork } from "../graph/transform-network";
import type { LayerEdit, Refusals, SceneOptions } from "../job/job-layer";
import { mergeScene } from "../job/merge-scene";
import { allUnsimplified } from "../job/unsimplified";
import type { Hindrance, Unsimplified } from "../scene/hindrance";
import { runToEnd } from "../steps";
import { figuresIn, type SvgFigure } from "./document/figures";
import { elementPiecesOf } from "./document/pieces";
import { type FigureChange, misfitOf, type Tag, tagsFor } from "./document/rewrite";
import type { SvgElement, SvgTree } from "./document/tree";
import { withUnseenBorders } from "./document/unseen-borders";
import type { Warn } from "./document/walk-tree";
import { mergedPathOf, originOf, sceneOfPaths } from "./job";
import { type MergePathOptions, tradesArcsForNothing } from "./merge-path";
import { type MergedPath, roundPaths } from "./path/round";

export interface MergeFileOptions extends MergePathOptions {
  /** Clean: a colour trace becomes the few shapes and colours that a designer would have stacked. Default: false. */
  readonly tidyLayers?: boolean;
  /** Clean: an outlined stroke becomes its centre line with a stroke width. Default: false. */
  readonly liveStrokes?: boolean;
}

export interface MergedFile {
  /** The elements that take the place of each one that changes. */
  readonly tags: Map<SvgElement, Tag[]>;
  readonly unsimplified?: Unsimplified;
}

/** What is to be written for one figure. Each of its changes has a path, which is rounded with all the others. */
interface Rewriting {
  readonly changes: readonly FigureChange[];
  readonly paths: readonly MergedPath[];
}

/** An edit with its changes as they will be written, and why they cannot be, if so. */
interface Verdict {
  readonly edit: LayerEdit;
  readonly changes: readonly FigureChange[];
  readonly reason: ReturnType<typeof whyRefused>;
}

const MERGED = /^(path|polyline|polygon)$/;

export function mergeFile(tree: SvgTree, given: MergeFileOptions, warn: Warn): MergedFile {
  const planes = new Map<number, SvgFigure[]>();
  for (const found of withUnseenBorders(figuresIn(tree, warn))) {
    const isFixed = found.isFixed || !MERGED.test(found.element.name);
    const figure = { ...found, isFixed, mayBeTidied: found.mayBeTidied && found.mayBeRenamed && !found.isFixed };
    if (!planes.get(figure.plane)?.push(figure)) planes.set(figure.plane, [figure]);
  }
  // Path data cannot hold a corner radius.
  const options = { ...given, mode: given.mode ?? "clean", tolerance: given.tolerance ?? "auto", liveCorners: false };
  const tags = new Map<SvgElement, Tag[]>();
  const left: (Unsimplified | undefined)[] = [];
  for (const figures of planes.values()) {
    const mayChange = figures.some(({ isFixed, mayBeTidied }) => !isFixed || (mayBeTidied && options.tidyLayers));
    if (mayChange) left.push(mergePlane(figures, options, tags));
  }
  return { tags, unsimplified: allUnsimplified(left) };
}

/** Adds the new elements to `tags`, and returns what was left. */
function mergePlane(
  figures: readonly SvgFigure[],
  options: SceneOptions,
  tags: Map<SvgElement, Tag[]>,
): Unsimplified | undefined {
  const rewritings = new WeakMap<object, Rewriting>();
  const verdicts = new Map<number, Verdict>();
  /** Rounds the paths of these edits together, and notes what each comes to. */
  const judge = (edits: readonly LayerEdit[]): void => {
    const paths: MergedPath[] = [];
    const own = edits.map((edit) => {
      const rewriting = rewritings.get(edit.network ?? edit) ?? rewritingOf(figures[edit.layer], edit);
      rewritings.set(edit.network ?? edit, rewriting);
      paths.push(...rewriting.paths);
      return rewriting.changes;
    });
    const rounded = roundPaths(paths);
    let next = 0;
    for (const [i, edit] of edits.entries()) {
      const changes = own[i].map((change) => ({ ...change, subpaths: rounded[next++].subpaths }));
      verdicts.set(edit.layer, { edit, changes, reason: whyRefused(figures[edit.layer], edit, changes, options) });
    }
  };
  const refusals: Refusals = (edits) => {
    judge(edits);
    const refused = new Map<number, Hindrance | null>();
    for (const { layer } of edits) {
      const reason = verdicts.get(layer)?.reason;
      if (reason !== undefined) refused.set(layer, reason);
    }
    return refused;
  };

  const { edits } = runToEnd(mergeScene(sceneOfPaths(figures), options, { refusals }));
  // A path with neighbours was judged within the fit. The others are judged here.
  judge(edits.filter(({ layer, network }) => !verdicts.has(layer) || verdicts.get(layer)?.edit.network !== network));
  const left = edits.map(({ layer, isRemoved, report, unsimplified }) => {
    const [figure, { changes, reason }] = [figures[layer], verdicts.get(layer) as Verdict];
    const isChanged = isRemoved || changes.some(({ subpaths, repaint }) => subpaths || repaint);
    if (reason === undefined && isChanged) tags.set(figure.element, tagsFor(figure, changes));
    return reason ? { [reason]: report?.segmentsBefore } : unsimplified;
  });
  return allUnsimplified(left);
}

function rewritingOf(figure: SvgFigure, edit: LayerEdit): Rewriting {
  const { network, repaint, tolerance, deviation } = edit;
  if (edit.isRemoved) return { changes: [], paths: [] };
  if (!network || !edit.isNewShape) return { changes: [{ repaint }], paths: [mergedPathOf(figure, edit)] };
  const { x, y } = originOf(figure);
  const inElement = runToEnd(transformNetwork(network, translation(x, y)));
  const changes = elementPiecesOf(inElement, figure.look.stroke !== null, repaint);
  const { transform, keepsBox } = figure;
  return {
    changes,
    paths: changes.map(({ subpaths }) => ({ source: [], subpaths, transform, tolerance, deviation, keepsBox })),
  };
}

/** Undefined if the changes can be written. Null if they cannot, and would have saved no point either. */
function whyRefused(
  figure: SvgFigure,
  { isNewShape, losesBox, report }: LayerEdit,
  changes: readonly FigureChange[],
  options: MergePathOptions,
): Hindrance | null | undefined {
  const subpaths = changes[0]?.subpaths;
  if (!subpaths) return undefined;
  if (isNewShape) {
    // Pieces that overlap would each be faded by themselves.
    const mayBeDivided = figure.mayBeRemoved && figure.look.opacity === 1;
    return figure.mayBeRenamed && (changes.length === 1 || mayBeDivided) ? undefined : null;
  }
  if (tradesArcsForNothing(figure.subpaths, subpaths, options)) return null;
  const reason = losesBox ? "box" : misfitOf(figure, subpaths);
  return reason && (report && report.segmentsAfter < report.segmentsBefore ? reason : null);
}
