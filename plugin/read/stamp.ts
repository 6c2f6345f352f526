/** Figma reports changes late, so a layer is checked by its stamp in the same breath as it is written. */
import { isPathNode, type Target } from "./targets";
import { widthProfileOf } from "./traits";

/** Text that differs once the layer has been reshaped, moved, repainted or removed. Far quicker than a reading. */
export function stampOf(node: Target["node"]): string {
  if (node.removed) return "";
  const { type, absoluteTransform, width, fills, strokes } = node;
  const brush = "complexStrokeProperties" in node && node.complexStrokeProperties;
  const facts = [type, absoluteTransform, width, fills === figma.mixed || fills, strokes, widthProfileOf(node), brush];
  const paths = isPathNode(node) ? node.vectorPaths : node.fillGeometry;
  return JSON.stringify(facts) + paths.map(({ data }) => data).join();
}
