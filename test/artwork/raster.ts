/** Paints a filled network into grey pixels. */
import type { VectorNetwork } from "../../shared";
import { flatten, loopsOf } from "../fixtures/measure";

/** Each row of pixels is crossed this many times. Along a row the cover is exact. */
const SCANS = 8;
const MARGIN = 2;

export interface Raster {
  /** The share of each pixel that is covered, row by row. */
  readonly cover: Float64Array;
  readonly width: number;
  readonly height: number;
  /** Where the first pixel's corner lies, in pixels. */
  readonly left: number;
  readonly top: number;
}

export function rasterOf(network: VectorNetwork, scale: number): Raster {
  const rings = loopsOf(network).map((curves) =>
    curves.flatMap((curve) => flatten(curve, 0.01 / scale)).map(([x, y]) => [scale * x, scale * y]),
  );
  const [[left, width], [top, height]] = [0, 1].map((axis) => {
    const values = rings.flat().map((place) => place[axis]);
    const low = Math.floor(values.reduce((a, b) => Math.min(a, b))) - MARGIN;
    return [low, Math.ceil(values.reduce((a, b) => Math.max(a, b))) + MARGIN - low];
  });

  const scans = Array.from({ length: height * SCANS }, () => [] as [x: number, winding: number][]);
  for (const ring of rings) {
    ring.forEach((from, i) => {
      const to = ring[(i + 1) % ring.length];
      const [a, b] = [from, to].map(([, y]) => (y - top) * SCANS - 0.5);
      for (let scan = Math.ceil(Math.min(a, b)); scan < Math.max(a, b); scan++)
        scans[scan].push([from[0] + ((to[0] - from[0]) * (scan - a)) / (b - a) - left, Math.sign(b - a)]);
    });
  }

  const isEvenOdd = network.regions![0].windingRule === "EVENODD";
  const cover = new Float64Array(width * height);
  scans.forEach((crossings, scan) => {
    const row = Math.floor(scan / SCANS) * width;
    let [winding, from] = [0, 0];
    for (const [to, turn] of crossings.sort((a, b) => a[0] - b[0])) {
      if (isEvenOdd ? winding % 2 : winding)
        for (let x = Math.floor(from); x < to; x++) cover[row + x] += (Math.min(to, x + 1) - Math.max(from, x)) / SCANS;
      [winding, from] = [winding + turn, to];
    }
  });
  return { cover, width, height, left, top };
}
