/** A stroke magnifies what its path does at a mitered join and at a flat cap. */
import { expect, test } from "vitest";
import { mergeNetwork, type VectorNetwork } from "../../shared";
import { mergeNetworkInSteps } from "../../shared/network/merge-network";
import { runToEnd } from "../../shared/steps";
import { curvesOf, jointsOf, type Place } from "../../support/measure";
import { lines, openPath, polar, sample, TURN } from "../fixtures/shapes";

const MODES = ["clean", "fewest-points"] as const;

function stroked(network: VectorNetwork, mode: (typeof MODES)[number], width: number, style = {}): VectorNetwork {
  const stroke = { color: "#000000ff", width, align: "center", cap: "butt", join: "miter", ...style } as const;
  const look = { fill: null, regionFills: {}, stroke, opacity: 1 };
  return runToEnd(mergeNetworkInSteps(network, { mode, tolerance: 0.5, look })).network;
}

function lastAngle(network: VectorNetwork): number {
  const curve = curvesOf(network).at(-1)!;
  const from = [curve[2], curve[1], curve[0]].find((place) => String(place) !== String(curve[3]))!;
  return Math.atan2(curve[3][1] - from[1], curve[3][0] - from[0]);
}

test.each(MODES)("a join stays on its side of the miter limit, in %s", (mode) => {
  // A limit of 4 bevels a corner whose sides are less than 2·asin(1/4) = 28.96° apart.
  const half: Place[] = [
    [0, 51.9],
    [100, 25.7],
  ];
  const arrow = openPath(lines([...half, [200, 0], ...half.map(([x, y]) => [x, -y]).reverse()]));
  const sharpest = (network: VectorNetwork) => 180 - Math.max(...jointsOf(network).map(({ turn }) => turn || 0));
  expect(sharpest(arrow)).toBeLessThan(28.96);
  expect(sharpest(stroked(arrow, mode, 20))).toBeLessThan(28.96);
  // With a round join nothing holds it, and Clean makes one line of each side.
  expect(sharpest(stroked(arrow, "clean", 20, { join: "round" }))).toBeGreaterThan(28.96);
});

test.each(MODES)("the flat cap of a thick stroke does not turn, in %s", (mode) => {
  const chords = openPath(lines(sample(12, (t) => polar(60, (t * TURN) / 4))));
  const cornerMove = (network: VectorNetwork) => (40 / 2) * Math.abs(lastAngle(network) - lastAngle(chords));
  expect(cornerMove(stroked(chords, mode, 40))).toBeLessThan(0.5);
  expect(cornerMove(stroked(chords, mode, 40, { cap: "round" }))).toBeGreaterThan(0.5);
});

test.each(MODES)("a thin stroke holds none of a pointer's jitter, in %s", (mode) => {
  const jitter = openPath(lines(sample(400, (t) => polar(20, 0.8 * TURN * t).map((v) => Math.round(2 * v) / 2))));
  expect(stroked(jitter, mode, 0.5)).toEqual(mergeNetwork(jitter, { mode, tolerance: 0.5 }).network);
});

test("a drawn line that ends level keeps that direction, whatever its stroke", () => {
  const bend = sample(20, (t) => polar(40, ((t - 1) * TURN) / 4, [300, 40]));
  const tail = openPath(lines([[0, 0], ...bend, [340, 44]]));
  expect(lastAngle(mergeNetwork(tail, { mode: "clean", tolerance: "auto" }).network)).toBeCloseTo(TURN / 4, 3);
});
