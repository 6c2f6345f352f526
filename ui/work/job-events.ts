/** Runs a job on the current thread and tells how it goes, in the messages that the sandbox also understands. */
import { MergeError } from "../../shared/errors";
import type { WindowMessage } from "../../shared/job/protocol/messages";
import type { SelectionChunk } from "../../shared/job/protocol/selection-messages";
import { type PreviewJob, runPreviewJob } from "./point-budget";
import { type Cancel, runInSlices } from "./slices";

export type JobEvent = Extract<WindowMessage, { type: `job-${string}` }>;
export type JobListener = (event: JobEvent) => void;

/** A job is for the last selection that was sent. A null job only cancels the one before it. */
export type WorkerRequest =
  SelectionChunk | { readonly ticket: number; readonly job: Omit<PreviewJob, "selection"> | null };

export type WorkerReply = "started" | { readonly ticket: number; readonly event: JobEvent };

/** Often enough for a bar to move, and long enough that quick work never shows one. */
const PROGRESS_INTERVAL_MS = 150;

export function runJobHere(job: PreviewJob, listener: JobListener): Cancel {
  let toldAt = performance.now();
  return runInSlices(runPreviewJob(job), {
    onProgress(done) {
      if (performance.now() - toldAt < PROGRESS_INTERVAL_MS) return;
      toldAt = performance.now();
      listener({ type: "job-progress", done });
    },
    onDone: (result) => listener({ type: "job-done", result }),
    onError: (error) => listener({ type: "job-failed", message: describe(error) }),
  });
}

function describe(error: unknown): string {
  return error instanceof MergeError ? error.message : `Something unexpected went wrong (${String(error)}).`;
}
