/** A network as SVG markup: as it is painted, or as it is built. */
import type { VectorNetwork } from "../../shared";
import { circleOf } from "../../shared/geometry/arc";
import type { Cubic } from "../../shared/geometry/cubic";
import { type Curve, curvesOf, isLine, jointsOf, loopsOf, type Place } from "../measure";

/** Each kind of segment and of point in a colour of its own, or all alike. */
const TELLING_COLOURS = { line: "#111", arc: "#0a9a4a", curve: "#8a38f5", handle: "#0d99ff", corner: "#f24822" };
export const PLAIN_COLOURS = { line: "#111", arc: "#111", curve: "#111", handle: "#0d99ff", corner: "#111" };
/** A joint that turns by more degrees than this is drawn as a corner. */
const LEAST_KINK = 1;

const spelled = (places: readonly Place[]) => places.map((place) => place.map((v) => +v.toFixed(2))).join(" ");
const chain = (curves: readonly Curve[]) =>
  `M${spelled([curves[0][0]])}C${spelled(curves.flatMap((curve) => curve.slice(1)))}`;
const stroked = (data: string, colour: string, width: number, cap = "round") =>
  `<path d="${data}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-linecap="${cap}"/>`;
const dots = (places: readonly Place[]) => places.map((place) => `M${spelled([place])}h.001`).join("");

export function painted(network: VectorNetwork, colour = "#111"): string {
  const rule = network.regions?.[0]?.windingRule.toLowerCase();
  return `<path d="${loopsOf(network).map(chain).join("")}" fill="${colour}" fill-rule="${rule}"/>`;
}

/** The outline with its handles, round smooth points and square corners. `pixel` is one on the screen. */
export function construction(network: VectorNetwork, pixel: number, colours = TELLING_COLOURS): string {
  const curves = curvesOf(network);
  const kindOf = (curve: Curve) => (isLine(curve) ? "line" : circleOf(curve.flat() as Cubic) ? "arc" : "curve");
  const outlines = (["line", "arc", "curve"] as const).map((kind) => {
    const data = curves.flatMap((curve) => (kindOf(curve) === kind ? chain([curve]) : []));
    return stroked(data.join(""), colours[kind], 1.2 * pixel);
  });
  const bent = curves.filter((curve) => !isLine(curve));
  const [corners, smooth] = [true, false].map((isCorner) =>
    jointsOf(network).flatMap(({ vertex, turn }) => (turn > LEAST_KINK === isCorner ? [[vertex.x, vertex.y]] : [])),
  );
  const ring = (place: Place, colour: string, cap: string) =>
    stroked(dots([place]), colour, 4.4 * pixel, cap) + stroked(dots([place]), "white", 2.6 * pixel, cap);
  return [
    ...outlines,
    stroked(bent.map(([a, b, c, d]) => `M${spelled([a, b])}M${spelled([c, d])}`).join(""), colours.handle, 0.6 * pixel),
    stroked(dots(bent.flatMap(([, b, c]) => [b, c])), colours.handle, 2.4 * pixel),
    ...smooth.map((place) => ring(place, colours.line, "round")),
    ...corners.map((place) => ring(place, colours.corner, "square")),
  ].join("");
}
