/** What a file shows at a point: the frontmost art there, and all that holds for it. */
import type { Drawing, HostDocument, Layer } from "../../../playground/host";
import type { Vector } from "../../../shared/geometry/point";
import { distanceFrom, fillsOf, paintAt } from "./measure";

const HANGING = ["reactions", "exportSettings", "componentPropertyReferences", "boundVariables"];

export interface Sight {
  /** The colour or the place in a gradient, and the opacity. */
  readonly paint: number[];
  /** The names of the masks over the art, the frames around it, and the layers that something hangs on. */
  readonly ties: string[];
}

export function carriesSomething(layer: Layer): boolean {
  return HANGING.some((name) => Object.keys(layer[name] ?? {}).length > 0);
}

function sightOf(file: HostDocument, { layer }: Drawing, paint: number[]): Sight {
  const chain = [layer, ...file.scene.ancestors(layer.id).slice(0, -1)];
  const masks = chain.flatMap(({ id, parent }) => {
    const siblings = file.get(parent!).children.map((sibling) => file.get(sibling));
    return siblings.slice(0, siblings.findIndex((sibling) => sibling.id === id) + 1).filter(({ isMask }) => isMask);
  });
  const opacity = chain.slice(1).reduce((all, holder) => all * (holder.opacity as number), paint.at(-1)!);
  const ties = [
    ...masks,
    ...chain.filter((held) => ["FRAME", "COMPONENT"].includes(held.type) || carriesSomething(held)),
  ];
  return { paint: [...paint.slice(0, -1), opacity], ties: ties.map(({ name }) => name) };
}

/** Null on bare canvas. Undefined within `margin` of an edge, where a merge may change it. */
export function sightAt(
  file: HostDocument,
  drawings: Drawing[],
  point: Vector,
  margin: number,
): Sight | null | undefined {
  for (const drawing of [...drawings].reverse()) {
    const [stroke] = drawing.layer.strokes;
    const beyondEdge = distanceFrom([point], [drawing]) - (stroke ? (drawing.layer.strokeWeight as number) / 2 : 0);
    if (Math.abs(beyondEdge) <= margin) return undefined;
    const paint =
      stroke && beyondEdge < 0 ? paintAt(file, drawing, stroke, point) : fillsOf(file, drawing, point).at(-1);
    if (paint) return sightOf(file, drawing, paint);
  }
  return null;
}
