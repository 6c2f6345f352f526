/** Live corners are judged by the host's own drawing of radii. CASES=500 tries more of the generated cases. */
import { describe, expect, test } from "vitest";
import { mergeNetwork, type MergeNetworkOptions, type VectorNetwork } from "../../shared";
import { withRadiiDrawn } from "../../shared/live-corners/as-drawn";
import { runToEnd } from "../../shared/steps";
import { curvesOf, cutAt, distanceBetween, flatten, gap, isLine, loopsOf, type Place } from "../../support/measure";
import { type Random, randomOf } from "../../support/random";
import { drawnCurves, outlined, polygon, radiiOf, rectangle } from "../fixtures/rounded";
import { filled, lines, polar, sample, TURN } from "../fixtures/shapes";
import { networkOfPath } from "../../playground/svg/path-network";

const CASES = Number(process.env.CASES ?? 25);
const live = (network: VectorNetwork, options: MergeNetworkOptions = {}) =>
  mergeNetwork(network, { mode: "clean", tolerance: 0.5, liveCorners: true, ...options });
const path = (d: string) => networkOfPath(d, "NONZERO");
const card = (radius: number) => outlined(polygon(rectangle(200, 120), radius));
const star = (tips: number, inner: number) =>
  sample(2 * tips, (t) => polar(Math.round(2 * tips * t) % 2 ? inner : 100, TURN * t)).slice(1);

/** Both sides of each radius are lines, and the trims fit on each edge in float32. */
function expectMeasuredOnly(network: VectorNetwork) {
  const stored = network.vertices.map(({ x, y }) => [Math.fround(x), Math.fround(y)]);
  const trims = network.vertices.map(({ cornerRadius }, vertex) => {
    if (!cornerRadius) return 0;
    const sides = network.segments.flatMap(({ start, end }, i) => (start === vertex || end === vertex ? [i] : []));
    expect(sides.map((i) => isLine(curvesOf(network)[i]))).toEqual([true, true]);
    const [a, b] = sides.map((i) => {
      const far = stored[network.segments[i].start + network.segments[i].end - vertex];
      return Math.atan2(far[1] - stored[vertex][1], far[0] - stored[vertex][0]);
    });
    return Math.fround(cornerRadius) / Math.abs(Math.tan((a - b) / 2));
  });
  for (const { start, end } of network.segments) {
    const length = Math.hypot(stored[start][0] - stored[end][0], stored[start][1] - stored[end][1]);
    expect(trims[start] + trims[end]).toBeLessThanOrEqual(length * (1 + 1e-12));
  }
}

/** How many turns about the mean of its points take the drawn points to themselves. */
function orderOf(network: VectorNetwork) {
  const points = drawnCurves(network).flat();
  const centre = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
  const turned = ([x, y]: Place, angle: number) =>
    polar(gap([x, y], centre), Math.atan2(y - centre[1], x - centre[0]) + angle, centre);
  const isSame = (order: number) => points.every((p) => points.some((q) => gap(turned(p, TURN / order), q) < 1e-6));
  return [8, 7, 6, 5, 4, 3, 2, 1].find(isSame)!;
}

describe("a fillet", () => {
  test("becomes the point where its lines meet, in finished art too", () => {
    const { network, report } = live(card(16));
    expect(network.vertices.map(({ x, y }) => [x, y]).sort()).toEqual(rectangle(200, 120).sort());
    expect(radiiOf(network)).toEqual([16, 16, 16, 16]);
    expect(report).toMatchObject({ segmentsAfter: 4, lines: 4, arcs: 0, liveCorners: 4 });
    expect(report.deviation).toBeLessThan(1e-9);
  });

  test("may be several cubics", () => {
    const corner = path("M0 0L100 0A20 20 0 0 1 117.32051 30L67.32051 116.60255");
    expect(corner.segments).toHaveLength(4);
    expect(live(corner).network.vertices[1]).toMatchObject({ x: expect.closeTo(134.641, 3), y: 0, cornerRadius: 20 });
  });

  test("is two corners at a round end", () => {
    const { network } = live(path("M50 0H250A50 50 0 0 1 250 100H50A50 50 0 0 1 50 0Z"));
    const places = network.vertices.map(({ x, y }) => [x, y].map((value) => Math.round(1e9 * value) / 1e9 + 0));
    expect([places.sort(), radiiOf(network)]).toEqual([rectangle(300, 100).sort(), [50, 50, 50, 50]]);
  });

  test.each([
    [15.99, 16],
    [7.502, 7.5],
    [7.3, 7.3],
    [7.25, 7.25],
  ])("of radius %d gets %d", (drawn, radius) => {
    expect(radiiOf(live(card(drawn)).network)).toEqual(Array(4).fill(radius));
  });

  test("has the radius of its like in another contour, and not that of one that differs", () => {
    const radii = [12.333, 12.347, 12.8].map((radius, i) => polygon(rectangle(90, 90, [100 * i, 0]), radius));
    expect([...new Set(radiiOf(live(outlined(...radii)).network))]).toEqual([12.34, 12.8]);
  });

  test("does not move toward a round number if it would meet another curve", () => {
    const [outer, inner] = [polygon(rectangle(200, 120), 15.98), polygon(rectangle(9, 9, [4.685, 4.685]), 0)];
    const [radius] = radiiOf(live(outlined(outer, inner)).network);
    // The middle of the arc lies r·(1 − √½) from each side.
    expect(radius * (1 - Math.SQRT1_2)).toBeLessThan(4.685);
    expect(radius).toBeCloseTo(15.98, 2);
  });
});

