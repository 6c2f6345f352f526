/**
 * Reads an outline at one scale of noise: it is cut into primitives as Clean would cut it, and what is left over is
 * measured.
 */
import { isLine } from "../../../geometry/cubic";
import { quantile, type Weighted } from "../../../numeric/quantile";
import { SLIGHT_TURN } from "../../../path/corners";
import { inTolerances, originalPieces, type Path, VISIBLE_TURN } from "../../../path/path";
import { Track } from "../../../path/track";
import type { Steps } from "../../../steps";
import { CHORDS_PER_PRIMITIVE, KINK_PER_RESIDUAL, NOISE_SHARE, RESIDUAL_RANK } from "../parameters";
import type { Primitive } from "../primitives";
import { type PrimitiveKind, TERMS } from "./profile";
import { samplesOf } from "./samples";
import { segment } from "./segmentation";
import { isSlightKink } from "./vertices";

export interface Residual {
  /** The root mean square distance of the outline from its primitives, in the paths' units. 0 for exact art. */
  readonly size: number;
  /** How many primitives say so. 0 if noise cannot be told from detail. */
  readonly evidence: number;
}

export interface ScaleResidual extends Residual {
  /** How many primitives have a residual. */
  readonly count: number;
  /** The share of the vertices off straight edges that are between chords of an arc or a curve. */
  readonly curvedShare: number;
}

/** In the units of the open `stretches`: `scale` is the noise that the cut assumes, and `rounding` that of exact art. */
export function* residualAt(stretches: readonly Path[], scale: number, rounding: number): Steps<ScaleResidual> {
  const unit = scale / NOISE_SHARE;
  const residuals: Weighted[] = [];
  const note = (residual: number, length: number): unknown =>
    residuals.push({ value: unit * residual, weight: Math.sqrt(length) });
  let [total, straight, curved, chords] = [0, 0, 0, 0];
  for (const stretch of stretches) {
    const path = yield* inTolerances(stretch, unit);
    const track = yield* Track.of(originalPieces(path), false);
    const { primitives } = yield* segment(yield* samplesOf(path, track, NOISE_SHARE, SLIGHT_TURN), false, NOISE_SHARE);
    total += track.count - 1;
    for (const primitive of primitives) {
      const { kind, fit, samples, start, end } = primitive;
      const [first, to] = [Math.floor(start.sample.position) + 1, end.sample.position];
      const inside = Math.ceil(to) - first;
      const areChords = inside > 0 && isLine(track.cubics[first]) && isLine(track.cubics[first - 1]);
      if (kind === "line") straight += inside;
      // A fit passes through as many samples as it has terms, whatever their noise.
      else if (areChords && samples.length > TERMS[kind]) curved += inside;
      if (inside > 0 && samples.length > TERMS[kind] + 1 && !hidesNoise(primitive, rounding / unit)) {
        note(residualIn(primitive), fit.length);
        if (areChords) chords += inside;
      }
      if (Number.isInteger(to) && to < track.count && isSlightKink(track, to)) {
        const arm = Math.min(track.lengthOf(to - 1), track.lengthOf(to));
        note((arm * Math.abs(track.turnAt(to))) / KINK_PER_RESIDUAL, arm);
      }
    }
  }
  return {
    size: quantile(residuals, RESIDUAL_RANK),
    count: residuals.length,
    evidence: residuals.length + chords / CHORDS_PER_PRIMITIVE,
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
