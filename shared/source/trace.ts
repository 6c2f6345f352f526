/** Finds the traced layers of a picture, and reads their one noise. Art is drawn unless there is evidence of a trace. */
import { type Bounds, chordLength, type Cubic, isLine, longerSide } from "../geometry/cubic";
import { NO_BOUNDS, unite } from "../graph/bounds";
import { residualOf } from "../modes/clean/read/noise";
import type { Residual } from "../modes/clean/read/residual";
import { plainQuantile } from "../numeric/quantile";
import type { Steps } from "../steps";
import { pitchOf, pixelOverRounding } from "./lattice";
import { addMarks, countMarks, type Marks, NO_MARKS } from "./marks";
import { type LayerOutlines, type Outline, sampleOfCubics, typicalShapeSize, visitSample } from "./outlines";
import { isJaggedPlot } from "./plots";
import { CHORDS, signAmong } from "./signs";

/** What the traced layers of one picture say of their precision. Lengths are in their units. */
export interface Trace {
  /** Indices into the picture's layers. */
  readonly layers: readonly number[];
  readonly size: number;
  /** The length of its short segments. */
  readonly detail: number;
  /** The pixel or the pointer's step, if its lattice shows. Otherwise 0. */
  readonly pitch: number;
  readonly residual: Residual;
}

/** Shapes that are spread over more than this many times their size are several pictures. */
const WIDEST_PICTURE = 4;
/** The short segments are this share of all. */
const DETAIL_RANK = 0.1;
/** As shares of the picture: files round their numbers by the first at least, and by the second at most. */
const LEAST_ROUNDING = 1 / 10000;
const MOST_ROUNDING = 1 / 500;
/** As shares of the picture: the largest cell of a stair that is no pixel art, of a traced polygon, and of a pointer. */
const COARSEST_STAIR = 1 / 200;
const COARSEST_PIXEL = 1 / 128;
const COARSEST_STEP = 1 / 64;
/** In pitches: the usual segment of a slow pointer is no longer. */
const POINTER_STEP = 3;
/** Off a lattice, jitter shows as so many zigzags at least, and in this share of the segments. */
const LEAST_ZIGZAGS = 12;
const ZIGZAG_SHARE = 1 / 10;

function outlinesIn(layers: readonly LayerOutlines[]): Outline[] {
  const all: Outline[] = [];
  for (const { outlines } of layers) for (const outline of outlines) all.push(outline);
  return all;
}

function pictureSizeOf(layers: readonly LayerOutlines[], outlines: readonly Outline[], shown: Bounds): number {
  const bounds = layers.reduce((all, layer) => unite(all, layer.bounds), NO_BOUNDS);
  return Math.min(longerSide(bounds), WIDEST_PICTURE * typicalShapeSize(outlines), longerSide(shown));
}

/** Reads the layers of a picture that are known to be traced. */
export function* readTrace(picture: readonly LayerOutlines[], layers: readonly number[], shown: Bounds): Steps<Trace> {
  const traced = layers.map((i) => picture[i]);
  const outlines = outlinesIn(traced);
  const size = pictureSizeOf(traced, outlines, shown);
  const sample = yield* sampleOfCubics(outlines);
  const lines = sample.filter(isLine);
  const isPolygon = 2 * lines.length >= sample.length;
  const lattice = pitchOf(isPolygon ? lines : sample, size);
  return {
    layers,
    size,
    detail: plainQuantile(sample.map(chordLength), DETAIL_RANK),
    // The lattice under a tracer's curves is only that of its rounding.
    pitch: (lattice > 0 && pixelOverRounding(sample, lattice)) || (isPolygon ? lattice : 0),
    residual: yield* residualOf(outlines, size),
  };
}

/** Nothing if all of the picture is drawn. */
export function* findTrace(picture: readonly LayerOutlines[], shown: Bounds): Steps<Trace | undefined> {
  const all = outlinesIn(picture);
  const size = pictureSizeOf(picture, all, shown);
  const sample = yield* sampleOfCubics(all);
  const pitch = pitchOf(sample, size);
  const rounding = Math.max(LEAST_ROUNDING * size, pitch < MOST_ROUNDING * size ? pitch / 2 : 0);
  const marks: Marks[] = [];
  for (const { outlines } of picture) {
    const own = { ...NO_MARKS };
    const shapes: Outline[] = [];
    for (const outline of outlines) if (!(yield* isJaggedPlot(outline.cubics))) shapes.push(outline);
    yield* visitSample(shapes, (outline, at) => countMarks(own, outline, at, { size, rounding, pitch }));
    marks.push(own);
    yield;
  }
  const found = signAmong(marks);
  if (!found) return undefined;
  const pooled = found.traced.reduce((sum, i) => addMarks(sum, marks[i]), { ...NO_MARKS });
  // The lattice that a designer snaps to, and the cells of pixel art, are meant to be seen.
  if (found.sign === CHORDS && pitch > coarsestPitch(pooled, sample, pitch) * longerSide(shown)) return undefined;
  const trace = yield* readTrace(picture, found.traced, shown);
  const isJitter =
    pooled.zigzags >= Math.max(LEAST_ZIGZAGS, ZIGZAG_SHARE * pooled.segments) && trace.residual.evidence > 0;
  return found.sign !== CHORDS || trace.pitch > 0 || isJitter ? trace : undefined;
}

function coarsestPitch({ levelLines, segments }: Marks, sample: readonly Cubic[], pitch: number): number {
  if (levelLines === segments) return COARSEST_STAIR;
  return plainQuantile(sample.map(chordLength), 1 / 2) <= POINTER_STEP * pitch ? COARSEST_STEP : COARSEST_PIXEL;
}
