/** What the host stores of a layer, what a new one starts with, and the outlines of the basic shapes. */
import type { Vector } from "../../shared/geometry/point";
import type { Transform } from "../../shared/geometry/transform";
import type { Behaviour } from "./behaviour";
import { IDENTITY, transformNetwork, translation, ZERO } from "./geometry";
import type { Network, Paint } from "./networks";

export const FRAME_TYPES = ["FRAME", "COMPONENT", "INSTANCE", "SLOT"] as const;
export const NETWORK_TYPES = ["VECTOR", "HIGHLIGHT", "TEXT_PATH"] as const;
export const SHAPE_TYPES = ["LINE", "RECTANGLE", "ELLIPSE", "POLYGON", "STAR", "TEXT", "BOOLEAN_OPERATION"] as const;
export type LayerType =
  | (typeof FRAME_TYPES)[number]
  | (typeof NETWORK_TYPES)[number]
  | (typeof SHAPE_TYPES)[number]
  | "PAGE"
  | "GROUP"
  | "SECTION"
  | "SLICE";

export const isOneOf = (types: readonly string[], layer: Layer) => types.includes(layer.type);
/** The children of these are placed relative to the nearest frame or page, not to their parent. */
export const isSkippedByTransforms = (layer: Layer) => layer.type === "GROUP" || layer.type === "BOOLEAN_OPERATION";

/** Stands for `figma.mixed`. */
export const MIXED = Symbol("figma.mixed");

export interface Font {
  readonly family: string;
  readonly style: string;
}

export function fontsOf({ type, fonts }: Layer): readonly Font[] {
  return type === "TEXT" || type === "TEXT_PATH" ? (fonts ?? [{ family: "Inter", style: "Regular" }]) : [];
}

/** Properties that have no field here are stored under their name in the plugin API. */
export interface Layer {
  readonly id: string;
  readonly type: LayerType;
  readonly name: string;
  readonly parent: string | null;
  readonly children: readonly string[];
  readonly removed: boolean;
  readonly visible: boolean;
  readonly locked: boolean;
  readonly relativeTransform: Transform;
  readonly width: number;
  readonly height: number;
  /** For text and boolean operations, the outline: the host sets no type and intersects no shapes. */
  readonly vectorNetwork?: Network;
  /** The `vectorNetwork` getter throws, as it does on some imported files. */
  readonly unreadable?: boolean;
  /** The `vectorPaths` getter does. */
  readonly pathsUnreadable?: boolean;
  /** The user has flipped its width profile, which the plugin API does not show. */
  readonly isProfileFlipped?: boolean;
  /** A variable bound to its radius no longer reaches its vertices. */
  readonly hasOwnRadii?: boolean;
  /** Those of text, by default Inter. */
  readonly fonts?: readonly Font[];
  readonly fills: readonly Paint[];
  readonly strokes: readonly Paint[];
  readonly pluginData: Readonly<Record<string, string>>;
  readonly relaunchData: Readonly<Record<string, string>>;
  readonly [property: string]: unknown;
}

/** The id of the variable that is bound to the layer's corner radius. */
export function radiusVariableOf({ boundVariables }: Layer): string | undefined {
  const { cornerRadius, topLeftRadius } = boundVariables as Record<string, { id: string } | undefined>;
  return (cornerRadius ?? topLeftRadius)?.id;
}

export function solid(r: number, g: number, b: number): Paint {
  return { type: "SOLID", visible: true, opacity: 1, blendMode: "NORMAL", color: { r, g, b } };
}

export const NEW_LAYER = {
  parent: null,
  children: [],
  removed: false,
  visible: true,
  locked: false,
  relativeTransform: IDENTITY,
  width: 100,
  height: 100,
  pluginData: {},
  relaunchData: {},
  fills: [],
  fillStyleId: "",
  strokes: [solid(0, 0, 0)],
  strokeStyleId: "",
  strokeWeight: 1,
  strokeAlign: "CENTER",
  strokeCap: "NONE",
  strokeJoin: "MITER",
  strokeMiterLimit: 4,
  dashPattern: [],
  variableWidthStrokeProperties: null,
  complexStrokeProperties: { type: "BASIC" },
  cornerRadius: 0,
  cornerSmoothing: 0,
  arcData: { startingAngle: 0, endingAngle: Math.fround(2 * Math.PI), innerRadius: 0 },
  pointCount: 5,
  innerRadius: 0.382,
  characters: "Text",
  hasMissingFont: false,
  handleMirroring: "NONE",
  opacity: 1,
  blendMode: "PASS_THROUGH",
  effects: [],
  effectStyleId: "",
  isMask: false,
  maskType: "ALPHA",
  constraints: { horizontal: "MIN", vertical: "MIN" },
  layoutPositioning: "AUTO",
  layoutMode: "NONE",
  itemSpacing: 0,
  clipsContent: false,
  reactions: [],
  exportSettings: [],
  boundVariables: {},
  componentPropertyReferences: null,
  annotations: [],
  manualKeyframeTracks: {},
  explicitVariableModes: {},
};

