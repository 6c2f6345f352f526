/** Figma reports changes late, so a layer is checked by its stamp, far quicker than a reading, as it is written. */
import { isPathNode, type Target } from "./targets";
import { widthProfileOf } from "./traits";

export interface Stamp {
  /** Differs once the layer has been reshaped or repainted. */
  readonly look: string;
  readonly place: Transform;
}

/** When a group is refitted to one layer, Figma may round the places of the others anew. In pixels, and as a share. */
const SHIFT_SLACK = 0.001;
const ROUNDING_SLACK = 1e-6;

function lookOf(node: Target["node"]): string {
  const { type, width, fills, strokes } = node;
  const brush = "complexStrokeProperties" in node && node.complexStrokeProperties;
  const facts = [type, width, fills === figma.mixed || fills, strokes, widthProfileOf(node), brush];
  const paths = isPathNode(node) ? node.vectorPaths : node.fillGeometry;
  return JSON.stringify(facts) + paths.map(({ data }) => data).join();
}

export function stampOf(node: Target["node"]): Stamp {
  return { look: lookOf(node), place: node.absoluteTransform };
}

export function looksAs(node: Target["node"], stamp: Stamp | undefined): boolean {
  return !node.removed && lookOf(node) === stamp?.look;
}

/** Whether the layer has both the look and the place of the stamp. */
export function matches(node: Target["node"], stamp: Stamp | undefined): boolean {
  if (!stamp || !looksAs(node, stamp)) return false;
  const slack = (entry: number, column: number): number =>
    column === 2 ? SHIFT_SLACK + ROUNDING_SLACK * Math.abs(entry) : ROUNDING_SLACK;
  return node.absoluteTransform.every((row, index) =>
    row.every((entry, column) => Math.abs(entry - stamp.place[index][column]) <= slack(entry, column)),
  );
}
