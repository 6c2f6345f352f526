/** SVG's lengths, transforms and viewports, in the spelling of attributes and in that of CSS. */
import type { Bounds } from "../../geometry/cubic";
import { compose, IDENTITY, matrix, type Transform, translation } from "../../geometry/transform";
import { NUMBER } from "../path/read";
import { type SvgElement, unreadable } from "./tree";

/** What percentages refer to. */
export interface Viewport {
  readonly width: number;
  readonly height: number;
}

export type Attributes = SvgElement["attributes"];

const PIXELS_PER_UNIT = new Map(
  Object.entries({ "": 1, px: 1, pt: 96 / 72, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, em: 16, rem: 16, ex: 8 }),
);
const RADIANS_PER_UNIT = new Map(
  Object.entries({ "": Math.PI / 180, deg: Math.PI / 180, grad: Math.PI / 200, rad: 1, turn: 2 * Math.PI }),
);
const QUANTITY = new RegExp(`(${NUMBER.source})(%|[a-z]*)`, "gi");
const WHOLE_QUANTITY = new RegExp(`^${QUANTITY.source}$`, "i");
const FUNCTION = /(\w+)\s*\(([^()]*)\)/g;
/** What a browser gives an image that states no size. */
const DEFAULT_VIEWPORT: Viewport = { width: 300, height: 150 };

function readQuantity(text: string, units: ReadonlyMap<string, number>, whole: number, kind: string): number {
  const [, number, unit] = WHOLE_QUANTITY.exec(text.trim()) ?? [];
  const value = Number(number) * (unit === "%" ? whole / 100 : (units.get(unit?.toLowerCase()) ?? NaN));
  if (!Number.isFinite(value)) throw unreadable(`"${text}" is not ${kind}`);
  return value;
}

export function readLength(text: string, whole: number): number {
  return readQuantity(text, PIXELS_PER_UNIT, whole, "a length");
}

export function lengthOf(attributes: Attributes, name: string, whole: number, absent = 0): number {
  const text = attributes[name]?.trim();
  return !text || text === "auto" ? absent : readLength(text, whole);
}

export function diagonalOf({ width, height }: Viewport): number {
  return Math.hypot(width, height) / Math.SQRT2;
}

export function readNumbers(text: string): number[] {
  if (/[^\s,]/.test(text.replace(NUMBER, ""))) throw unreadable(`"${text.slice(0, 40)}" is not a list of numbers`);
  return (text.match(NUMBER) ?? []).map(Number);
}

function about(x: number, y: number, transform: Transform): Transform {
  return compose(translation(x, y), compose(transform, translation(-x, -y)));
}

function transformFunction(
  name: string,
  values: readonly string[],
  { width, height }: Viewport,
): Transform | undefined {
  const length = (at: number, whole: number): number => readLength(values[at] ?? "0", whole);
  const factor = (at: number): number => readLength(values[at] ?? values[0], 1);
  const angle = (at: number): number => readQuantity(values[at] ?? "0", RADIANS_PER_UNIT, NaN, "an angle");
  switch (name) {
    case "matrix":
      return values.length === 6 ? matrix(factor(0), factor(1), factor(2), factor(3), factor(4), factor(5)) : undefined;
    case "translate":
    case "translate3d":
    case "translatex":
      return translation(length(0, width), length(1, height));
    case "translatey":
      return translation(0, length(0, height));
    case "translatez":
      return IDENTITY;
    case "scale":
    case "scale3d":
      return matrix(factor(0), 0, 0, factor(1));
    case "scalex":
      return matrix(factor(0), 0, 0, 1);
    case "scaley":
      return matrix(1, 0, 0, factor(0));
    case "rotate":
    case "rotatez": {
      const [cos, sin] = [Math.cos(angle(0)), Math.sin(angle(0))];
      return about(length(1, width), length(2, height), matrix(cos, sin, -sin, cos));
    }
    case "skew":
    case "skewx":
      return matrix(1, Math.tan(angle(1)), Math.tan(angle(0)), 1);
    case "skewy":
      return matrix(1, Math.tan(angle(0)), 0, 1);
    default:
      return undefined;
  }
}

