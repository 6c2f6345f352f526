/** Paints a filled network into grey pixels. */
import type { VectorNetwork } from "../../shared";
import { flatten, loopsOf } from "../measure";
import { randomOf } from "../random";

/** Each row of pixels is crossed this many times. Along a row the cover is exact. */
const SCANS = 8;
/** Pixels of paper around the drawing, enough for a scan's blur. */
const MARGIN = 4;
/** The binomial filter that is nearest to a Gaussian blur of 1.2 pixels. */
const BLUR = [1, 6, 15, 20, 15, 6, 1].map((weight) => weight / 64);
/** The grain of a scan is even up to this share of full black. It shifts an edge by up to half a pixel. */
const GRAIN = 0.15;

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

/** The picture as a scanner gives it: blurred, and with seeded grain. */
export function scanOf(raster: Raster): Raster {
  function blurred(values: Float64Array, step: number): Float64Array {
    const sums = new Float64Array(values.length);
    BLUR.forEach((weight, k) => {
      const shift = (k - (BLUR.length >> 1)) * step;
      const end = Math.min(values.length, values.length - shift);
      for (let i = Math.max(0, -shift); i < end; i++) sums[i] += weight * values[i + shift];
    });
    return sums;
  }
  const random = randomOf(1);
  const cover = blurred(blurred(raster.cover, 1), raster.width).map((share) => share + random.signed(GRAIN));
  return { ...raster, cover };
}
