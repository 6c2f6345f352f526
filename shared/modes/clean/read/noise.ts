/**
 * Measures how precisely paths give their shape, whichever program made them. The outline is cut into lines, arcs and
 * free curves, as Clean does it, at a few scales. A vertex inside one of those primitives is spare. Where few are, a
 * designer set them, and the art is exact. Otherwise the noise is the residual of the fits, at the scale from which it
 * stops growing. Art with detail at every scale has no such scale, and then nothing is claimed.
 */
import { circleOf } from "../../../geometry/arc";
import { chordLength, type Cubic, isLine, kinkBetween } from "../../../geometry/cubic";
import { quantile, type Weighted } from "../../../numeric/quantile";
import { isStep } from "../../../path/corners";
import { DEGREE, inTolerances, originalPieces, type Path } from "../../../path/path";
import { Track } from "../../../path/track";
import type { Steps } from "../../../steps";
import type { Primitive } from "../primitives";
import { NOISE_SHARE } from "../input";
import { type PrimitiveKind, TERMS } from "./profile";
import { samplesOf } from "./samples";
import { segment } from "./segmentation";
import { isQuadraticJoint, isSlightKink, isSmoothExtreme, PLAIN_CORNER, VISIBLE_KINK } from "./vertices";

export interface Residual {
  /** The root mean square distance of the outline from its primitives, in the paths' units. 0 for exact art. */
  readonly size: number;
  /** How many primitives say so. 0 if noise cannot be told from detail. */
  readonly evidence: number;
}

/** The first reading takes this part of the picture's size for noise, or this part of a usual segment if that is less. */
const SIZE_PER_SCALE = 900;
const SEGMENT_PER_SCALE = 8;
/** Each further reading is this many times as coarse. */
const SCALE_STEP = 2.5;
const MOST_COARSER = 3;
/** Any curve leaves a residual above this share of the scale, as it is cut more coarsely. Noise stays as it is. */
const PLATEAU = 0.35;
/** The same for the first scale, at which the smooth stretches of a coarse trace could pass for a plateau. */
const FIRST_PLATEAU = 0.25;
/** The residuals of single primitives scatter by this share of the scale, so a few get the benefit of the doubt. */
const SCATTER = 0.6;
/** A residual that grows faster than the scale, and past this share of it, is detail that melts. */
const MELTING = 0.75;
/** Noise is everywhere and detail is local, so the residual is that of the primitive at this rank. */
const RESIDUAL_RANK = 0.35;
/** Tracers leave about half of their vertices spare or more, and designers seldom a fifth. */
const LEAST_SPARE_SHARE = 0.2;
/** It takes this share at a coarser scale, or where no noise can be measured. */
const SURE_SPARE_SHARE = 0.33;
/** So many spare vertices say nothing, as any drawing may have them. */
const CHANCE_SPARE = 5;
/** A true arc or a point on an extreme shows a designer, and makes up for so many spare vertices. */
const DRAWN_WEIGHT = 0.5;
/** A residual below this part of the picture's size comes from rounded numbers. */
const SIZE_PER_ROUNDING = 20000;
/** At that scale, a flattened curve still has most of its vertices inside arcs and curves, and a noisy one few. */
const LEAST_CURVED_SHARE = 0.55;
/** Smoothing a kink moves the segments beside it by about their length × its turn over this, on average. */
const KINK_PER_RESIDUAL = 40;
/** Each end of a chord has an error of its own. This many of them say as much as one primitive. */
const CHORDS_PER_PRIMITIVE = 8;
/** Sampling cuts corners as much as a residual of this share of its spacing would. */
const BLUR_PER_SPACING = 0.08;
/** A polyline with fewer points across its picture was drawn or flattened, and not sampled. */
const LEAST_SAMPLES_ACROSS = 60;
/** A turn above this is bold: a designer draws it as one curve, or as a corner. */
const BOLD_TURN = 29 * DEGREE;
/** No noise but a stair of pixels turns two lines by more than this. */
const CORNER_TURN = 50 * DEGREE;
/** So many segments are read at most, in stretches of so many. */
const MOST_SEGMENTS = 384;
const STRETCH = 48;

const EXACT: Residual = { size: 0, evidence: 0 };

