/** The published library. Every name exported here is kept for good. */
export { MergeError, type MergeErrorCode } from "./errors";
export type { Continuity } from "./merge/continuity";
export { mergeSegments, type MergeSegmentsOptions, type MergeSegmentsResult } from "./merge/merge-segments";
export type { Point } from "./merge/validate";
export { mergeNetwork } from "./job/library";
export type { MergeNetworkOptions } from "./network/options";
export type { MergeNetworkResult, MergeReport } from "./network/result";
export { type Vector } from "./geometry/point";
export { type VectorNetwork, type VectorRegion, type VectorSegment, type VectorVertex } from "./graph/types";
export { mergePath, type MergePathOptions, type MergePathResult } from "./svg/merge-path";
export { type RecoveredStroke, recoverStroke, type RecoverStrokeOptions } from "./strokes/recover-stroke";
