/** Figma reports changes late, so a layer is checked by its stamp, far quicker than a reading, as it is written. */
import { attachmentsOf, operandsOf } from "./attachments";
import { shapePaths } from "./shape-paths";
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
  dashPattern complexStrokeProperties cornerSmoothing constraints boundVariables reactions exportSettings
  layoutPositioning`.split(/\s+/);
/** Those of a group or frame that art loses by leaving it. */
const HOLDER_PROPERTIES = "name visible locked opacity blendMode isMask effects clipsContent layoutMode".split(" ");

/** When a group is refitted to one layer, Figma may round the places of the others anew. In pixels, and as a share. */
const SHIFT_SLACK = 0.001;
const ROUNDING_SLACK = 1e-6;

/** A value that is mixed, or that the layer does not have, comes out as null. */
function textOf(node: SceneNode, properties: readonly string[]): string {
  return JSON.stringify(properties.map((name) => (name in node ? node[name as keyof SceneNode] : null)));
}

/** Throws if Figma cannot give it, as for some imported files. */
export function pathDataOf(node: Target["node"]): string {
  const paths = isPathNode(node) ? node.vectorPaths : shapePaths(node);
  return `${node.type} ${node.width} ${paths.map(({ data }) => data).join()}`;
}

/** A vector whose path data fails in the middle of a merge must still be finished or taken back. */
export function pathOf(node: Target["node"]): string {
  try {
    return pathDataOf(node);
  } catch (error) {
    if (!isPathNode(node)) throw error;
    const { vertices, segments } = node.vectorNetwork;
    return JSON.stringify([vertices, segments]);
  }
}

/** The stamp of a layer that holds a merged one, or is an operand of it. */
function tieOf(node: SceneNode): string {
  return textOf(node, HOLDER_PROPERTIES) + JSON.stringify([node.parent?.id, attachmentsOf(node)]);
}

/** The groups and frames around a layer, from the nearest. */
export function holdersOf({ parent }: BaseNode): SceneNode[] {
  return parent && parent.type !== "PAGE" && parent.type !== "DOCUMENT" ? [parent, ...holdersOf(parent)] : [];
}

export function stampOf(node: Target["node"]): Stamp {
  const ties = [node.parent?.id, attachmentsOf(node), operandsOf(node).map(tieOf)];
  return {
    path: pathOf(node),
    paint: textOf(node, PAINT_PROPERTIES),
    rest: textOf(node, OTHER_PROPERTIES) + JSON.stringify(ties),
    place: node.absoluteTransform,
  };
}

/** What a merge's layers, and those around them, were like when they were read. By id. */
export class Stamps {
  private readonly layers = new Map<string, Stamp>();
  private readonly holders = new Map<string, string>();

  take(node: Target["node"]): void {
    this.layers.set(node.id, stampOf(node));
  }

  takeHolder(node: SceneNode): void {
    this.holders.set(node.id, tieOf(node));
  }

  get(id: string): Stamp | undefined {
    return this.layers.get(id);
  }

  isHolderUnchanged(node: SceneNode): boolean {
    return !node.removed && tieOf(node) === this.holders.get(node.id);
  }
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

/** Whether its path is as stamped, and in the same place. */
export function runsAs(node: Target["node"], stamp: Stamp | undefined): boolean {
  return liesAs(node, stamp) && pathOf(node) === stamp?.path;
}

export function matches(node: Target["node"], stamp: Stamp | undefined): boolean {
  return liesAs(node, stamp) && looksAs(node, stamp);
}
