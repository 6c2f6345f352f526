import type { PaintKind } from "../paints";
import type { PathNode } from "../read/targets";

/** Sets them at once where Figma allows it, which it does not for a pattern. Only then is there a promise. */
export function setPaints(node: PathNode, kind: PaintKind, paints: readonly Paint[]): Promise<void> | undefined {
  if (paints.some(({ type }) => type === "PATTERN")) {
    return kind === "fills" ? node.setFillsAsync(paints) : node.setStrokesAsync(paints);
  }
  node[kind] = paints;
}

export function setPaintStyle(node: PathNode, kind: PaintKind, styleId: string): Promise<void> {
  return kind === "fills" ? node.setFillStyleIdAsync(styleId) : node.setStrokeStyleIdAsync(styleId);
}