describe("an arc stays", () => {
  test.each([
    ["at a very sharp corner", outlined(polygon(star(4, 15), 2)), 4],
    ["if it is a squircle", path("M0 0H60C95 0 100 5 100 40V100"), 0],
    ["if it meets a line at an angle", path("M0 0H60A60 60 0 0 1 100 40V100"), 0],
    ["if it runs into a curve", path("M0 0H60A40 40 0 0 1 100 40C100 70 120 80 130 100"), 0],
    [
      "on a border of two contours",
      path("M0 0H60A40 40 0 0 1 100 40V100H0ZM20 0H60A40 40 0 0 1 100 40V80H150V-50H20Z"),
      0,
    ],
  ])("%s", (_, network, count) => expect(radiiOf(live(network).network)).toHaveLength(count));

  test("on a border of two regions", () => {
    const network = card(16);
    const regions = [network.regions![0], network.regions![0]];
    expect(radiiOf(live({ ...network, regions }).network)).toEqual([]);
  });

  test("at a pin, and outside what may change", () => {
    expect(radiiOf(live(card(16), { pinned: [0] }).network)).toHaveLength(3);
    expect(radiiOf(live(card(16), { only: [0, 1, 2] }).network)).toHaveLength(1);
  });

  test("where a longer edge would enlarge the rounding next to it", () => {
    const network = path("M0 100V0H20A10 10 0 0 1 30 10V100");
    const withRadius = (cornerRadius: number) => ({
      ...network,
      vertices: network.vertices.map((vertex, i) => (i === 1 ? { ...vertex, cornerRadius } : vertex)),
    });
    expect([8, 25].map((radius) => radiiOf(live(withRadius(radius)).network))).toEqual([[8, 10], [25]]);
  });

  test("by default, and in the other modes", () => {
    expect(radiiOf(live(card(16), { liveCorners: undefined }).network)).toEqual([]);
    for (const mode of ["fewest-points", "one-curve"] as const) {
      expect(live(card(16), { mode })).toEqual(live(card(16), { mode, liveCorners: false }));
    }
  });
});

const SHAPES: Record<string, (random: Random) => Place[]> = {
  polygons: (random) => sample(random.whole(3, 8), (t) => polar(100, TURN * t)).slice(1),
  slots: (random) => rectangle(random.between(90, 200), random.between(10, 80)),
  stars: (random) => star(random.whole(4, 7), random.between(42, 60)),
};

describe.each(Object.entries(SHAPES))("rounded %s", (name, shape) => {
  function generated(seed: number) {
    const random = randomOf(seed);
    const [angle, shift] = [random.pick([0, random.between(0, TURN)]), random.pick([0, random.signed(900)])];
    const places = shape(random).map(([x, y]) => polar(Math.hypot(x, y), Math.atan2(y, x) + angle, [shift, shift]));
    // The larger radii do not fit, and are drawn smaller.
    const radius = random.pick([random.whole(2, 4), random.between(2, 40), random.between(40, 150)]);
    return { random, radius, source: polygon(places, radius) };
  }
  const seeds = Array.from({ length: CASES }, (_, seed) => seed);

  test("are drawn by the preview as by the host", () => {
    for (const { source } of seeds.map(generated)) {
      const [preview, host] = [loopsOf(runToEnd(withRadiiDrawn(source)))[0], loopsOf(outlined(source))[0]];
      expect(distanceBetween(preview, host, 1)).toBeLessThan(0.005);
    }
  });

  test("come back with all their corners, of one radius, if it fits", () => {
    for (const { source, radius } of seeds.map(generated).filter(({ radius }) => radius <= 4 || name === "slots")) {
      const radii = radiiOf(live(outlined(source)).network);
      expect(radii).toEqual(source.vertices.map(() => (Number.isInteger(radius) ? radius : radii[0])));
    }
  });

  test("keep the symmetry that Clean finds in a rough copy", () => {
    for (const { source, random } of seeds.slice(0, CASES / 2).map(generated)) {
      const places = loopsOf(outlined(source))[0].flatMap((curve) => flatten(curve, 0.05, 3).slice(1));
      const rough = places.map((place) => place.map((value) => value + random.signed(0.1)));
      const [plain, withCorners] = [false, true].map(
        (liveCorners) => live(filled(lines([...rough, rough[0]])), { liveCorners }).network,
      );
      expect(orderOf(withCorners) % orderOf(plain)).toBe(0);
    }
  });

  test("keep the bound as drawn, fit their edges, and are left by a second Clean", () => {
    for (const seed of seeds) {
      const { source, random } = generated(seed);
      const [loop] = loopsOf(outlined(source));
      const places = loop.flatMap((curve) => flatten(curve, 0.05, 3).slice(1));
      const rough = places.map((place) => place.map((value) => value + random.signed(0.1)));
      const cut = loop.flatMap((curve) => (isLine(curve) ? [curve] : cutAt(curve, [random.between(0.2, 0.8)])));
      const input = filled(random.pick([loop, cut, lines([places.at(-1)!, ...places]), lines([...rough, rough[0]])]));
      const tolerance = random.pick([0.3, 0.5, 1]);
      const { network, report } = live(input, { tolerance });

      expectMeasuredOnly(network);
      expect(report.deviation, `seed ${seed}`).toBeLessThan(tolerance);
      const distance = distanceBetween(curvesOf(input), drawnCurves(network), tolerance);
      expect(distance, `seed ${seed}`).toBeLessThanOrEqual(report.deviation + 0.003 * tolerance);
      const corners = network.vertices.filter(({ cornerRadius }) => cornerRadius);
      expect(live(network, { tolerance }).network.vertices, `seed ${seed}`).toEqual(expect.arrayContaining(corners));
    }
  });
});
