/** Figma reports changes late, so a layer is checked by its stamp, far quicker than a reading, as it is written. */
import { attachmentsOf, lossAsVector } from "./attachments";
import { isPathNode, type Target } from "./targets";

export interface Stamp {
  /** Differs once the layer has been reshaped. */
  readonly path: string;
  /** What writing a network may overwrite besides the path. */
  readonly paint: string;
  /** What only removing the layer would lose. */
  readonly rest: string;
  readonly place: Transform;
}

const PAINT_PROPERTIES = "fills strokes strokeCap strokeJoin cornerRadius variableWidthStrokeProperties".split(" ");
const OTHER_PROPERTIES = `name visible locked opacity blendMode isMask effects strokeWeight strokeAlign strokeMiterLimit
  dashPattern complexStrokeProperties cornerSmoothing constraints boundVariables reactions exportSettings`.split(/\s+/);

/** When a group is refitted to one layer, Figma may round the places of the others anew. In pixels, and as a share. */
const SHIFT_SLACK = 0.001;
const ROUNDING_SLACK = 1e-6;

/** A value that is mixed, or that the layer does not have, comes out as null. */
function textOf(node: SceneNode, properties: readonly string[]): string {
  return JSON.stringify(properties.map((name) => (node as unknown as Record<string, unknown>)[name]));
}

export function pathOf(node: Target["node"]): string {
  const paths = isPathNode(node) ? node.vectorPaths : node.fillGeometry;
  return `${node.type} ${node.width} ${paths.map(({ data }) => data).join()}`;
}

export function stampOf(node: Target["node"]): Stamp {
  const ties = [node.parent?.id, attachmentsOf(node), node.type === "BOOLEAN_OPERATION" && lossAsVector(node)];
  return {
    path: pathOf(node),
    paint: textOf(node, PAINT_PROPERTIES),
    rest: textOf(node, OTHER_PROPERTIES) + JSON.stringify(ties),
    place: node.absoluteTransform,
  };
}

export function isSamePlace(a: Transform, b: Transform): boolean {
  const slack = (entry: number, column: number): number =>
    column === 2 ? SHIFT_SLACK + ROUNDING_SLACK * Math.abs(entry) : ROUNDING_SLACK;
  return a.every((row, index) =>
    row.every((entry, column) => Math.abs(entry - b[index][column]) <= slack(entry, column)),
  );
}

export function hasPathAndPaint(node: Target["node"], stamp: Stamp | undefined): boolean {
  return !node.removed && pathOf(node) === stamp?.path && textOf(node, PAINT_PROPERTIES) === stamp.paint;
}

/** Whether the layer is as stamped, wherever it lies. */
export function looksAs(node: Target["node"], stamp: Stamp | undefined): boolean {
  if (!stamp || node.removed) return false;
  const { path, paint, rest } = stampOf(node);
  return path === stamp.path && paint === stamp.paint && rest === stamp.rest;
}

export function liesAs(node: Target["node"], stamp: Stamp | undefined): boolean {
  return stamp !== undefined && !node.removed && isSamePlace(node.absoluteTransform, stamp.place);
}

export function matches(node: Target["node"], stamp: Stamp | undefined): boolean {
  return liesAs(node, stamp) && looksAs(node, stamp);
}