/** The handle length of a quarter circle of radius 1. */
const KAPPA = (4 / 3) * (Math.SQRT2 - 1);

/** A closed contour. Each point may have a handle towards the one before and the one after. */
function contour(points: { at: Vector; back?: Vector; on?: Vector }[]): Network {
  const segments = points.map(({ on = ZERO }, start) => {
    const end = (start + 1) % points.length;
    return { start, end, tangentStart: on, tangentEnd: points[end].back ?? ZERO };
  });
  const regions = [{ windingRule: "NONZERO" as const, loops: [[...segments.keys()]] }];
  return { vertices: points.map(({ at }) => at), segments, regions };
}

function rectangle(width: number, height: number, radius: number): Network {
  const corners = [
    { x: 0, y: 0, dx: 1, dy: 0 },
    { x: width, y: 0, dx: 0, dy: 1 },
    { x: width, y: height, dx: -1, dy: 0 },
    { x: 0, y: height, dx: 0, dy: -1 },
  ];
  if (radius === 0) return contour(corners.map(({ x, y }) => ({ at: { x, y } })));
  const handle = KAPPA * radius;
  return contour(
    corners.flatMap(({ x, y, dx, dy }) => [
      { at: { x: x - dy * radius, y: y + dx * radius }, on: { x: dy * handle, y: -dx * handle } },
      { at: { x: x + dx * radius, y: y + dy * radius }, back: { x: -dx * handle, y: -dy * handle } },
    ]),
  );
}

function capLength({ strokeCap, strokeWeight }: Layer): number {
  return strokeCap === "ROUND" || strokeCap === "SQUARE" ? (strokeWeight as number) / 2 : 0;
}

function centreLine(layer: Layer, { lineStrokeIsAbove, lineCapsAreInset }: Behaviour): Network {
  const y = lineStrokeIsAbove ? -(layer.strokeWeight as number) / 2 : 0;
  const inset = lineCapsAreInset ? capLength(layer) : 0;
  return { vertices: [inset, layer.width - inset].map((x) => ({ x, y })), segments: [{ start: 0, end: 1 }] };
}

/** The outline of a line's stroke, with any cap drawn square. */
export function lineStrokeOf(layer: Layer, behaviour: Behaviour): Network {
  const [start, end] = centreLine(layer, behaviour).vertices;
  const [cap, weight] = [capLength(layer), layer.strokeWeight as number];
  return transformNetwork(
    rectangle(end.x - start.x + 2 * cap, weight, 0),
    translation(start.x - cap, start.y - weight / 2),
  );
}

/** A layer's geometry in its own coordinates; null for a layer that has none. Arcs and uneven radii are left out. */
export function outlineOf(layer: Layer, behaviour: Behaviour): Network | null {
  const { type, width, height } = layer;
  if (layer.vectorNetwork) return layer.vectorNetwork;
  if (type === "LINE") return centreLine(layer, behaviour);
  if (type === "RECTANGLE") return rectangle(width, height, layer.cornerRadius as number);
  if (type !== "ELLIPSE" && type !== "POLYGON" && type !== "STAR") return null;
  const count = type === "ELLIPSE" ? 4 : (layer.pointCount as number) * (type === "STAR" ? 2 : 1);
  const handle = type === "ELLIPSE" ? KAPPA : 0;
  return contour(
    Array.from({ length: count }, (_, i) => {
      const reach = type === "STAR" && i % 2 === 1 ? (layer.innerRadius as number) : 1;
      const [sin, cos] = [Math.sin((2 * Math.PI * i) / count), Math.cos((2 * Math.PI * i) / count)];
      const on = { x: (handle * cos * width) / 2, y: (handle * sin * height) / 2 };
      const at = { x: ((1 + reach * sin) * width) / 2, y: ((1 - reach * cos) * height) / 2 };
      return { at, on, back: { x: -on.x, y: -on.y } };
    }),
  );
}
