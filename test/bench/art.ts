/** The art on which simplifiers are compared: our own, from formulas and seeded noise, about 400 px wide. */
import type { VectorNetwork } from "../../shared";
import { type Curve, cutAt, leaving, type Place } from "../fixtures/measure";
import { randomOf } from "../fixtures/random";
import {
  filled,
  lines,
  openPath,
  polar,
  sample,
  splineThrough,
  staircase,
  transformed,
  TURN,
} from "../fixtures/shapes";
import { coast, pencil, SAMPLES } from "../playground/samples";

/** A round shape with seeded lobes. */
function blob(seed: number) {
  const random = randomOf(seed);
  const lobes = [2, 3, 5, 7].map((times) => ({
    times,
    phase: random.between(0, TURN),
    height: random.between(50, 90) / times,
  }));
  return (t: number) =>
    polar(
      lobes.reduce((sum, { times, phase, height }) => sum + height * Math.sin(times * TURN * t + phase), 140),
      TURN * t,
    );
}

/** Both sides of a stroke that swells and thins, as a brush tool leaves them. */
function brush(): Curve[] {
  const spine = (t: number) => [400 * t + 45 * Math.sin(11 * t), 110 * Math.sin(8 * t) * (1 - 0.4 * t)];
  const side = (sign: number) =>
    sample(120, (t) => {
      const [[x, y], [dx, dy]] = [spine(t), leaving([spine(t - 1e-4), spine(t + 1e-4)])!];
      const width = sign * Math.sin(Math.PI * t) * (11 + 4 * Math.sin(23 * t));
      return [x - width * dy, y + width * dx];
    });
  return [...splineThrough(side(1)), ...splineThrough(side(-1).reverse())];
}

/** Straight flanks and arcs, all cut into short lines, as CAD programs export them. */
function gear(): Curve[] {
  const tooth = (i: number): Place[] => [
    ...sample(8, (t) => polar(150, (TURN * (i + 0.45 * t)) / 9)),
    ...sample(8, (t) => polar(195, (TURN * (i + 0.58 + 0.29 * t)) / 9)),
  ];
  return lines([...Array.from({ length: 9 }, (_, i) => tooth(i)).flat(), polar(150, 0)]);
}

const spiral = () => lines(sample(700, (t) => polar(4 * Math.exp(3.9 * t), 4.5 * TURN * t)));
const overCut = () => splineThrough(sample(14, blob(5))).flatMap((curve) => cutAt(curve, [0.2, 0.35, 0.7, 0.8]));

export const ART: Record<string, VectorNetwork> = {
  "pencil stroke": pencil(300)[0].network,
  "brush outline": filled(brush()),
  "traced leaf": SAMPLES["Traced leaf"]()[0].network,
  "pixel outline": transformed(
    filled(lines(staircase(sample(3000, (t) => blob(2)(t).map((value) => 1.25 * value))))),
    0.8,
  ),
  coastline: transformed(coast(700)[0].network, 0.1),
  "CAD gear": filled(gear()),
  spiral: openPath(spiral()),
  "over-cut curves": filled(overCut()),
};
