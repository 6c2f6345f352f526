/** Clean never adds a bump: a contour gains no wiggle that its input lacked. */
import { expect, test } from "vitest";
import { mergeNetwork } from "../../shared";
import { type Curve, flatten, loopsOf } from "../../support/measure";
import { randomOf } from "../../support/random";
import { filled, lines, polar, sample, TURN } from "../fixtures/shapes";
import { Track } from "../../shared/path/track";
import { originalPieces } from "../../shared/path/path";
import { runToEnd } from "../../shared/steps";
import { addedWiggles } from "../../shared/modes/clean/check/wiggles";

/** The most that a loop turns against its own direction in one go, in degrees. It is 0 for a convex one. */
function deepestDent(loop: readonly Curve[]): number {
  const places = loop.flatMap((curve) => flatten(curve, 1e-4).slice(1));
  const headings = places.map(([x, y], i) => Math.atan2(y - places.at(i - 1)![1], x - places.at(i - 1)![0]));
  let [dent, deepest] = [0, 0];
  headings.forEach((heading, i) => {
    const turn = Math.atan2(Math.sin(heading - headings.at(i - 1)!), Math.cos(heading - headings.at(i - 1)!));
    deepest = Math.max(deepest, (dent = Math.max(0, dent - turn)));
  });
  return (deepest * 360) / TURN;
}

test.each([0.3, 1, 3])("convex shapes that are nearly alike stay convex, at a tolerance of %f", (tolerance) => {
  const random = randomOf(7);
  for (let round = 0; round < 12; round++) {
    const [power, flatness] = [random.between(1.15, 5), random.between(0.2, 1)];
    // Superellipses, whose like radii and levels tempt Clean to pull them together.
    const loops = [0, 1, 2].map((i) => {
      const size = 40 + random.signed(tolerance / 2);
      const places = sample(90, (t) => {
        const [x, y] = polar(1, TURN * t).map((v) => size * Math.sign(v) * Math.abs(v) ** (2 / power));
        return [x + 120 * i, flatness * y + i * 0.1 * tolerance];
      }).slice(1);
      return lines([...places, places[0]]);
    });
    for (const source of ["drawn", "traced"] as const) {
      const { network } = mergeNetwork(filled(...loops), { mode: "clean", tolerance, source });
      expect(Math.max(...loopsOf(network).map(deepestDent))).toBeLessThan(8);
    }
  }
});

test("a step in a straight edge is found, and a sharpened corner is not", () => {
  const wigglesOf = (input: number[][], result: { cubic: number[]; position: number }[]) => {
    const track = runToEnd(Track.of(originalPieces({ cubics: input, closed: false, anchors: new Map() }), false));
    return runToEnd(addedWiggles(result, { track, noise: 0.02, reach: 1, cornerAngle: 0.5 }));
  };
  const line = (x0: number, y0: number, x1: number, y1: number) => [x0, y0, x0, y0, x1, y1, x1, y1];
  const stepped = [
    { cubic: line(0, 0, 49, 0), position: 0 },
    { cubic: [49, 0, 50, 0, 50, 0.6, 51, 0.6], position: 0.49 },
    { cubic: line(51, 0.6, 100, 0.6), position: 0.51 },
  ];
  expect(wigglesOf([line(0, 0, 100, 0)], stepped)).toEqual([1]);
  const blunt = [line(0, 0, 49, 0), [49, 0, 49.5, 0, 50, 0.5, 50, 1], line(50, 1, 50, 50)];
  const sharp = [
    { cubic: line(0, 0, 50, 0), position: 0 },
    { cubic: line(50, 0, 50, 50), position: 1.5 },
  ];
  expect(wigglesOf(blunt, sharp)).toEqual([]);
});
