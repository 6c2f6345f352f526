/** Seeded networks with everything that real files hold, in small. */
import type { VectorNetwork, VectorRegion, VectorSegment, VectorVertex } from "../../shared/graph/types";
import { backward, type Curve, cutAt, gap, mix, type Place } from "../fixtures/measure";
import { type Random, randomOf } from "../fixtures/random";
import { lines, polar, sample, segmentOf, splineThrough, staircase, TURN } from "../fixtures/shapes";

/** Cubics from one place to another, in one of the styles in which paths come. */
function stretchBetween(random: Random, from: Place, to: Place): Curve[] {
  const size = gap(from, to) || 40;
  const [bulge, waves, ripple] = [random.signed(size / 2), random.between(1, 5), random.signed(size / 8)];
  const heading = random.between(0, TURN);
  const shape = (t: number) => {
    const place = polar(Math.sin(Math.PI * t) * bulge, heading + (gap(from, to) ? 0 : 3 * t), mix(from, to, t));
    return polar(ripple * Math.sin(Math.PI * t) * Math.sin(waves * TURN * t), heading + 1, place);
  };
  const held = (places: Place[]) => [from, ...places.slice(1, -1), to];
  const shaken = (size: number, places: Place[]) =>
    places.map(([x, y]) => [x + random.signed(size), y + random.signed(size)]);
  const places = sample(random.whole(2, 30), shape);
  const anywhere = () => shaken(size, [mix(from, to, 0.5)])[0];
  const cuts = () => Array.from({ length: random.whole(0, 5) }, () => random.between(0.02, 0.98)).sort();
  return random.pick([
    () => lines(held(places)),
    () => lines(held(shaken(random.pick([0.2, 1, 4]), places))),
    () => splineThrough(held(places)),
    () => splineThrough(held(shaken(random.pick([0.3, 3]), places))),
    () => lines([from, ...staircase(sample(40, shape)), to]),
    () => lines([from, ...cuts().map((t) => mix(from, to, t)), to]),
    () => lines([from, ...cuts().map(() => mix(from, to, random.between(-0.2, 1.2))), to]),
    () =>
      lines(
        held(places).flatMap((place, i) =>
          i > 0 && random.chance(0.3) ? [...shaken(random.pick([0, 1e-3]), [place]), place] : [place],
        ),
      ),
    () => cutAt([from, random.chance(0.2) ? from : anywhere(), anywhere(), to], cuts()),
  ])();
}

/** One open path, with its segments in order. */
export function generatedStroke(seed: number): Curve[] {
  const random = randomOf(seed);
  const stops = Array.from({ length: random.whole(2, 5) }, () => [random.signed(50), random.signed(50)]);
  return stops.slice(1).flatMap((stop, i) => stretchBetween(random, stops[i], stop));
}

export function generatedNetwork(seed: number): VectorNetwork {
  const random = randomOf(seed);
  const vertices: VectorVertex[] = [];
  const segments: VectorSegment[] = [];
  const regions: VectorRegion[] = [];
  const backwardShare = random.pick([0, 0, 0.3, 1]);
  const place = (index: number) => [vertices[index].x, vertices[index].y];
  const vertex = ([x, y]: Place) => vertices.push({ x, y, ...(random.chance(0.004) && { cornerRadius: 2 }) }) - 1;
  const edge = (from: number, to: number) => {
    let start = from;
    return stretchBetween(random, place(from), place(to)).map((curve, i, all) => {
      const [a, b] = [start, (start = i + 1 < all.length ? vertex(curve[3]) : to)];
      return (
        segments.push(random.chance(backwardShare) ? segmentOf(backward(curve), b, a) : segmentOf(curve, a, b)) - 1
      );
    });
  };
  const region = (...loops: number[][]) =>
    regions.push({
      windingRule: random.pick(["NONZERO", "EVENODD"] as const),
      loops,
      fills: [regions.length],
      fillStyleId: "",
    });
  const turned = (loop: number[]) => {
    const first = random.whole(0, loop.length - 1);
    return [...loop.slice(first), ...loop.slice(0, first)];
  };
  const reversed = (loop: number[]) => [...loop].reverse();

  for (let shape = random.whole(1, 2); shape > 0; shape--) {
    const radius = random.pick([0.5, 4, 50, 50, 50]);
    const centre = [random.signed(100), random.signed(100)];
    const [a, b, c] = [0, 2, 4].map((angle) => vertex(polar(radius, angle + random.signed(0.5), centre)));
    const around = () => [...edge(a, b), ...edge(b, c), ...edge(c, a)];
    const shared = () => edge(a, b);
    random.pick([
      () => [edge(a, b), edge(b, c)],
      () => [edge(a, b), edge(a, c), edge(a, a)],
      around,
      () => region(turned(around())),
      () => region(turned(reversed(around())), turned(edge(c, c))),
      () => region(turned(edge(a, a))),
      () => region([...edge(a, b), ...edge(b, c)].slice(random.whole(0, 1))),
      (middle = shared()) => [
        region(turned([...middle, ...edge(b, a)])),
        region(turned([...reversed(middle), ...edge(a, c), ...edge(c, b)])),
      ],
      (spur = shared()) => region(turned([...spur, ...reversed(spur), ...edge(a, c), ...edge(c, a)])),
    ])();
  }
  return { vertices, segments, regions };
}
