/** The download of an opened file: the file itself, with the geometry and the paint that are now on the canvas. */
import { formatHex8 } from "culori";
import { longerSide, roughLength, sweptArea } from "../../shared/geometry/cubic";
import { float32Reserve } from "../../shared/geometry/float32";
import { determinant, invert, largestScale, transformBounds } from "../../shared/geometry/transform";
import { transformNetwork } from "../../shared/graph/transform-network";
import { runToEnd } from "../../shared/steps";
import { type ElementPiece, elementPiecesOf } from "../../shared/svg/document/pieces";
import { fillProperties, tagsFor } from "../../shared/svg/document/rewrite";
import { restore } from "../../shared/svg/path/restore";
import { type MergedPath, MOST_OF_TOLERANCE, roundPaths } from "../../shared/svg/path/round";
import { boundsOf, cubicsOfSubpath, hasLength, type Subpath } from "../../shared/svg/path/subpath";
import { type ArtLayer, type CssColor, filledRegionsOf, restrokingOf } from "./export-svg";
import type { Origin } from "./import-svg";
import { editMarkup, type MarkupEdit } from "./markup";
import type { SourceFile } from "./source-file";

/** What has become of one of the file's layers, on the canvas. */
export interface LayerState extends Origin {
  readonly before: ArtLayer;
  /** Null if it is gone, and undefined if it has not changed. */
  readonly after?: ArtLayer | null;
  /** Of its last merge. */
  readonly tolerance?: number;
  readonly deviation?: number;
}

const BASIC_SHAPES = /^(circle|ellipse|rect|line)$/;

/** How far the host's float32 may have moved a point on the canvas, on its way in and at a merge. */
function noiseOf({ figure, copy }: Origin, pieces: readonly ElementPiece[] = []): number {
  const box = transformBounds(
    copy.transform,
    boundsOf([...figure.subpaths, ...pieces.flatMap(({ subpaths }) => subpaths)]),
  );
  return float32Reserve(Math.max(-box.minX, -box.minY, box.maxX, box.maxY), longerSide(box));
}

function hexOf(color: CssColor | undefined): string | undefined {
  return color && formatHex8({ mode: "rgb", r: color.r, g: color.g, b: color.b, alpha: color.a });
}

/** In the element's coordinates. */
function piecesFor({ figure, copy, before }: LayerState, after: ArtLayer): ElementPiece[] {
  const toElement = invert(copy.transform);
  const regions = filledRegionsOf(after);
  const network = runToEnd(transformNetwork({ ...after.network, regions }, toElement));
  if (after.stroke && !before.stroke)
    return elementPiecesOf(network, false, restrokingOf(after.stroke, Math.sqrt(Math.abs(determinant(toElement)))));
  return elementPiecesOf(network, Boolean(after.stroke)).map((piece) => {
    const fill = piece.region === undefined ? undefined : hexOf(regions[piece.region].color);
    const paint = {
      ...(fill && fill !== hexOf(before.fill) && fillProperties(figure, fill)),
      // A line has no fill, and the path that it becomes would have one.
      ...(!fill && (before.fill || figure.element.name === "line") && { fill: "none" }),
      ...(before.stroke && !after.stroke && { stroke: "none" }),
    };
    return { ...piece, paint: { ...paint, ...piece.paint } };
  });
}

/** Whether two outlines have the same box and area, within `slack`. One that took in another layer has not. */
function isSameShape(source: readonly Subpath[], merged: readonly Subpath[], slack: number): boolean {
  const [a, b] = [source, merged].map(boundsOf);
  const [was, now] = [source, merged].map((subpaths) => subpaths.flatMap(cubicsOfSubpath));
  const [area, areaNow] = [was, now].map((cubics) =>
    Math.abs(cubics.reduce((sum, c) => sum + sweptArea(c, was[0][0], was[0][1]), 0)),
  );
  const hasSameBox = (["minX", "minY", "maxX", "maxY"] as const).every((side) => Math.abs(a[side] - b[side]) <= slack);
  return (
    merged.length === 1 &&
    hasSameBox &&
    Math.abs(area - areaNow) <= slack * was.reduce((sum, c) => sum + roughLength(c), 0)
  );
}

/** The piece as a merged path, with the source's own numbers wherever they stayed. */
function pathFor(state: LayerState, piece: ElementPiece | undefined, isFirst: boolean, noise: number): MergedPath {
  const { figure, copy, deviation = 0 } = state;
  const { transform } = copy;
  // Rounding need be no finer than the host's own numbers.
  const tolerance = Math.max(state.tolerance ?? 0, noise / MOST_OF_TOLERANCE);
  const source = figure.subpaths;
  const path = { source, subpaths: source, transform, tolerance, deviation, keepsBox: figure.keepsBox };
  const scale = largestScale(invert(transform));
  // A shape is worth more than a path with as many points.
  if (
    !piece ||
    (BASIC_SHAPES.test(figure.element.name) && !piece.repaint && isSameShape(source, piece.subpaths, tolerance * scale))
  )
    return path;
  const drawn = source.filter(hasLength);
  const isOneToOne = !piece.repaint && !copy.mayBeStroked && drawn.length === piece.subpaths.length;
  // Without a stroke, a subpath that ends on its start was merged as a closed one.
  const own = piece.subpaths.map((subpath, i) =>
    isOneToOne && subpath.closed ? { ...subpath, closed: drawn[i].closed } : subpath,
  );
  return { ...path, subpaths: restore(isFirst && !piece.repaint ? source : drawn, own, noise * scale) };
}

export function rewriteFile({ raw, spans }: SourceFile, states: readonly LayerState[]): Uint8Array<ArrayBuffer> {
  const pieces = states.map((state) => (state.after ? piecesFor(state, state.after) : []));
  const noises = states.map((state, i) => noiseOf(state, pieces[i]));
  // The layers that stay are rounded with the others, so that their borders stay shared.
  const paths = states.map((state, i) =>
    (state.after === undefined ? [undefined] : pieces[i]).map((piece, at) =>
      pathFor(state, piece, at === 0, noises[i]),
    ),
  );
  const rounded = roundPaths(
    paths.flat(),
    noises.reduce((most, noise) => Math.max(most, noise), 0),
  );
  const edits: MarkupEdit[] = [];
  let first = 0;
  for (const [i, { figure, after }] of states.entries()) {
    const changes = pieces[i].map((piece, at) => ({ ...piece, subpaths: rounded[first + at].subpaths }));
    if (after !== undefined)
      edits.push({ span: spans.get(figure.element)!, old: figure.element, tags: tagsFor(figure, changes) });
    first += paths[i].length;
  }
  return raw.encode(editMarkup(raw.text, edits));
}
