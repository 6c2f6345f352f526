/**
 * Measures the noise of a trace. Its residual is read at ever coarser scales, and the noise is the residual at the
 * scale from which it stops growing. Art with detail at every scale has no such scale, and nothing is claimed.
 */
import { chordLength, type Cubic, isLine, kinkBetween } from "../../../geometry/cubic";
import { plainQuantile } from "../../../numeric/quantile";
import type { Path } from "../../../path/path";
import type { Steps } from "../../../steps";
import {
  BLUR_RADIUS,
  LEAST_SAMPLES_ACROSS,
  MOST_FITTED,
  MOST_ROUNDS,
  PLAIN_CORNER,
  PLATEAU,
  SCALE_STEP,
  SCATTER,
  SHARPEST_CHORD_TURN,
  SIZE_PER_ROUNDING,
  SIZE_PER_SCALE,
} from "../parameters";
import { type Residual, residualAt, type ScaleResidual } from "./residual";

/** So many stretches are read at most. That bounds the time, and is evidence enough. */
const MOST_STRETCHES = 4;

const EXACT: Residual = { size: 0, evidence: 0 };

/** `size` is that of the picture. */
export function* residualOf(paths: readonly Path[], size: number): Steps<Residual> {
  const stretches = stretchesOf(paths, MOST_STRETCHES);
  const cubics = ([] as Cubic[]).concat(...stretches.map((stretch) => stretch.cubics));
  const usual = plainQuantile(cubics.map(chordLength), 1 / 2);
  const scale = size / SIZE_PER_SCALE;
  if (!(scale > 0 && scale < Infinity)) return EXACT;
  const rounding = size / SIZE_PER_ROUNDING;
  if (2 * cubics.filter(isLine).length <= cubics.length) return yield* plateauFrom(scale, stretches, rounding);

  // Chords show their noise at every vertex. If most of those lie on curves but for rounding, a program flattened them.
  const finest = yield* residualAt(stretchesOf(stretches, 2), rounding, 0);
  const isFlattened = finest.curvedShare > 1 / 2 && isBelow(finest, PLATEAU, rounding);
  const residual = isFlattened ? EXACT : yield* plateauFrom(scale, stretches, rounding);
  // Sampling cuts a corner by about its spacing, as a trace does by its radius of blur.
  const blur = usual < size / LEAST_SAMPLES_ACROSS && hasCutCorners(cubics, usual) ? usual / BLUR_RADIUS : 0;
  return blur > (residual.evidence > 0 ? residual.size : 0) ? { size: blur, evidence: cubics.length } : residual;
}

/** The paths as open stretches, or about `most` full ones that are spread evenly over them. */
function stretchesOf(paths: readonly Path[], most: number): Path[] {
  const usable = paths.filter(({ cubics }) => cubics.length > 1);
  const total = usable.reduce((sum, { cubics }) => sum + cubics.length, 0);
  const stretches: Path[] = [];
  // A curve has two samples or more, so a stretch this long fills a fit.
  const full = MOST_FITTED / 2;
  let owed = full / 2;
  for (const { cubics } of usable) {
    for (let from = 0; from < cubics.length; from += full) {
      const count = Math.min(full, cubics.length - from);
      owed += (count * most * full) / total;
      if (owed < count) continue;
      owed -= count;
      stretches.push({ cubics: cubics.slice(from, from + count), closed: false, anchors: new Map() });
    }
  }
  return stretches;
}

/** Whether a polyline was sampled at an even spacing, which spreads its corners over two vertices. */
function hasCutCorners(chords: readonly Cubic[], spacing: number): boolean {
  if (chords.some((chord) => chordLength(chord) > 3 * spacing)) return false;
  const turns = chords.map((chord, i) => (i > 0 ? kinkBetween(chords[i - 1], chord) : 0));
  let [cut, sharp] = [0, 0];
  for (let i = 3; i < chords.length - 3; i++) {
    const isAlone = Math.max(turns[i - 2], turns[i + 3]) < PLAIN_CORNER;
    if (!isAlone || turns[i - 1] > turns[i + 1] || turns[i] + turns[i + 1] < SHARPEST_CHORD_TURN) continue;
    if (Math.min(turns[i], turns[i + 1]) > PLAIN_CORNER / 2) cut++;
    else sharp++;
  }
  return cut > sharp + 1;
}

/** Reads at ever coarser scales, and stops at the first at which the residual is only a small share of the scale. */
function* plateauFrom(start: number, stretches: readonly Path[], rounding: number): Steps<Residual> {
  const first = yield* residualAt(stretches, start, rounding);
  if (isBelow(first, PLATEAU, start)) return first;
  let [finer, scale] = [first, start];
  for (let round = 1; round < MOST_ROUNDS; round++) {
    const reading = yield* residualAt(stretches, (scale *= SCALE_STEP), rounding);
    // The finer reading followed some of the noise, and this one has melted some detail.
    const size = Math.sqrt(reading.size * (finer.size || reading.size));
    if (isBelow(reading, PLATEAU, scale)) return { size, evidence: Math.max(reading.evidence, first.evidence) };
    // A residual that is far from a plateau, and grows faster than the scale, is detail that melts.
    if (reading.size > Math.max(2 * PLATEAU * scale, SCALE_STEP * finer.size)) break;
    finer = reading;
  }
  return { size: first.size, evidence: 0 };
}

/** Whether a residual is below a share of the scale, with a margin for chance of at most a third of the scatter. */
function isBelow({ size, count }: ScaleResidual, share: number, scale: number): boolean {
  return size < (share + SCATTER / Math.max(3, Math.sqrt(count))) * scale;
}
