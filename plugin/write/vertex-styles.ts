/** A vertex written without a cap, join, radius or mirroring gets the layer's by Figma's docs, and none by report. */
import type { VectorVertex } from "../../shared/graph/types";
import { hasArrowhead } from "../../shared/job/parts";
import type { Restroking } from "../../shared/scene/edits";
import { isTimeToYield, type Steps } from "../../shared/steps";
import type { ReadLayer } from "../read/layer";

export type PlainStyles = Pick<ReadLayer, "strokeCap" | "strokeJoin">;

const FIGMA_CAPS = { butt: "NONE", round: "ROUND", square: "SQUARE" } as const;
const FIGMA_JOINS = { miter: "MITER", round: "ROUND", bevel: "BEVEL" } as const;

export function stylesOfStroke({ cap, join }: Restroking): PlainStyles {
  return { strokeCap: FIGMA_CAPS[cap], strokeJoin: FIGMA_JOINS[join] };
}

/** A new vertex gets the layer's cap and join. Where those are mixed, it gets the first that is no arrowhead. */
export function* withStylesSpelledOut(vertices: readonly VectorVertex[], layer: PlainStyles): Steps<VectorVertex[]> {
  const plain = {
    strokeCap: layer.strokeCap ?? vertices.find((one) => one.strokeCap && !hasArrowhead(one))?.strokeCap ?? "NONE",
    strokeJoin: layer.strokeJoin ?? vertices.find((one) => one.strokeJoin)?.strokeJoin ?? "MITER",
    cornerRadius: 0,
    handleMirroring: "NONE" as const,
  };
  const styled: VectorVertex[] = [];
  for (const vertex of vertices) if (isTimeToYield(styled.push({ ...plain, ...vertex }))) yield;
  return styled;
}
