/** The tools that several stages share, against closed formulas. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { boundBetween } from "../../shared/bound/between-paths";
import { arcCubic } from "../../shared/geometry/arc";
import { crossings, curveShift, lineCubic } from "../../shared/geometry/cubic";
import { FlatCubics } from "../../shared/geometry/flat-cubics";
import { Projection } from "../../shared/geometry/projection";
import { Residuals, Skyline } from "../../shared/numeric/skyline";
import { originalPieces } from "../../shared/path/path";
import { Track } from "../../shared/path/track";
import { runToEnd } from "../../shared/steps";

const SEEDED = { seed: 1, numRuns: 200 };
const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });

test("on a straight cubic of uneven speed, arc length is distance, both ways", () => {
  const cubics = [lineCubic(-50, 0, 0, 0), [0, 0, 5, 0, 20, 0, 100, 0]];
  const track = runToEnd(Track.of(originalPieces({ cubics, closed: false, anchors: new Map() }), false));
  fc.assert(
    fc.property(between(0, 150), (arcLength) => {
      const position = track.positionAt(arcLength);
      track.moveTo(position);
      expect(Math.abs(track.x + 50 - arcLength)).toBeLessThan(0.1);
      expect(track.arcLengthAt(position)).toBeCloseTo(track.x + 50, 9);
    }),
    SEEDED,
  );
});

test("the crossings of (t − a)(t − b)(t − c) are a, b and c", () => {
  fc.assert(
    fc.property(between(0.01, 0.3), between(0.31, 0.6), between(0.61, 0.99), (a, b, c) => {
      // Its control values are its polar form at 0 and 1.
      const polar = (u: number, v: number, w: number) =>
        u * v * w -
        ((a + b + c) * (u * v + v * w + w * u)) / 3 +
        ((a * b + b * c + c * a) * (u + v + w)) / 3 -
        a * b * c;
      const found = crossings(polar(0, 0, 0), polar(0, 0, 1), polar(0, 1, 1), polar(1, 1, 1));
      expect(found).toEqual([a, b, c].map((root) => expect.closeTo(root, 10)));
    }),
    SEEDED,
  );
  expect(crossings(-1, 1, -1, 1)).toEqual([expect.closeTo(0.5, 4)]);
});

test("the bound between an arc and its chord is the sagitta, however the chord is cut", () => {
  fc.assert(
    fc.property(between(0.2, 1.5), between(0, 1), between(0.01, 10), (turn, share, unit) => {
      const sagitta = 5 * Math.tan(turn / 4);
      const chord = [lineCubic(0, 0, 10 * share, 0), lineCubic(10 * share, 0, 10, 0)];
      const arc = [arcCubic(0, 0, 10, 0, turn)];
      for (const bound of [boundBetween(chord, arc, unit), boundBetween(arc, chord, unit)]) {
        expect(bound).toBeGreaterThanOrEqual(sagitta - 1e-9);
        expect(bound).toBeLessThan(1.15 * sagitta + 0.01 * unit);
      }
    }),
    SEEDED,
  );
});

test("a point beside a line projects on its foot, and one beyond it on its end", () => {
  const [curves, projection] = [new FlatCubics(1), new Projection(2)];
  curves.set(0, lineCubic(0, 0, 10, 0));
  projection.xs.set([4, 13]);
  projection.ys.set([2, 4]);
  projection.feet.set([0.5, 0.9]);
  projection.project(curves, 1, 0, 2, true);
  expect(Array.from(projection.feet)).toEqual([expect.closeTo(0.4, 9), 1]);
  expect(Array.from(projection.errors)).toEqual([expect.closeTo(-2, 9), expect.closeTo(5, 9)]);
});

test("least squares finds the line through (0, 1), (1, 2) and (2, 5), and what it gains", () => {
  const [system, residuals] = [new Skyline([0, 0, 0]), new Residuals(3, 3)];
  // The unknowns are the height, one that is not used, and the slope.
  residuals.cells.set([1, 0, 0, -1, 1, 0, 1, -2, 1, 0, 2, -5]);
  residuals.count = 3;
  system.addRows(0, residuals);
  expect(system.solve()).toBeCloseTo(30 - 2 / 3, 9);
  expect(Array.from(system.values)).toEqual([2 / 3, 0, 2].map((value) => expect.closeTo(value, 9)));
});

test.each([
  [0, 0, 0],
  [9, 0, 4],
  [0, 9, 4],
  [4, 4, 3],
  // At t = 0.4 the slope, 3·(−0.12a + 0.32b), is zero.
  [8, 3, 4.32],
])("handles that move by %d and %d move their cubic by at most %d", (a, b, most) => {
  expect(curveShift(a, b)).toBeCloseTo(most, 12);
});