/** `size` is that of the picture. */
export function* residualOf(paths: readonly Path[], size: number): Steps<Residual> {
  const stretches = stretchesOf(paths);
  const cubics = ([] as Cubic[]).concat(...stretches.map((stretch) => stretch.cubics));
  const usual = quantile(
    cubics.map((cubic) => ({ value: chordLength(cubic), weight: 1 })),
    0.5,
  );
  const scale = Math.min(size / SIZE_PER_SCALE, usual / SEGMENT_PER_SCALE);
  if (!(scale > 0 && scale < Infinity)) return EXACT;
  const rounding = Math.min(scale, size / SIZE_PER_ROUNDING);
  if (2 * cubics.filter(isLine).length <= cubics.length) return yield* plateauFrom(scale, stretches, rounding);

  const finest = yield* readAt(stretches, rounding);
  const isFlattened = finest.curvedShare > LEAST_CURVED_SHARE && isBelow(finest, PLATEAU, rounding);
  const residual = isFlattened ? EXACT : yield* plateauFrom(scale, stretches, rounding);
  const blur = usual < size / LEAST_SAMPLES_ACROSS && hasCutCorners(cubics, usual) ? BLUR_PER_SPACING * usual : 0;
  return blur > (residual.evidence > 0 ? residual.size : 0) ? { size: blur, evidence: cubics.length } : residual;
}

/** The paths, or stretches that are spread evenly over them. */
function stretchesOf(paths: readonly Path[]): Path[] {
  const usable = paths.filter(({ cubics }) => cubics.length > 1);
  const total = usable.reduce((sum, { cubics }) => sum + cubics.length, 0);
  const stretches: Path[] = [];
  let owed = STRETCH / 2;
  for (const { cubics } of usable) {
    for (let from = 0; from < cubics.length; from += STRETCH) {
      const count = Math.min(STRETCH, cubics.length - from);
      owed += (count * MOST_SEGMENTS) / total;
      if (owed < count) continue;
      owed -= count;
      stretches.push({ cubics: cubics.slice(from, from + count), closed: false, anchors: new Map() });
    }
  }
  return stretches;
}

/** Whether a polyline was sampled at an even spacing, which spreads its bold turns over two vertices. */
function hasCutCorners(chords: readonly Cubic[], spacing: number): boolean {
  if (chords.some((chord) => chordLength(chord) > 3 * spacing)) return false;
  const turnAt = (i: number): number => kinkBetween(chords[i - 1], chords[i]);
  let [cut, sharp] = [0, 0];
  for (let i = 3; i < chords.length - 3; i++) {
    const isAlone = [-2, 3].every((step) => turnAt(i + step) < PLAIN_CORNER);
    if (!isAlone || turnAt(i - 1) > turnAt(i + 1) || turnAt(i) + turnAt(i + 1) < CORNER_TURN) continue;
    if (Math.min(turnAt(i), turnAt(i + 1)) > PLAIN_CORNER / 2) cut++;
    else sharp++;
  }
  return cut > sharp + 1;
}

/** Reads at ever coarser scales, until the residual falls clear below the scale. */
function* plateauFrom(start: number, stretches: readonly Path[], rounding: number): Steps<Residual> {
  const first = yield* readAt(stretches, start);
  if (first.spareShare < 0) return EXACT;
  if (first.spareShare >= LEAST_SPARE_SHARE && isBelow(first, FIRST_PLATEAU, start))
    return first.size < rounding ? EXACT : first;
  for (let step = 0, finer = first, scale = start; step < MOST_COARSER; step++) {
    const reading = yield* readAt(stretches, (scale *= SCALE_STEP));
    // A coarse trace may show its spare vertices only from the second scale on.
    if (first.spareShare < LEAST_SPARE_SHARE && step === 0 && reading.spareShare < SURE_SPARE_SHARE) return EXACT;
    // The finer reading followed some of the noise, and this one has melted some detail.
    const size = Math.sqrt(reading.size * (finer.size || reading.size));
    if (isBelow(reading, PLATEAU, scale)) return { size, evidence: Math.max(reading.evidence, first.evidence) };
    if (reading.size > Math.max(MELTING * scale, SCALE_STEP * finer.size)) break;
    finer = reading;
  }
  return first.spareShare < SURE_SPARE_SHARE ? EXACT : { size: first.size, evidence: 0 };
}

function isBelow({ size, count }: ScaleResidual, share: number, scale: number): boolean {
  return size < (share + SCATTER / Math.sqrt(Math.max(count, 9))) * scale;
}

