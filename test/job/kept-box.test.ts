import { describe, expect, test } from "vitest";
import type { Network } from "../../playground/host";
import { IDENTITY, inverse, tightBox, transformNetwork } from "../../playground/host/geometry";
import type { Transform } from "../../shared/geometry/transform";
import { networkBounds } from "../../shared/graph/bounds";
import { withFrozenRim } from "../../shared/job/keep-box/holds";
import type { JobResult, Settings } from "../../shared/job/protocol/types";
import { runToEnd } from "../../shared/steps";
import { drawingsOf } from "../../support/artwork/drawings";
import { flattened } from "../../support/artwork/forms";
import { curvesOf, distanceBetween } from "../../support/measure";
import { randomOf } from "../../support/random";
import { arc, axes, polyline, ring, sampled, wave } from "../plugin/drivers/art";
import { MEASURING_ERROR, vertexNear } from "../plugin/drivers/measure";
import { nearly } from "../plugin/drivers/same-file";
import { onCanvas, resultOf } from "../../support/jobs";

const BOXED = { keepsBox: true, isPlacedByLayout: true };

/** `network` is in the layer's own coordinates. Returns the result in them too. */
function expectBoxKept(network: Network, settings: Partial<Settings>, picks = {}, transform: Transform = IDENTITY) {
  const art = transformNetwork(network, transform);
  const result = resultOf([{ network: art, transform, traits: BOXED }], settings, picks);
  const [{ network: merged }] = onCanvas(result);
  const local = transformNetwork(merged, inverse(transform));
  expect(Object.values(tightBox(local))).toEqual(
    Object.values(tightBox(network)).map((side) => expect.closeTo(side, 3)),
  );
  expect(distanceBetween(curvesOf(art), curvesOf(merged), result.tolerance)).toBeLessThan(
    result.deviation + result.tolerance / 100 + MEASURING_ERROR,
  );
  expect(result.deviation).toBeLessThanOrEqual(result.tolerance);
  expect(result.notes).toEqual([]);
  return { result, local };
}

describe.each(["clean", "fewest-points"] as const)("in %s, a layer that keeps its box has that very box", (mode) => {
  test("and loses most points, however it is turned, noisy or open", () => {
    let sharesLeft = 0;
    for (let seed = 0; seed < 24; seed++) {
      const random = randomOf(seed);
      const tolerance = random.pick([0.2, 0.5, 3]);
      const { vertices, segments } = random.pick([ring(), wave(0, 300), arc(0.1, 0.8)]);
      const noise = random.pick([0, tolerance / 10]);
      const shaken = vertices.map(({ x, y }) => ({ x: x + random.signed(noise), y: y + random.signed(noise) }));
      const angle = random.pick([0, random.whole(0, 359)]);
      const transform = axes(angle, angle + random.pick([90, -90, 40]), 50, -70);
      const { result } = expectBoxKept({ vertices: shaken, segments }, { mode, tolerance }, {}, transform);
      expect(result.pointsAfter, `seed ${seed}`).toBeLessThan(result.pointsBefore);
      sharesLeft += result.pointsAfter / result.pointsBefore;
    }
    expect(sharesLeft / 24).toBeLessThan(1 / 6);
  });

  test("with its ends, its pins and all outside a picked stretch unmoved", () => {
    const network = wave(0, 300);
    const only = { 0: Array.from({ length: 50 }, (_, i) => 10 + i) };
    for (const picks of [{ pinned: { 0: [16, 40] } }, { pinned: { 0: [16, 40] }, only }]) {
      const { local } = expectBoxKept(network, { mode, tolerance: 2 }, picks);
      const stays = (index: number) =>
        [0, 16, 40, 75].includes(index) || ("only" in picks && (index <= 10 || index >= 60));
      const lost = network.vertices.filter((vertex, index) => stays(index) && !vertexNear(local, vertex));
      expect([lost, local.vertices.length < 40]).toEqual([[], true]);
    }
  });

  test("when a long side wavers along it", () => {
    const edge = sampled((x) => ({ x, y: 0.3 * Math.sin(x / 5) }), 0, 200, 100).vertices;
    const { result } = expectBoxKept(polyline([...edge, { x: 100, y: 90 }], true), { mode, tolerance: 1 });
    expect(result.pointsAfter).toBeLessThan(15);
  });

  test("if its rim is frozen, which is the last resort", () => {
    const network = { ...ring(), regions: [] };
    const { only } = runToEnd(withFrozenRim({ network, pinned: [], only: null }, runToEnd(networkBounds(network)), 2));
    const result = resultOf([{ network }], { mode, tolerance: 2 }, { only: { 0: only! } });
    expect(result.pointsAfter).toBeLessThan(result.pointsBefore);
    expect(tightBox(onCanvas(result)[0].network)).toEqual(nearly(tightBox(network)));
  });

  test("on flattened icons, for few more points and with the symmetries that are found without it", () => {
    const [free, kept]: JobResult[][] = [[], []];
    for (const { network } of drawingsOf("material", 8)) {
      const art = flattened(network) as Network;
      free.push(resultOf([{ network: art }], { mode }));
      kept.push(expectBoxKept(art, { mode }).result);
    }
    const sum = (results: JobResult[], count: (result: JobResult) => number) =>
      results.reduce((all, result) => all + count(result), 0);
    const points = ({ pointsAfter }: JobResult) => pointsAfter;
    const symmetries = ({ found }: JobResult) => found?.symmetries.length ?? 0;
    // One point on each side would do.
    expect(sum(kept, points)).toBeLessThanOrEqual(sum(free, points) + 4 * free.length);
    expect(sum(kept, symmetries)).toBeGreaterThanOrEqual(sum(free, symmetries) - 1);
  });
});

test("One curve leaves its ends in place, and says that the box changes", () => {
  const network = wave(0, 300);
  const result = resultOf([{ network, traits: BOXED }], { mode: "one-curve", degree: 3 });
  const [{ network: merged }] = onCanvas(result);
  expect([0, 75].map((end) => vertexNear(merged, network.vertices[end]))).not.toContain(undefined);
  expect(result.notes).toEqual(["The box of “0” changes, so auto layout will shift the art and its neighbours."]);
  expect(result.alsoChanges).toEqual(["layout"]);
});
