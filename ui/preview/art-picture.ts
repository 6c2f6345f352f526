/** Paints layers as they look in Figma, in plain colours. One that would show nothing gets a thin line. */
import { startAngle } from "../../shared/geometry/cubic";
import { backwards } from "../../shared/geometry/hull";
import { isBackward } from "../../shared/graph/graph";
import type { StrokeLook } from "../../shared/scene/look";
import type { MergedLayer, SourceLayer } from "../../shared/job/protocol/types";
import type { Steps } from "../../shared/steps";
import type { Artwork } from "../model/artwork";
import { type Entries, type PaintedFigure, figureOf } from "../model/figures";
import type { Painter } from "./painted-layer";
import type { Palette } from "./palette";
import { project, UNSEEN } from "./shapes";
import type { View } from "./view";

type Pen = CanvasRenderingContext2D;
/** With `isCapAlone`, only a stub at the start of the first segment, which shows its cap and nothing else. */
type Trace = (path: Path2D, entries: Entries, isCapAlone?: boolean) => void;

/** Screen pixels. A thinner stroke would fade out of a fitted map. */
const THINNEST = 0.75;
/** Figma's default, in stroke widths. */
const MITER_LIMIT = 4;
/** Stroking one path costs more than in proportion to its length. A cut shows only as a missing join. */
const STROKED_AT_ONCE = 1024;
const SEGMENTS_PER_STEP = 256;
/** The share of its opacity that a layer keeps while it waits for its turn. */
const WAITING_OPACITY = 0.3;

/**
 * `layers` are `sources` or the result of merging them, and `artwork` is drawn from them. Those after the first
 * `finished` are faint.
 */
export function artPicture(
  palette: Palette,
  artwork: Artwork,
  layers: readonly (SourceLayer | MergedLayer)[],
  sources: readonly SourceLayer[],
  finished = layers.length,
): Painter {
  const places = new Map(sources.map(({ id }, place) => [id, place]));
  const placeOf = (index: number): number => places.get(layers[index].id) ?? 0;
  const backToFront = layers.map((_, index) => index).sort((a, b) => placeOf(a) - placeOf(b));
  const figures: PaintedFigure[] = [];
  const thinLine: StrokeLook = { color: palette.alone, width: 0, align: "center", cap: "round", join: "round" };

  return function* (pen, view) {
    let pending = 0;
    for (const index of backToFront) {
      const figure = (figures[index] ??= yield* figureOf(layers[index], sources[placeOf(index)], sources));
      const stroke = figure.stroke ?? (figure.areas.some(({ color }) => color) ? null : thinLine);
      const reach = (stroke?.miterLimit ?? MITER_LIMIT) * Math.max((stroke?.width ?? 0) * view.zoom, 1);
      const trace = tracer(view, artwork.cubics.subarray(8 * artwork.layers[index].firstSegment), reach);
      const strength = index < finished ? 1 : WAITING_OPACITY;
      const inside = fillAreas(pen, figure, strength, trace);
      if (stroke)
        yield* strokePaths(pen, view, { ...figure, opacity: strength * figure.opacity }, stroke, inside, trace);
      for (const { entries } of figure.paths) pending += entries.length;
      if (pending < SEGMENTS_PER_STEP) continue;
      pending = 0;
      yield;
    }
    pen.globalAlpha = 1;
    yield;
  };
}

/** Returns the outline of all the areas, if the stroke goes by it. */
function fillAreas(pen: Pen, { areas, stroke }: PaintedFigure, strength: number, trace: Trace): Path2D | null {
  const inside = stroke && stroke.align !== "center" && areas.length > 0 ? new Path2D() : null;
  for (const { color, opacity, rule, loops } of areas) {
    if (!color && !inside) continue;
    const path = new Path2D();
    for (const loop of loops) trace(path, loop);
    inside?.addPath(path);
    if (!color) continue;
    Object.assign(pen, { fillStyle: color, globalAlpha: strength * opacity });
    pen.fill(path, rule);
  }
  return inside;
}

