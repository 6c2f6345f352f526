/** Finds the traced layers of a picture, and reads their one noise. Art is drawn unless there is evidence of a trace. */
import { type Bounds, chordLength, type Cubic, longerSide } from "../geometry/cubic";
import { NO_BOUNDS, unite } from "../graph/bounds";
import { residualOf } from "../modes/clean/read/noise";
import type { Residual } from "../modes/clean/read/residual";
import { plainQuantile } from "../numeric/quantile";
import type { Steps } from "../steps";
import { pitchOf, pixelOf } from "./lattice";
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
/** Potrace rounds its numbers to this part of a pixel. */
const POTRACE_UNITS = 10;
/** In pitches: three in four of a slow pointer's segments are no longer. */
const POINTER_STEP = 3;
/** Off a lattice, jitter shows as so many zigzags at least, and in this share of the segments. */
const LEAST_ZIGZAGS = 12;
const ZIGZAG_SHARE = 1 / 10;

/** Some layers, taken together. */
interface Art {
  readonly outlines: readonly Outline[];
  readonly size: number;
  readonly sample: readonly Cubic[];
  /** The pitch of the lattice under the vertices, or 0. */
  readonly lattice: number;
}

function* artOf(layers: readonly LayerOutlines[], shown: Bounds): Steps<Art> {
  const outlines: Outline[] = [];
  for (const layer of layers) for (const outline of layer.outlines) outlines.push(outline);
  const bounds = layers.reduce((all, layer) => unite(all, layer.bounds), NO_BOUNDS);
  const size = Math.min(longerSide(bounds), WIDEST_PICTURE * typicalShapeSize(outlines), longerSide(shown));
  const sample = yield* sampleOfCubics(outlines);
  return { outlines, size, sample, lattice: pitchOf(sample, size) };
}

/** Nothing if all of the picture is drawn. With `isTold`, all of it counts as traced, whatever it shows. */
export function* traceIn(picture: readonly LayerOutlines[], shown: Bounds, isTold: boolean): Steps<Trace | undefined> {
  const all = yield* artOf(picture, shown);
  const marks = yield* marksOfLayers(picture, all);
  const found = signAmong(marks);
  if (!found && !isTold) return undefined;
  const layers = found && !isTold ? found.traced : [...picture.keys()];
  const traced = layers.map((i) => picture[i]);
  const { outlines, size, sample, lattice } = traced.length === picture.length ? all : yield* artOf(traced, shown);
  const pooled = layers.reduce((sum, i) => addMarks(sum, marks[i]), { ...NO_MARKS });
  const isPolygon = found ? found.sign === CHORDS : CHORDS.allows(pooled);
  const needsProof = isPolygon && !isTold;
  // The lattice that a designer snaps to, and the cells of pixel art, are meant to be seen.
  if (needsProof && lattice > coarsestPitch(pooled, sample, lattice) * longerSide(shown)) return undefined;
  const mayBeJitter = pooled.zigzags >= Math.max(LEAST_ZIGZAGS, ZIGZAG_SHARE * pooled.segments);
  if (needsProof && lattice === 0 && !mayBeJitter) return undefined;
  const residual = yield* residualOf(outlines, size);
  if (needsProof && lattice === 0 && residual.evidence === 0) return undefined;
  // ImageTracer's quadratics end on half pixels. The lattice under other curves is only that of their rounding.
  const over = (pitches: number): number => lattice && pixelOf(sample, lattice, pitches);
  const pitch = isPolygon ? (pooled.quadratics > 0 && over(2)) || lattice : over(POTRACE_UNITS);
  return { layers, size, detail: plainQuantile(sample.map(chordLength), DETAIL_RANK), pitch, residual };
}

function* marksOfLayers(picture: readonly LayerOutlines[], { size, lattice }: Art): Steps<Marks[]> {
  const rounding = Math.max(LEAST_ROUNDING * size, lattice < MOST_ROUNDING * size ? lattice / 2 : 0);
  const fineness = { size, rounding, pitch: lattice };
  const marks: Marks[] = [];
  for (const { outlines } of picture) {
    const own = { ...NO_MARKS };
    const shapes: Outline[] = [];
    for (const outline of outlines) if (!(yield* isJaggedPlot(outline.cubics))) shapes.push(outline);
    yield* visitSample(shapes, (outline, at) => countMarks(own, outline, at, fineness));
    marks.push(own);
    yield;
  }
  return marks;
}

function coarsestPitch({ levelLines, segments }: Marks, sample: readonly Cubic[], pitch: number): number {
  if (levelLines === segments) return COARSEST_STAIR;
  return plainQuantile(sample.map(chordLength), 3 / 4) <= POINTER_STEP * pitch ? COARSEST_STEP : COARSEST_PIXEL;
}
