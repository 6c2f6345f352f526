/** The published library. Every name exported here is kept for good. */
export { MergeError, type MergeErrorCode } from "./errors";
export type { Continuity } from "./merge/continuity";
export { mergeSegments, type MergeSegmentsOptions, type MergeSegmentsResult } from "./merge/merge-segments";
export type { Point } from "./merge/validate";