function* strokePaths(
  pen: Pen,
  view: View,
  { paths, opacity }: PaintedFigure,
  { color, width, align, miterLimit = MITER_LIMIT }: StrokeLook,
  inside: Path2D | null,
  trace: Trace,
): Steps<void> {
  pen.save();
  // A stroke on one side of its path is half of one twice as wide.
  if (inside && align === "outside") inside.rect(0, 0, view.width, view.height);
  if (inside) pen.clip(inside, "evenodd");
  const lineWidth = Math.max(width * view.zoom, THINNEST) * (inside ? 2 : 1);
  Object.assign(pen, { strokeStyle: color, globalAlpha: opacity, lineWidth, miterLimit });
  let [batch, batched] = [new Path2D(), 0];
  for (const { entries, closed, cap, join, isCapAlone } of paths) {
    if (cap !== pen.lineCap || join !== pen.lineJoin) {
      pen.stroke(batch);
      [batch, batched] = [new Path2D(), 0];
      Object.assign(pen, { lineCap: cap, lineJoin: join });
    }
    for (let from = 0; from < entries.length; from += STROKED_AT_ONCE) {
      const piece = entries.slice(from, from + STROKED_AT_ONCE);
      trace(batch, piece, isCapAlone);
      if (closed && piece.length === entries.length) batch.closePath();
      if ((batched += piece.length) < STROKED_AT_ONCE) continue;
      pen.stroke(batch);
      [batch, batched] = [new Path2D(), 0];
      yield;
    }
  }
  pen.stroke(batch);
  pen.restore();
}

/**
 * Follows segments on the screen. A stretch that stays beyond one side of the view by `reach` becomes a line, and so
 * does one too small to see, neither of which changes what is filled in sight.
 */
function tracer(view: View, cubics: Float64Array, reach: number): Trace {
  const on = new Float64Array(8);
  const sidesAt = (at: number): number =>
    Number(on[at] < -reach) |
    (Number(on[at] > view.width + reach) << 1) |
    (Number(on[at + 1] < -reach) << 2) |
    (Number(on[at + 1] > view.height + reach) << 3);

  function traceStub(path: Path2D, entry: number): void {
    project(view, cubics, entry >> 1, on);
    const cubic = isBackward(entry) ? backwards(Array.from(on)) : Array.from(on);
    const angle = startAngle(cubic);
    path.moveTo(cubic[0], cubic[1]);
    path.lineTo(cubic[0] + UNSEEN * Math.cos(angle), cubic[1] + UNSEEN * Math.sin(angle));
  }

  return (path, entries, isCapAlone) => {
    if (isCapAlone) return traceStub(path, entries[0]);
    let [penX, penY, hiddenBeyond] = [NaN, NaN, 0];
    const isAtPen = (at: number): boolean => Math.abs(on[at] - penX) < UNSEEN && Math.abs(on[at + 1] - penY) < UNSEEN;
    for (let index = 0; index < entries.length; index++) {
      project(view, cubics, entries[index] >> 1, on);
      const start = entries[index] & 1 ? 6 : 0;
      const [out, back, end] = [start ^ 2, start ^ 4, start ^ 6];
      const isLast = index === entries.length - 1;
      const sides = isLast ? 0 : sidesAt(0) & sidesAt(2) & sidesAt(4) & sidesAt(6);
      if (hiddenBeyond & sides) {
        hiddenBeyond &= sides;
        continue;
      }
      if (index === 0) path.moveTo((penX = on[start]), (penY = on[start + 1]));
      else if (hiddenBeyond) path.lineTo((penX = on[start]), (penY = on[start + 1]));
      hiddenBeyond = sides;
      if (sides || (!isLast && isAtPen(out) && isAtPen(back) && isAtPen(end))) continue;
      const isLine = on[0] === on[2] && on[1] === on[3] && on[4] === on[6] && on[5] === on[7];
      if (isLine) path.lineTo(on[end], on[end + 1]);
      else path.bezierCurveTo(on[out], on[out + 1], on[back], on[back + 1], on[end], on[end + 1]);
      [penX, penY] = [on[end], on[end + 1]];
    }
  };
}
