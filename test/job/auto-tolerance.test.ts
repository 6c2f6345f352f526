import { describe, expect, test } from "vitest";
import { contoured } from "../../support/artwork/forms";
import type { Curve, Place } from "../../support/measure";
import { randomOf } from "../../support/random";
import { filled, lines, openPath, polar, sample, TURN } from "../fixtures/shapes";
import { type Art, resultOf } from "../../support/jobs";

const loop = (count: number, at: (angle: number) => Place) => {
  const places = sample(count, (t) => at(TURN * t)).slice(1);
  return lines([...places, places[0]]);
};
const disc = (size: number, x = 0, count = 200) => loop(count, (angle) => polar(size / 2, angle, [x, 0]));
const layer = (...loops: Curve[][]) => ({ network: filled(...loops) }) as Art;
const CLEAN = { mode: "clean" } as const;
const toleranceOf = (...art: Art[]) => resultOf(art).tolerance;

describe("the automatic tolerance", () => {
  test("is an 800th of a lone drawn shape", () => {
    expect([40, 80, 400].map((size) => toleranceOf(layer(disc(size))))).toEqual([0.05, 0.1, 0.5]);
  });

  test("is for a word a 400th of a letter, whatever its holes and dots", () => {
    const letters = [0, 100, 200, 300, 400, 500].flatMap((x) => [disc(80, x), disc(30, x), disc(5, x + 45)]);
    expect(toleranceOf(layer(...letters))).toBe(0.2);
  });

  test("gives each layer of a sheet its own", () => {
    const wavy = loop(400, (angle) => polar(20 + 0.4 * Math.sin(9 * angle), angle));
    const [alone, together] = [[layer(wavy)], [layer(wavy), layer(disc(800, 2000))]].map((art) => resultOf(art));
    expect(together.layers[0].network).toEqual(alone.layers[0].network);
    expect([alone.tolerance, together.tolerance]).toEqual([0.05, 1]);
    expect([alone.finestTolerance, together.finestTolerance]).toEqual([0.05, 0.05]);
  });

  test("takes pieces that are joined as one shape", () => {
    expect(toleranceOf(...disc(400, 0, 100).map((line) => ({ network: openPath([line]) }) as Art))).toBe(0.5);
  });

  test("rises until a trace loses its noise", () => {
    const random = randomOf(1);
    const rough = loop(100, (angle) => polar(40 + random.signed(0.25), angle));
    const { tolerance, pointsAfter } = resultOf([layer(rough)], CLEAN);
    expect(tolerance).toBeGreaterThan(2 * 0.25);
    expect(pointsAfter).toBe(4);
  });

  test("clears the noise of an outline that was traced along pixels, within a pixel", () => {
    const traced = contoured(filled(disc(80, 100).map((curve) => curve.map(([x, y]) => [x, y + 100]))));
    const { tolerance, pointsAfter } = resultOf([{ network: traced } as Art], CLEAN);
    expect(tolerance).toBeLessThanOrEqual(1);
    expect(pointsAfter).toBe(4);
  });

  test("rises for chords that sag by under a 400th, but not for a polygon whose sides show", () => {
    // The sag is 1 − cos(π / count) of the radius: a 526th of the width for 36 sides, and a 318th for 28.
    expect([36, 28].map((count) => resultOf([layer(disc(80, 0, count))], CLEAN).pointsAfter)).toEqual([4, 28]);
  });
});
