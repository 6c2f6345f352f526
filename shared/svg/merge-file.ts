/** Merges the paths, polylines and polygons of a file, and says how each element changes. None grows. */
import { transformBounds } from "../geometry/transform";
import { grown, overlap } from "../graph/bounds";
import type { Warn } from "./document/copies";
import { type Edit, editFor } from "./document/edit";
import { type SvgFigure, figuresIn } from "./document/figures";
import type { SvgElement, SvgTree } from "./document/tree";
import { withUnseenBorders } from "./document/unseen-borders";
import { type MergedPathLayer, mergeLayers } from "./job";
import { type MergePathOptions, tradesArcsForNothing } from "./merge-path";
import { changedBorders } from "./path/changed-borders";
import { roundPaths } from "./path/round";
import { boundsOf } from "./path/subpath";

const MERGED = /^(path|polyline|polygon)$/;
/** The most merges of a plane. A path that is refused makes its neighbours merge again; after these, they stay too. */
const MOST_PASSES = 4;

function isWritable({ element, mayBeRenamed }: SvgFigure, { name, value, replaced }: Edit): boolean {
  return value.length <= (element.attributes[replaced[0]] ?? "").length && (mayBeRenamed || name === element.name);
}

/** Merges `free` again. The others are near enough to matter, and stay as they are now. */
function mergeAgain(
  figures: readonly SvgFigure[],
  merged: MergedPathLayer[],
  free: readonly number[],
  options: MergePathOptions,
): void {
  const envelopes = merged.map(({ source, transform, tolerance }) =>
    grown(transformBounds(transform, boundsOf(source)), tolerance),
  );
  const isFree = new Set(free);
  const near = figures.map((_, i) => i).filter((i) => free.some((other) => overlap(envelopes[i], envelopes[other])));
  const layers = near.map((i) =>
    isFree.has(i)
      ? figures[i]
      : { ...figures[i], subpaths: merged[i].subpaths, frozen: new Set<number>(), isFixed: true },
  );
  for (const [at, layer] of mergeLayers(layers, options).entries()) if (isFree.has(near[at])) merged[near[at]] = layer;
}

function mergePlane(figures: readonly SvgFigure[], options: MergePathOptions, edits: Map<SvgElement, Edit>): void {
  const merged = mergeLayers(figures, options);
  const giveUp = (i: number): void => void (merged[i] = { ...merged[i], subpaths: merged[i].source });
  for (let passes = 1; ;) {
    const written = roundPaths(merged).map(({ subpaths }, i) => subpaths && editFor(figures[i].element, subpaths));
    const isRefused = (i: number): boolean => {
      const [edit, { source, subpaths, losesBox }] = [written[i], merged[i]];
      return !!edit && (losesBox || !isWritable(figures[i], edit) || tradesArcsForNothing(source, subpaths, options));
    };
    const refused = [...figures.keys()].filter(isRefused);
    if (refused.length === 0) return written.forEach((edit, i) => edit && edits.set(figures[i].element, edit));

    // A refused path goes back to its source, so all that share a changed border with it, at any remove, start over.
    const [upset, partners] = [new Set(refused), changedBorders(merged)];
    for (const i of upset) for (const partner of partners[i]) upset.add(partner);
    const free = [...upset].slice(refused.length);
    refused.forEach(giveUp);
    if (free.length > 0 && passes++ < MOST_PASSES) mergeAgain(figures, merged, free, options);
    else free.forEach(giveUp);
  }
}

export function mergeFile(tree: SvgTree, options: MergePathOptions, warn: Warn): Map<SvgElement, Edit> {
  const planes = new Map<number, SvgFigure[]>();
  for (const found of withUnseenBorders(figuresIn(tree, warn))) {
    const figure = { ...found, isFixed: found.isFixed || !MERGED.test(found.element.name) };
    if (!planes.get(figure.plane)?.push(figure)) planes.set(figure.plane, [figure]);
  }
  const edits = new Map<SvgElement, Edit>();
  for (const figures of planes.values())
    if (figures.some(({ isFixed }) => !isFixed)) mergePlane(figures, options, edits);
  return edits;
}
