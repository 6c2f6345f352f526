/** SVG's geometry: lengths, transforms, and each basic shape as the path that the specification defines for it. */
import svgpath from "svgpath";
import { ImportError } from "./decode";

/** What percentages refer to. */
export interface Viewport {
  width: number;
  height: number;
}

const PIXELS_PER_UNIT = new Map(
  Object.entries({ "": 1, px: 1, pt: 96 / 72, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, em: 16, rem: 16 }),
);
const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/gi;
const TRANSFORM = /(?:matrix|translate|scale|rotate|skewX|skewY)\s*\([\d\s,.eE+-]+\)/g;

export function readLength(text: string, whole: number): number {
  const [, number, unit] = new RegExp(`^(${NUMBER.source})(.*)$`, "i").exec(text.trim()) ?? [];
  const pixels = Number(number) * (unit === "%" ? whole / 100 : (PIXELS_PER_UNIT.get(unit?.toLowerCase()) ?? NaN));
  if (!Number.isFinite(pixels)) throw new ImportError(`"${text}" is not a length`);
  return pixels;
}

export function lengthOf(element: Element, name: string, whole: number, absent = 0): number {
  const text = element.getAttribute(name)?.trim();
  return !text || text === "auto" ? absent : readLength(text, whole);
}

export function diagonalOf({ width, height }: Viewport): number {
  return Math.hypot(width, height) / Math.SQRT2;
}

function readNumbers(text: string): number[] {
  if (/[^\s,]/.test(text.replace(NUMBER, ""))) throw new ImportError(`"${text.slice(0, 40)}" is not a list of numbers`);
  return (text.match(NUMBER) ?? []).map(Number);
}

export function readTransform(text: string): DOMMatrix {
  const steps = text.match(TRANSFORM) ?? [];
  if (/[^\s,]/.test(text.replace(TRANSFORM, ""))) {
    try {
      // As CSS writes it, with units.
      return new DOMMatrix(text);
    } catch {
      throw new ImportError(`"${text}" is not a transform`);
    }
  }
  // Numbers may run together, as in "translate(5-3)", which the library does not expect here.
  const spaced = steps.map((step) => step.replace(/\((.*)\)/s, (_, list) => `(${readNumbers(list).join(" ")})`));
  const probes: number[][] = [];
  svgpath("M0 0L1 0L0 1")
    .transform(spaced.join(" "))
    .iterate((segment) => void probes.push(segment.slice(1) as number[]));
  const [[e, f], [ax, ay], [cx, cy]] = probes;
  return new DOMMatrix([ax - e, ay - f, cx - e, cy - f, e, f]);
}

/** Places the content of an svg or symbol element. `sized` gives its width and height if it has them. */
export function enterViewport(
  element: Element,
  sized: Element,
  outer: Viewport | null,
): [placed: DOMMatrix, inner: Viewport, area: Viewport] {
  const box = readNumbers(element.getAttribute("viewBox") ?? "");
  const hasBox = box.length === 4 && box[2] > 0 && box[3] > 0;
  const whole = outer ?? (hasBox ? { width: box[2], height: box[3] } : { width: 300, height: 150 });
  const side = (name: "width" | "height") =>
    lengthOf(sized.hasAttribute(name) ? sized : element, name, whole[name], NaN);
  let [width, height] = [side("width"), side("height")];
  if (!outer && hasBox) [width, height] = [width || (height * box[2]) / box[3], height || (width * box[3]) / box[2]];
  [width, height] = [width || whole.width, height || whole.height];

  const area = { width, height };
  const placed = new DOMMatrix();
  if (outer) placed.translateSelf(lengthOf(element, "x", outer.width), lengthOf(element, "y", outer.height));
  if (!hasBox) return [placed, area, area];

  const aspect = element.getAttribute("preserveAspectRatio") ?? "";
  let [scaleX, scaleY] = [width / box[2], height / box[3]];
  if (!aspect.includes("none")) scaleX = scaleY = (aspect.includes("slice") ? Math.max : Math.min)(scaleX, scaleY);
  const align = (axis: string) => (aspect.includes(`${axis}Min`) ? 0 : aspect.includes(`${axis}Max`) ? 1 : 0.5);
  placed.translateSelf(align("x") * (width - box[2] * scaleX), align("Y") * (height - box[3] * scaleY));
  return [placed.scaleSelf(scaleX, scaleY).translateSelf(-box[0], -box[1]), { width: box[2], height: box[3] }, area];
}

/** Path data for a shape, empty if it draws nothing; null for an element that is no shape. */
export function outlineOf(element: Element, viewport: Viewport): string | null {
  const across = (name: string, absent = 0) => lengthOf(element, name, viewport.width, absent);
  const down = (name: string, absent = 0) => lengthOf(element, name, viewport.height, absent);
  const radii = () => [across("rx", down("ry")), down("ry", across("rx"))] as const;

  switch (element.localName) {
    case "path":
      return element.getAttribute("d") ?? "";
    case "line":
      return `M${across("x1")} ${down("y1")}L${across("x2")} ${down("y2")}`;
    case "polyline":
    case "polygon": {
      const numbers = readNumbers(element.getAttribute("points") ?? "");
      return numbers.length === 0 ? "" : `M${numbers.join(" ")}${element.localName === "polygon" ? "Z" : ""}`;
    }
    case "circle": {
      const radius = lengthOf(element, "r", diagonalOf(viewport));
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
  const h = (to: number) => (2 * rx < width ? `H${to}` : "");
  const v = (to: number) => (2 * ry < height ? `V${to}` : "");
  return (
    `M${x + rx} ${y}${h(right - rx)}${arc} ${right} ${y + ry}${v(bottom - ry)}${arc} ${right - rx} ${bottom}` +
    `${h(x + rx)}${arc} ${x} ${bottom - ry}${v(y + ry)}${arc} ${x + rx} ${y}Z`
  );
}
