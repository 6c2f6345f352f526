/** The download of an opened file: the file itself, with the geometry that is now on the canvas. */
import { longerSide } from "../../shared/geometry/cubic";
import { float32Reserve } from "../../shared/geometry/float32";
import { invert, largestScale, type Transform, transformPoint } from "../../shared/geometry/transform";
import type { VectorNetwork } from "../../shared/graph/types";
import { type Edit, editFor } from "../../shared/svg/document/edit";
import type { SvgFigure } from "../../shared/svg/document/figures";
import { autoTolerancesFor } from "../../shared/svg/job";
import { loopsOf, subpathFrom, subpathsOf } from "../../shared/svg/path/network";
import { restore } from "../../shared/svg/path/restore";
import { type MergedPath, roundPaths } from "../../shared/svg/path/round";
import { boundsOf, cubicsOfSubpath, hasLength, type Subpath } from "../../shared/svg/path/subpath";
import { familiesOf, type JoinedLayer, shareOut } from "./joined-layers";
import { editMarkup, type TextRange } from "./markup";
import type { Origin, SourceFile } from "./source-file";

/** What has become of one of the file's layers. The network is on the canvas. */
export interface LayerState {
  readonly fill: string;
  /** Null if it was absorbed, and undefined if it has not changed. */
  readonly network?: VectorNetwork | null;
}

export interface Rewritten {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** How many layers are saved as they were, though they were merged. */
  readonly unsaved: number;
}

/** A merge always leaves this share of its tolerance unused. */
const UNUSED_SHARE = 0.01;

function transformed(subpaths: readonly Subpath[], transform: Transform): Subpath[] {
  const placed = (cubic: readonly number[]): number[] =>
    [0, 2, 4, 6].flatMap((at) => Object.values(transformPoint(transform, { x: cubic[at], y: cubic[at + 1] })));
  return subpaths.filter(hasLength).map((subpath) => subpathFrom(cubicsOfSubpath(subpath).map(placed), subpath.closed));
}

/** How far the host's float32 may have moved a point on the canvas, on its way in and at a merge. */
function noiseOf(subpaths: readonly Subpath[]): number {
  const box = boundsOf(subpaths);
  return float32Reserve(Math.max(-box.minX, -box.minY, box.maxX, box.maxY), longerSide(box));
}

function layerOf(origin: Origin, figure: SvgFigure, { fill, network }: LayerState): JoinedLayer {
  const before = transformed(figure.subpaths, origin.transform);
  if (!network) return { origin, fill, before, after: network === null ? null : before };
  const chains = subpathsOf(network);
  // Open outlines of one fill are each filled by themselves, even once their ends are joined.
  const loops = fill && network.regions?.length === 1 ? loopsOf(network) : chains;
  return { origin, fill, before, after: loops.length === chains.length ? chains : loops };
}

/** `room` is what the merges are known to have left of their tolerance, on the canvas. */
export function rewriteFile({ raw, origins }: SourceFile, states: readonly LayerState[], room: number): Rewritten {
  const layers = origins.flatMap((origin, i) => (origin.figure ? [layerOf(origin, origin.figure, states[i])] : []));
  let unsaved = origins.filter(({ figure }, i) => !figure && states[i].network !== undefined).length;
  const shares = new Map<JoinedLayer, Subpath[]>();
  for (const family of familiesOf(layers)) {
    // A shape is worth more than a path with as many points.
    if (family.length === 1 && /^(circle|ellipse|rect|line)$/.test(family[0].origin.figure?.element.name ?? ""))
      continue;
    const own = shareOut(family);
    if (!own) unsaved += family.length;
    for (const [layer, subpaths] of own ?? []) shares.set(layer, subpaths);
  }

  const edits = new Map<TextRange, Edit | null>();
  const staying = layers.filter((layer) => {
    const { figure, span } = layer.origin;
    // Dots are no part of a merge.
    const goes = shares.get(layer)?.length === 0 && figure?.subpaths.every(hasLength);
    if (goes) edits.set(span, null);
    return !goes;
  });
  const figures = staying.map(({ origin }) => ({ ...(origin.figure as SvgFigure), transform: origin.transform }));
  const tolerances = shares.size > 0 ? autoTolerancesFor(figures) : [];
  const paths = staying.map((layer, i): MergedPath => {
    const [{ subpaths: source, transform, keepsBox }, share, tolerance = 0] = [
      figures[i],
      shares.get(layer),
      tolerances[i],
    ];
    const path = { source, subpaths: source, transform, tolerance, deviation: 0, keepsBox };
    if (!share) return path;
    const [toElement, noise] = [invert(transform), noiseOf([...share, ...layer.before])];
    const subpaths = restore(source, transformed(share, toElement), noise * largestScale(toElement));
    const left = Math.min(UNUSED_SHARE * tolerance, Math.max(room, noise));
    return { ...path, subpaths, deviation: tolerance - left };
  });
  for (const [i, { subpaths }] of roundPaths(paths, noiseOf(staying.flatMap(({ before }) => before))).entries()) {
    const { figure, span } = staying[i].origin;
    if (figure && subpaths) edits.set(span, editFor(figure.element, subpaths));
  }
  return { bytes: raw.encode(editMarkup(raw.text, edits)), unsaved };
}
