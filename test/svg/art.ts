/** Path data with too many points, and ways to measure what comes back that share no code with the product. */
import svgpath from "svgpath";
import type { Curve, Place } from "../../support/measure";

export const places = (count: number, at: (share: number) => Place) =>
  Array.from({ length: count + 1 }, (_, i) => at(i / count));
export const points = (list: readonly Place[], decimals = 4) =>
  list.map((place) => place.map((value) => Number(value.toFixed(decimals)))).join(" ");

/** From the angle 0.3, so that no vertex is an extreme. */
export const ring = (radius: number, x = 0, y = 0, turn = 1, count = 90) =>
  places(count, (t) => [
    x + radius * Math.cos(0.3 + 2 * Math.PI * t * turn),
    y + radius * Math.sin(0.3 + 2 * Math.PI * t * turn),
  ]).slice(0, -1);
export const wave = (count = 120) => places(count, (t) => [200 * t, 100 + 30 * Math.sin(7 * t)]);

export const RING = `M${points(ring(50, 100, 100))}Z`;
export const WAVE = `M${points(wave())}`;

export const svg = (content: string, attributes = 'viewBox="0 0 200 200"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${attributes}>${content}</svg>`;

export const dataIn = (text: string) => [...text.matchAll(/\sd=["']([^"']*)/g)].map(([, d]) => d);

/** Each subpath as cubics, with the line that closes it. */
export function contoursOf(d: string, transform = ""): Curve[][] {
  const contours: Curve[][] = [];
  let start: Place;
  svgpath(d)
    .transform(transform)
    .abs()
    .unshort()
    .unarc()
    .iterate(([letter, ...v], _, x, y) => {
      const from = [x, y];
      if (letter === "M") return void (contours.push([]), (start = v));
      const to = { H: [v[0], y], V: [x, v[0]], Z: start }[letter.toUpperCase()] ?? v.slice(-2);
      const raised = (end: Place) => end.map((value, k) => value + (2 / 3) * (v[k] - value));
      const handles = { C: [v.slice(0, 2), v.slice(2, 4)], Q: [raised(from), raised(to)] }[letter] ?? [from, to];
      if (letter.toUpperCase() !== "Z" || x !== to[0] || y !== to[1]) contours.at(-1).push([from, ...handles, to]);
    });
  return contours;
}

export const curvesIn = (d: string, transform = "") => contoursOf(d, transform).flat();
