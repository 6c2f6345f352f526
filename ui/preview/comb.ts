/**
 * The curvature comb: teeth on the outside of each bend, longer where it is tighter, and a line along their tips. The
 * line is level over a circular arc, crosses the path at an inflection, and breaks at a joint where curvature jumps.
 * A tooth goes by the square root of the curvature, so that a logo's wide sweeps and its small letters both get some.
 */
import { cubicAt, cubicSlopeAt, norm, roughLength } from "../../shared/geometry/cubic";
import type { Steps } from "../../shared/steps";
import type { Painter } from "./painted-layer";
import { project, UNSEEN } from "./shapes";
import type { Size } from "./view";

/** Screen pixels: between teeth, the tooth at the drawing's usual curvature, and what the longest tends to. */
const SPACING = 4;
const USUAL_TOOTH = 14;
const LONGEST_TOOTH = 32;
/** Tips fan out around a small bend, and fewer would make their line a polygon. */
const FEWEST_TEETH = 16;
/** Bounds the work on a segment that is far larger than the view. */
const MOST_TEETH = 1024;
/** Enough segments to tell what is usual. */
const MOST_SAMPLED = 2048;
/** Radians. */
const LEAST_TURNING = 1e-3;

/** Whether the view got any teeth, and why not: the art is all straight lines, or no bend in sight is large enough. */
export type CombOutcome = "drawn" | "straight" | "unseen";

export interface Bend {
  readonly x: number;
  readonly y: number;
  /** The curvature vector, which points to the centre of the bend and is 1 / radius long. */
  readonly towardX: number;
  readonly towardY: number;
}

/** Null where the cubic stands still, as it does at an end without a handle. */
export function bendAt(c: ArrayLike<number>, t: number): Bend | null {
  const [dx, dy] = [cubicSlopeAt(c[0], c[2], c[4], c[6], t), cubicSlopeAt(c[1], c[3], c[5], c[7], t)];
  const second = (at: number): number =>
    6 * ((1 - t) * (c[at] - 2 * c[at + 2] + c[at + 4]) + t * (c[at + 2] - 2 * c[at + 4] + c[at + 6]));
  const turn = (dx * second(1) - dy * second(0)) / (dx * dx + dy * dy) ** 2;
  if (!Number.isFinite(turn)) return null;
  const [x, y] = [cubicAt(c[0], c[2], c[4], c[6], t), cubicAt(c[1], c[3], c[5], c[7], t)];
  return { x, y, towardX: -dy * turn, towardY: dx * turn };
}

/** The median over the comb's own area, in which neither long flat sides nor a few specks have much of a say. */
export function usualCurvature(cubics: Float64Array): number {
  const stride = 8 * Math.ceil(cubics.length / 8 / MOST_SAMPLED);
  const samples: { curvature: number; weight: number }[] = [];
  let turning = 0;
  for (let at = 0; at < cubics.length; at += stride) {
    const cubic = Array.from(cubics.subarray(at, at + 8));
    for (const t of [1 / 6, 1 / 2, 5 / 6]) {
      const bend = bendAt(cubic, t);
      const curvature = bend ? norm(bend.towardX, bend.towardY) : 0;
      const length = roughLength(cubic);
      samples.push({ curvature, weight: Math.sqrt(curvature) * length });
      turning += curvature * length;
    }
  }
  // Lines turn by rounding alone, which must not be blown up into teeth.
  if (!(turning > LEAST_TURNING)) return Infinity;
  let rest = samples.reduce((sum, { weight }) => sum + weight, 0) / 2;
  samples.sort((a, b) => a.curvature - b.curvature);
  return samples.find(({ weight }) => (rest -= weight) <= 0)?.curvature ?? Infinity;
}

export function combPicture(color: string, cubics: Float64Array, onPainted: (outcome: CombOutcome) => void): Painter {
  let usual: number | undefined;
  return function* (pen, view): Steps<void> {
    usual ??= usualCurvature(cubics);
    if (usual === Infinity) return onPainted("straight");
    const usualOnScreen = usual / view.zoom;
    let outcome: CombOutcome = "unseen";
    const on = new Float64Array(8);
    let drawn = 0;
    Object.assign(pen, { strokeStyle: color, lineWidth: 0.75 });
    for (let segment = 0; 8 * segment < cubics.length; segment++) {
      if (++drawn > MOST_TEETH) {
        drawn = 0;
        yield;
      }
      if (!project(view, cubics, segment, on)) continue;
      const span = roughLength(Array.from(on));
      if (span < SPACING) continue;
      const gaps = Math.min(Math.round(Math.max(span / SPACING, Math.min(span, FEWEST_TEETH))), MOST_TEETH);
      const [teeth, tips] = [new Path2D(), new Path2D()];
      let longest = 0;
      for (let tooth = 0; tooth <= gaps; tooth++) {
        const bend = bendAt(on, tooth / gaps);
        if (!bend) continue;
        const curvature = norm(bend.towardX, bend.towardY);
        const length = USUAL_TOOTH * Math.sqrt(curvature / usualOnScreen);
        // Long teeth are shortened smoothly, so that a spike stays in view and equal curvatures stay equal.
        const scale = curvature > 0 ? -length / curvature / norm(1, length / LONGEST_TOOTH) : 0;
        teeth.moveTo(bend.x, bend.y);
        for (const path of [teeth, tips]) path.lineTo(bend.x + scale * bend.towardX, bend.y + scale * bend.towardY);
        if (isOnScreen(bend, view)) longest = Math.max(longest, length);
      }
      drawn += gaps;
      if (longest < UNSEEN) continue;
      outcome = "drawn";
      pen.globalAlpha = 0.35;
      pen.stroke(teeth);
      pen.globalAlpha = 1;
      pen.stroke(tips);
    }
    onPainted(outcome);
  };
}

function isOnScreen({ x, y }: Bend, { width, height }: Size): boolean {
  return x >= 0 && y >= 0 && x <= width && y <= height;
}