interface ScaleResidual extends Residual {
  /** How many primitives have a residual. */
  readonly count: number;
  /** The share of the vertices that are spare. */
  readonly spareShare: number;
  /** The same, but for those along lines. */
  readonly curvedShare: number;
}

function* readAt(stretches: readonly Path[], scale: number): Steps<ScaleResidual> {
  const unit = scale / NOISE_SHARE;
  const residuals: Weighted[] = [];
  const note = (residual: number, length: number): unknown =>
    residuals.push({ value: unit * residual, weight: Math.sqrt(length) });
  let [total, spare, straight, chords, drawn, joints, kinks] = [0, 0, 0, 0, 0, 0, 0];
  for (const stretch of stretches) {
    const path = yield* inTolerances(stretch, unit);
    const track = yield* Track.of(originalPieces(path), false);
    const { primitives } = yield* segment(yield* samplesOf(path, track, NOISE_SHARE, BOLD_TURN), false, NOISE_SHARE);
    total += track.count - 1;
    joints += primitives.length - 1;
    for (let i = 1; i < track.count; i++) if (isSlightKink(track, i)) kinks++;
    for (let i = 1; i < track.count; i++) if (isSmoothExtreme(track, i) || isBoldArc(track.pieces[i].cubic)) drawn++;
    for (const primitive of primitives) {
      const { kind, fit, samples, start, end } = primitive;
      const [first, to] = [Math.floor(start.sample.position) + 1, end.sample.position];
      let inside = 0;
      for (let vertex = first; vertex < to; vertex++) if (!isDeliberate(track, vertex)) inside++;
      spare += inside;
      if (kind === "line") straight += inside;
      if (inside > 0 && samples.length > TERMS[kind] + 1 && !followsGrid(primitive)) {
        note(residualIn(primitive), fit.length);
        if (isLine(track.pieces[first].cubic) && isLine(track.pieces[first - 1].cubic)) chords += inside;
      }
      if (Number.isInteger(to) && to < track.count && isSlightKink(track, to)) {
        spare++;
        const arm = Math.min(track.lengthOf(to - 1), track.lengthOf(to));
        note((arm * Math.abs(track.turnAt(to))) / KINK_PER_RESIDUAL, arm);
      }
    }
  }
  const surplus = Math.min(spare, total - joints + kinks);
  return {
    size: quantile(residuals, RESIDUAL_RANK),
    count: residuals.length,
    evidence: residuals.length + chords / CHORDS_PER_PRIMITIVE,
    spareShare: (surplus - DRAWN_WEIGHT * drawn - Math.max(0, CHANCE_SPARE - kinks / 2)) / total || 0,
    curvedShare: (spare - straight) / (total - straight) || 0,
  };
}

/** An arc may only stand in for a free curve, so it counts with the mean of its own residual and that curve's. */
function residualIn({ kind, fit, samples: { length } }: Primitive): number {
  const variance = (model: PrimitiveKind): number =>
    ((fit.errors[model] / fit.weight) * length) / (length - TERMS[model]);
  const other = kind === "arc" && length > TERMS.free + 1 ? "free" : kind;
  return (variance(kind) * variance(other)) ** (1 / 4);
}

/** Whether a vertex stands where a designer or a font would have it, and so says nothing of noise. */
function isDeliberate(track: Track, vertex: number): boolean {
  if (isSmoothExtreme(track, vertex) || isQuadraticJoint(track, vertex)) return true;
  const sides = [vertex - 1, vertex].map((i) => track.pieces[i].cubic);
  const isFillet = (cubic: Cubic): boolean =>
    kinkBetween(cubic, cubic) > BOLD_TURN && (sides.some(isLine) || circleOf(cubic) !== undefined);
  const turn = Math.abs(track.turnAt(vertex));
  if (turn < VISIBLE_KINK) return sides.some(isFillet);
  return turn > CORNER_TURN && sides.every(isLine) && !isStep(track, vertex);
}

function isBoldArc(cubic: Cubic): boolean {
  return kinkBetween(cubic, cubic) > BOLD_TURN && circleOf(cubic) !== undefined;
}

/** A line along the rows, columns or diagonals of a bitmap shows none of its noise. */
function followsGrid({ kind, fit }: Primitive): boolean {
  return kind === "line" && Math.abs(Math.sin(4 * fit.angle(kind, 0))) < 4 * DEGREE;
}
