import type { PathNode } from "../read/targets";

/** Sets them at once where Figma allows it, which it does not for a pattern. Only then is there a promise. */
export function setPaints(
  node: PathNode,
  kind: "fills" | "strokes",
  paints: readonly Paint[],
): Promise<void> | undefined {
  if (paints.some(({ type }) => type === "PATTERN")) {
    return kind === "fills" ? node.setFillsAsync(paints) : node.setStrokesAsync(paints);
  }
  node[kind] = paints;
}
