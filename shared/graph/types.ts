/** The shape of Figma's VectorNetwork, declared here so that the library needs no Figma typings. */
import type { Vector } from "../geometry/point";

export interface VectorVertex extends Vector {
  readonly strokeCap?:
    | "NONE"
    | "ROUND"
    | "SQUARE"
    | "ARROW_LINES"
    | "ARROW_EQUILATERAL"
    | "DIAMOND_FILLED"
    | "TRIANGLE_FILLED"
    | "CIRCLE_FILLED";
  readonly strokeJoin?: "MITER" | "BEVEL" | "ROUND";
  readonly cornerRadius?: number;
  readonly handleMirroring?: "NONE" | "ANGLE" | "ANGLE_AND_LENGTH";
}

/** A cubic. Tangents are relative to their vertices; two zero tangents make a line. */
export interface VectorSegment {
  readonly start: number;
  readonly end: number;
  readonly tangentStart?: Vector;
  readonly tangentEnd?: Vector;
}

export interface VectorRegion<Paint = unknown> {
  readonly windingRule: "NONZERO" | "EVENODD";
  /** Chains of segment indices. A loop runs in the order of its list, whichever way its segments point. */
  readonly loops: readonly (readonly number[])[];
  readonly fills?: readonly Paint[];
  readonly fillStyleId?: string;
}

export interface VectorNetwork<Paint = unknown> {
  readonly vertices: readonly VectorVertex[];
  readonly segments: readonly VectorSegment[];
  readonly regions?: readonly VectorRegion<Paint>[];
}
