/** An exact line of 40 tolerances or more stays a line, and what only looks like one does not. */
import { expect, test } from "vitest";
import { type Curve, gap, isLine, mix, type Place } from "../../support/measure";
import { randomOf } from "../../support/random";
import { filled, lines, openPath, polar, ring, sample, staircase, TURN } from "../fixtures/shapes";
import { mergeKeepingPromises } from "./promises";

const DEGREE = TURN / 360;
const linesLeft = (network, tolerance = 1) => mergeKeepingPromises(network, { tolerance }).curves.filter(isLine);
const hasLine = (found: Curve[], a: Place, b: Place) =>
  found.some(([from, , , to]) => gap(from, a) + gap(to, b) < 1e-5);

/** A half turn of radius 20 to the left, from a place and a heading. */
const hook = (from: Place, heading: number) =>
  sample(24, (t) => polar(20, heading - TURN / 4 + (t * TURN) / 2, polar(20, heading + TURN / 4, from)));

test("two or three long lines that meet at shallow angles stay lines, whatever lies beyond them", () => {
  for (let seed = 0; seed < 100; seed++) {
    const random = randomOf(seed);
    let heading = random.between(0, TURN);
    const places = [[0, 0], polar(random.between(40, 150), heading)];
    for (let more = random.whole(1, 2); more > 0; more--) {
      heading += random.pick([-1, 1]) * random.between(3, 25) * DEGREE;
      places.push(polar(random.between(40, 150), heading, places.at(-1)));
    }
    const beyond = hook(places.at(-1)!, heading).slice(1);
    const found = linesLeft(openPath(lines([...places, ...beyond])));
    places.slice(1).forEach((place, i) => expect(hasLine(found, places[i], place), `seed ${seed}`).toBe(true));
  }
});

test.each([6, 11, 20, 30, 45, 60, 75])("the base of a pixel triangle whose sides rise by %i° stays a line", (slope) => {
  for (const width of [41, 46, 90, 301]) {
    const apex = [width / 2, -Math.max(9, (width / 2) * Math.tan(slope * DEGREE))];
    const side = (from: Place, to: Place) => sample(4 * width, (t) => mix(from, to, t));
    const steps = staircase([...side([0, -1], apex), ...side(apex, [width, -1])]);
    const found = linesLeft(filled(lines([[0, 0], ...steps, [width, 0], [0, 0]])));
    expect(hasLine(found, [width, 0], [0, 0]), `width ${width}`).toBe(true);
  }
});

test.each([5, 8, 12])("a level line between two stairs with treads of %i stays a line", (tread) => {
  const slope = (x: number) => [x, Math.max(0, Math.abs(x) - 30) / tread];
  const found = linesLeft(openPath(lines(staircase(sample(1000, (t) => slope(300 * t - 150))))));
  expect(found.some(([a, , , b]) => Math.abs(a[1]) + Math.abs(b[1]) < 1e-5 && gap(a, b) >= 60)).toBe(true);
});

test("long chords of a circle, the flat top of a pixel circle and the treads of a gentle slope are not edges", () => {
  expect(linesLeft(filled(ring(800, 100)))).toEqual([]);
  for (const radius of [300, 400.3, 700]) {
    const top = sample(4000, (t) => polar(radius, (TURN * (1 + 2 * t)) / 8));
    expect(linesLeft(openPath(lines(staircase(top))), 1.2)).toEqual([]);
  }
  const slope = staircase(sample(600, (t) => [600 * t, 12 * t]));
  expect(mergeKeepingPromises(openPath(lines(slope)), { tolerance: 1.2 }).curves).toHaveLength(1);
});

test.each([
  [7, 0.2],
  [12, 0.5],
  [28, 0.1],
  [28, 0.25],
])("the short flanks of a gear with %i round teeth stay lines at a tolerance of %d", (teeth, tolerance) => {
  const root = 1.6 * teeth;
  const outline = Array.from({ length: teeth }, (_, tooth) => {
    const at = (out: number, share: number) => polar(root + out, ((tooth + share) * TURN) / teeth + 0.1);
    const [foot, rise, fall, end] = [at(0, 0), at(5, 0.3), at(5, 0.6), at(0, 0.9)];
    const tip = [rise, mix(foot, rise, 1.2), mix(end, fall, 1.2), fall];
    return [...lines([foot, rise]), tip, ...lines([fall, end, at(0, tooth + 1 < teeth ? 1 : 1 - teeth)])];
  });
  const found = linesLeft(filled(outline.flat()), tolerance);
  for (const [up, , down] of outline) {
    for (const flank of [up, down]) expect(hasLine(found, flank[0], flank[3])).toBe(true);
  }
});
