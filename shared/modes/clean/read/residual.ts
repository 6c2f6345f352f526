/**
 * Reads an outline at one scale of noise: it is cut into primitives as Clean would cut it, and what is left over is
 * measured. A vertex inside a primitive is spare, unless it stands where a designer or a font would have it.
 */
import { isLine } from "../../../geometry/cubic";
import { quantile, type Weighted } from "../../../numeric/quantile";
import { SLIGHT_TURN } from "../../../path/corners";
import { inTolerances, originalPieces, type Path, VISIBLE_TURN } from "../../../path/path";
import { Track } from "../../../path/track";
import type { Steps } from "../../../steps";
import {
  CHANCE_SPARE,
  CHORDS_PER_PRIMITIVE,
  KINK_PER_RESIDUAL,
  LEAST_SPARE_SHARE,
  NOISE_SHARE,
  RESIDUAL_RANK,
} from "../parameters";
import type { Primitive } from "../primitives";
import { type PrimitiveKind, TERMS } from "./profile";
import { samplesOf } from "./samples";
import { segment } from "./segmentation";
import { isBoldArc, isDeliberate, isHookedEdge, isOnEdge, isSlightKink, isSmoothExtreme } from "./vertices";

export interface Residual {
  /** The root mean square distance of the outline from its primitives, in the paths' units. 0 for exact art. */
  readonly size: number;
  /** How many primitives say so. 0 if noise cannot be told from detail. */
  readonly evidence: number;
}

export interface ScaleResidual extends Residual {
  /** How many primitives have a residual. */
  readonly count: number;
  /** The share of the vertices that are spare, less what speaks for a designer. */
  readonly spareShare: number;
  /** The share of the vertices off straight edges that are between chords of an arc or a curve. */
  readonly curvedShare: number;
}

const NO_SPARE: ScaleResidual = { size: 0, evidence: 0, count: 0, spareShare: -1, curvedShare: 0 };

/** In the units of the open `stretches`: `scale` is the noise that the cut assumes, and `rounding` that of exact art. */
export function* residualAt(stretches: readonly Path[], scale: number, rounding: number): Steps<ScaleResidual> {
  const unit = scale / NOISE_SHARE;
  const scaled: { path: Path; track: Track; isLoose: boolean[] }[] = [];
  let [total, loose, drawn, kinks, onEdges] = [0, 0, 0, 0, 0];
  for (const stretch of stretches) {
    const path = yield* inTolerances(stretch, unit);
    const track = yield* Track.of(originalPieces(path), false);
    const isLoose = [false];
    for (let vertex = 1; vertex < track.count; vertex++, total++) {
      const isMidEdge = isOnEdge(track, vertex);
      const isExtreme = !isMidEdge && isSmoothExtreme(track, vertex);
      isLoose.push(isMidEdge || (!isExtreme && !isDeliberate(track, vertex)));
      if (isLoose[vertex]) loose++;
      if (isSlightKink(track, vertex)) kinks++;
      if (isMidEdge || isHookedEdge(track.cubics[vertex])) onEdges++;
      if (isExtreme || isBoldArc(track.cubics[vertex])) drawn++;
    }
    scaled.push({ path, track, isLoose });
    yield;
  }
  // A true arc or a point on an extreme makes up for half a spare vertex, and a kink is half as likely to be chance.
  // A point along an edge, or an edge drawn as a curve, speaks against a designer.
  const excusedWith = (chance: number): number => Math.max(0, drawn / 2 + Math.max(0, chance - kinks / 2) - onEdges);
  if (loose - excusedWith(0) < LEAST_SPARE_SHARE * total) return NO_SPARE;

  const residuals: Weighted[] = [];
  const note = (residual: number, length: number): unknown =>
    residuals.push({ value: unit * residual, weight: Math.sqrt(length) });
  let [spare, straight, curved, chords, joints] = [0, 0, 0, 0, 0];
  for (const { path, track, isLoose } of scaled) {
    const { primitives } = yield* segment(yield* samplesOf(path, track, NOISE_SHARE, SLIGHT_TURN), false, NOISE_SHARE);
    joints += primitives.length - 1;
    for (const primitive of primitives) {
      const { kind, fit, samples, start, end } = primitive;
      const [first, to] = [Math.floor(start.sample.position) + 1, end.sample.position];
      let inside = 0;
      for (let vertex = first; vertex < to; vertex++) if (isLoose[vertex]) inside++;
      spare += inside;
      const areChords = inside > 0 && isLine(track.cubics[first]) && isLine(track.cubics[first - 1]);
      if (kind === "line") straight += inside;
      // A fit passes through as many samples as it has terms, whatever their noise.
      else if (areChords && samples.length > TERMS[kind]) curved += inside;
      if (inside > 0 && samples.length > TERMS[kind] + 1 && !hidesNoise(primitive, rounding / unit)) {
        note(residualIn(primitive), fit.length);
        if (areChords) chords += inside;
      }
      if (Number.isInteger(to) && to < track.count && isSlightKink(track, to)) {
        spare++;
        const arm = Math.min(track.lengthOf(to - 1), track.lengthOf(to));
        note((arm * Math.abs(track.turnAt(to))) / KINK_PER_RESIDUAL, arm);
      }
    }
  }
  // Where the cut needs as many joints as there are vertices, it has only put them elsewhere.
  const surplus = Math.min(spare, total - joints + kinks);
  // Chance puts a spare vertex beside a joint, so a plain shape such as a circle excuses none.
  const excused = excusedWith(Math.min(CHANCE_SPARE, joints));
  return {
    size: quantile(residuals, RESIDUAL_RANK),
    count: residuals.length,
    evidence: residuals.length + chords / CHORDS_PER_PRIMITIVE,
    spareShare: (surplus - excused) / total || 0,
    curvedShare: curved / (total - straight) || 0,
  };
}

/** An arc may only stand in for a free curve, so it counts with the mean of its own residual and that curve's. */
function residualIn({ kind, fit, samples: { length } }: Primitive): number {
  const variance = (model: PrimitiveKind): number =>
    ((fit.errors[model] / fit.weight) * length) / (length - TERMS[model]);
  const other = kind === "arc" && length > TERMS.free + 1 ? "free" : kind;
  return (variance(kind) * variance(other)) ** (1 / 4);
}

/** A line shows none of a bitmap's noise if it follows its rows or diagonals, or if the tracer has made it straight. */
function hidesNoise(primitive: Primitive, rounding: number): boolean {
  const { kind, fit } = primitive;
  const followsGrid = Math.abs(Math.sin(4 * fit.angle(kind, 0))) < 4 * VISIBLE_TURN;
  return kind === "line" && (followsGrid || residualIn(primitive) < rounding);
}
