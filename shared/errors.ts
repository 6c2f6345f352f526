export type MergeErrorCode =
  | "no-segments"
  | "invalid-segment"
  | "invalid-network"
  | "invalid-path"
  | "not-finite"
  | "segments-apart"
  | "degree-too-low"
  | "index-out-of-range"
  | "invalid-option"
  | "too-many-segments"
  | "tolerance-too-fine";

/** Bad input. `code` is for programs; `message` names the cause and the way out, and can be shown to a user. */
export class MergeError extends Error {
  readonly code: MergeErrorCode;

  constructor(code: MergeErrorCode, message: string) {
    super(message);
    this.name = "MergeError";
    this.code = code;
  }
}
