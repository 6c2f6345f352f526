/** Each basic shape as the path that the specification defines for it. */
import { type Attributes, diagonalOf, lengthOf, readNumbers, type Viewport } from "./coordinates";
import { unreadable } from "./tree";

export const SHAPES = /^(path|polyline|polygon|line|circle|ellipse|rect)$/;

/** Path data for a shape, empty if it draws nothing; null for an element that is no shape. */
export function pathDataOfShape(kind: string, attributes: Attributes, viewport: Viewport): string | null {
  const across = (name: string, absent = 0): number => lengthOf(attributes, name, viewport.width, absent);
  const down = (name: string, absent = 0): number => lengthOf(attributes, name, viewport.height, absent);
  const radii = (): [number, number] => [across("rx", down("ry")), down("ry", across("rx"))];

  switch (kind) {
    case "path":
      return attributes.d ?? "";
    case "line":
      return `M${across("x1")} ${down("y1")}L${across("x2")} ${down("y2")}`;
    case "polyline":
    case "polygon": {
      const numbers = readNumbers(attributes.points ?? "");
      if (numbers.length % 2 === 1) throw unreadable("its last point has no y");
      const lines = numbers.map((value, at) => `${at === 0 ? "M" : at & 1 ? " " : "L"}${value}`).join("");
      return kind === "polygon" && lines ? `${lines}Z` : lines;
    }
    case "circle": {
      const radius = lengthOf(attributes, "r", diagonalOf(viewport));
      return ellipse(across("cx"), down("cy"), radius, radius);
    }
    case "ellipse":
      return ellipse(across("cx"), down("cy"), ...radii());
    case "rect":
      return rectangle(across("x"), down("y"), across("width"), down("height"), ...radii());
    default:
      return null;
  }
}

function ellipse(x: number, y: number, rx: number, ry: number): string {
  if (rx <= 0 || ry <= 0) return "";
  const arc = `A${rx} ${ry} 0 0 1`;
  return `M${x + rx} ${y}${arc} ${x} ${y + ry}${arc} ${x - rx} ${y}${arc} ${x} ${y - ry}${arc} ${x + rx} ${y}Z`;
}

function rectangle(x: number, y: number, width: number, height: number, wideRx: number, wideRy: number): string {
  if (width <= 0 || height <= 0) return "";
  const [right, bottom] = [x + width, y + height];
  if (wideRx <= 0 || wideRy <= 0) return `M${x} ${y}H${right}V${bottom}H${x}Z`;
  const [rx, ry] = [Math.min(wideRx, width / 2), Math.min(wideRy, height / 2)];
  const arc = `A${rx} ${ry} 0 0 1`;
  const h = (to: number): string => (2 * rx < width ? `H${to}` : "");
  const v = (to: number): string => (2 * ry < height ? `V${to}` : "");
  return (
    `M${x + rx} ${y}${h(right - rx)}${arc} ${right} ${y + ry}${v(bottom - ry)}${arc} ${right - rx} ${bottom}` +
    `${h(x + rx)}${arc} ${x} ${bottom - ry}${v(y + ry)}${arc} ${x + rx} ${y}Z`
  );
}
