/** SVG's elliptical arcs as cubics of about a quarter turn at most, and how far those stray. svgpath finds the ellipse. */
import svgpath from "svgpath";
import { type Cubic, lineCubic, norm } from "../../geometry/cubic";

/** Rounded numbers make a quarter turn a little more, up to this (92°). A second cubic for it would be an idle point. */
const WIDEST_ANGLE = (92 * Math.PI) / 180;

/** The usual handle of a cubic for an arc of this angle on the unit circle. */
export function handleFor(angle: number): number {
  return (4 / 3) * Math.tan(angle / 4);
}

/** How far that cubic strays from the unit circle: (2/27)·sin⁶(θ/4)/cos²(θ/4). */
export function arcError(angle: number): number {
  return ((2 / 27) * Math.sin(angle / 4) ** 6) / Math.cos(angle / 4) ** 2;
}

/** The same arc in `count` cubics that each span `step`. `first` is its first cubic now, and spans `angle`. */
function divideAnew(first: Cubic, angle: number, count: number, step: number): number[][] {
  // Along each axis the ellipse is start + u·(cos φ − 1) + v·sin φ.
  const axes = [0, 1].map((k) => {
    const v = (first[2 + k] - first[k]) / handleFor(angle);
    return { start: first[k], u: (first[k] - first[6 + k] + v * Math.sin(angle)) / (1 - Math.cos(angle)), v };
  });
  const at = (phi: number, handle: number): number[] =>
    axes.map(
      ({ start, u, v }) =>
        start + u * (Math.cos(phi) - 1 - handle * Math.sin(phi)) + v * (Math.sin(phi) + handle * Math.cos(phi)),
    );
  const handle = handleFor(step);
  return Array.from({ length: count }, (_, i) => [
    ...at(i * step, 0),
    ...at(i * step, handle),
    ...at((i + 1) * step, -handle),
    ...at((i + 1) * step, 0),
  ]);
}

/** `values` are those of an absolute A command that starts at x, y. */
export function arcCubics(x: number, y: number, values: readonly number[]): { cubics: Cubic[]; error: number } {
  const [rx, ry, degrees, , , endX, endY] = values;
  if (x === endX && y === endY) return { cubics: [], error: 0 };
  let cubics: number[][] = [];
  svgpath(`M${x} ${y}A${values.join(" ")}`)
    .unarc()
    .iterate(([letter, ...rest], _, fromX, fromY) => {
      if (letter === "C") cubics.push([fromX, fromY, ...(rest as number[])]);
    });
  if (cubics.length === 0) return { cubics: [lineCubic(x, y, endX, endY)], error: 0 };

  // On the unit circle, half a chord is the sine of half its angle. Radii that are too small grow to fit.
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const halfChord = (dx: number, dy: number): number =>
    norm((cos * dx + sin * dy) / rx, (cos * dy - sin * dx) / ry) / 2;
  const growth = Math.max(1, halfChord(endX - x, endY - y));
  const angle = 2 * Math.asin(Math.min(1, halfChord(cubics[0][6] - x, cubics[0][7] - y) / growth));
  const count = Math.max(1, Math.ceil((angle * cubics.length) / WIDEST_ANGLE));
  const step = (angle * cubics.length) / count;
  if (count < cubics.length) {
    cubics = divideAnew(cubics[0], angle, count, step);
    cubics[count - 1].splice(6, 2, endX, endY);
  }
  return { cubics, error: arcError(step) * growth * Math.max(Math.abs(rx), Math.abs(ry)) };
}