/** `origin` is the value of `transform-origin`. */
export function readTransform(text: string, origin: string, viewport: Viewport): Transform {
  if (text === "none") return IDENTITY;
  let transform = IDENTITY;
  const rest = text.replace(FUNCTION, (whole, name: string, list: string) => {
    const values = list.match(QUANTITY);
    const step =
      values && !/[^\s,]/.test(list.replace(QUANTITY, "")) && transformFunction(name.toLowerCase(), values, viewport);
    if (step) transform = compose(transform, step);
    return step ? "" : whole;
  });
  if (/[^\s,]/.test(rest)) throw unreadable(`"${text}" is not a transform`);
  if (origin === "none") return transform;

  const words = origin.split(/\s+/).concat("center").slice(0, 2);
  if (/top|bottom/.test(words[0]) || /left|right/.test(words[1])) words.reverse();
  const [x, y] = words.map((word) =>
    word
      .replace(/left|top/, "0")
      .replace("center", "50%")
      .replace(/right|bottom/, "100%"),
  );
  return about(readLength(x, viewport.width), readLength(y, viewport.height), transform);
}

export function isLength(text = ""): boolean {
  const unit = WHOLE_QUANTITY.exec(text.trim())?.[2].toLowerCase();
  return unit === "%" || PIXELS_PER_UNIT.has(unit ?? "none");
}

/**
 * Places the content of an svg or symbol element. The `use` that shows it may set its width and height. `shown` is the
 * part of the content that it frames, if it states one.
 */
export function enterViewport(
  attributes: Attributes,
  use: Attributes | undefined,
  outer: Viewport | null,
): { placed: Transform; inner: Viewport; area: Viewport; shown?: Bounds } {
  const box = readNumbers(attributes.viewBox ?? "");
  const hasBox = box.length === 4 && box[2] > 0 && box[3] > 0;
  const whole = outer ?? (hasBox ? { width: box[2], height: box[3] } : DEFAULT_VIEWPORT);
  // The root's size may go by a page that is not known, as 100vw does.
  const side = (name: "width" | "height"): number =>
    outer || isLength(attributes[name]) ? lengthOf(use?.[name] ? use : attributes, name, whole[name], NaN) : NaN;
  let [width, height] = [side("width"), side("height")];
  if (!outer && hasBox) [width, height] = [width || (height * box[2]) / box[3], height || (width * box[3]) / box[2]];
  [width, height] = [width || whole.width, height || whole.height];

  const area = { width, height };
  const [x, y] = outer ? [lengthOf(attributes, "x", outer.width), lengthOf(attributes, "y", outer.height)] : [0, 0];
  if (!hasBox) {
    const isStated = [attributes.width, attributes.height].every((text) => isLength(text) && !text?.includes("%"));
    const shown = isStated ? { minX: 0, minY: 0, maxX: width, maxY: height } : undefined;
    return { placed: translation(x, y), inner: area, area, shown };
  }

  const aspect = attributes.preserveAspectRatio ?? "";
  let [scaleX, scaleY] = [width / box[2], height / box[3]];
  if (!aspect.includes("none")) scaleX = scaleY = (aspect.includes("slice") ? Math.max : Math.min)(scaleX, scaleY);
  const align = (axis: string): number => (aspect.includes(`${axis}Min`) ? 0 : aspect.includes(`${axis}Max`) ? 1 : 0.5);
  const left = x + align("x") * (width - box[2] * scaleX) - box[0] * scaleX;
  const top = y + align("Y") * (height - box[3] * scaleY) - box[1] * scaleY;
  const shown = { minX: box[0], minY: box[1], maxX: box[0] + box[2], maxY: box[1] + box[3] };
  return { placed: matrix(scaleX, 0, 0, scaleY, left, top), inner: { width: box[2], height: box[3] }, area, shown };
}
