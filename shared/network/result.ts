/** What a merge of a network returns. */
import type { Vector } from "../geometry/point";
import type { VectorNetwork } from "../graph/types";
import type { ExactCurve, Outcome, Symmetry } from "../modes/mode";
import type { Unsimplified } from "../scene/hindrance";
import type { Source } from "./options";

export interface MergeReport {
  readonly segmentsBefore: number;
  readonly segmentsAfter: number;
  /** An upper bound on the distance between the original and the result, both ways and in order along the path. */
  readonly deviation: number;
  /** The tolerance that was used: the one given, or what "auto" or the default came to. */
  readonly tolerance: number;
  /** What the art was taken for. Left out where nothing goes by it: outside Clean, with a tolerance that is not "auto". */
  readonly source?: Source;
  /** The straight edges, circular arcs and symmetric shapes that Clean found. The other modes leave them out. */
  readonly lines?: number;
  readonly arcs?: number;
  readonly symmetries?: number;
  /** With `liveCorners` in Clean, the vertices of the result that have a corner radius. Left out otherwise. */
  readonly liveCorners?: number;
  /** With `joints: "G2"`, the smooth joints between curves that are only G1. Left out otherwise. */
  readonly unevenJoints?: number;
}

export interface MergeNetworkResult<Paint = unknown> {
  readonly network: VectorNetwork<Paint>;
  readonly report: MergeReport;
}

export type { ExactCurve };

/** The result with what the plugin needs beside it. Not part of the published interface. */
export interface DetailedMerge<Paint = unknown> extends MergeNetworkResult<Paint> {
  /** False when every run came back exactly as it was. */
  readonly changed: boolean;
  /** Where the deviation is largest; null when nothing changed. */
  readonly deviationAt: Vector | null;
  readonly curves: readonly ExactCurve[];
  readonly foundSymmetries: readonly Symmetry[];
  readonly outcomes: readonly Outcome[];
  /** The standard deviation of the input from its shape. */
  readonly noise: number;
  readonly unsimplified?: Unsimplified;
}
