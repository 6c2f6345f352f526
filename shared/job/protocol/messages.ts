/** Everything that passes between the sandbox and its window. Only plain data and Uint8Array survive the trip. */
import type { Job, JobResult, Selection, Settings, SourceLayer } from "./types";

export type SandboxMessage =
  /** Answers "ready" when the window is the panel. A command's lengths hold for the size of its selection. */
  | { readonly type: "open-panel"; readonly settings: Settings; readonly chosenForSize?: number }
  /** A large selection is being read; "selection" follows. */
  | { readonly type: "reading" }
  /** A selection's layers from an index on. "selection" brings the last of them. */
  | { readonly type: "layers"; readonly from: number; readonly layers: readonly SourceLayer[] }
  | { readonly type: "selection"; readonly from: number; readonly selection: Selection }
  /** Every "merge" gets one of these three answers. After "stale", a new "selection" follows. */
  | { readonly type: "merged"; readonly summary: string }
  | { readonly type: "stale" }
  | { readonly type: "failed"; readonly message: string }
  /** Whether "undo" would now take back the last merge and nothing else. */
  | { readonly type: "can-undo"; readonly canUndo: boolean }
  /** Answers "ready" when the window is hidden and only lends its speed. */
  | { readonly type: "run-job"; readonly job: Job };

export type WindowMessage =
  | { readonly type: "ready" }
  | {
      readonly type: "merge";
      /** That of the last "selection". */
      readonly revision: number;
      readonly result: JobResult;
      readonly settings: Settings;
      /** The result was made from the selection before the last merge, which is undone first. */
      readonly replaces?: boolean;
    }
  | { readonly type: "undo" }
  | { readonly type: "save-settings"; readonly settings: Settings }
  | { readonly type: "resize"; readonly width: number; readonly height: number }
  | { readonly type: "close" }
  | { readonly type: "job-progress"; readonly done: number }
  | { readonly type: "job-done"; readonly result: JobResult }
  | { readonly type: "job-failed"; readonly message: string };
