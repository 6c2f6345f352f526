/** Runs a job for a command that has no panel: a small one here, a large one in a hidden window. */
import { segmentCount } from "../../shared/job/protocol/packed-network";
import type { Job, JobResult } from "../../shared/job/protocol/types";
import { runJob } from "../../shared/job/run-job";
import { inSlices } from "../slices";
import { listen, send } from "../window";

/** The sandbox is a hundred times slower than a window, and takes about as long for this many as one takes to open. */
const MOST_SEGMENTS_HERE = 100;
/** A window that has not started by now is taken to be blocked. */
const WINDOW_TIMEOUT_MS = 5000;

/** Null if the window does not start. */
function runInWindow(job: Job, onProgress: (done: number) => void): Promise<JobResult | null> {
  return new Promise((resolve, reject) => {
    figma.showUI(__html__, { visible: false });
    const timeout = setTimeout(() => {
      stop();
      resolve(null);
    }, WINDOW_TIMEOUT_MS);
    const stop = listen((message) => {
      clearTimeout(timeout);
      if (message.type === "ready") return send({ type: "run-job", job });
      if (message.type === "job-progress") return onProgress(message.done);
      if (message.type === "job-done") resolve(message.result);
      else if (message.type === "job-failed") reject(new Error(message.message));
      else return;
      stop();
    });
  });
}

export async function compute(job: Job, onProgress: (done: number) => void): Promise<JobResult> {
  const segments = job.selection.layers.reduce((sum, { network }) => sum + segmentCount(network), 0);
  if (segments <= MOST_SEGMENTS_HERE) return inSlices(runJob(job), onProgress);
  const result = await runInWindow(job, onProgress);
  // Another attempt or the panel may follow, and each needs a window that starts anew.
  figma.ui.close();
  return result ?? inSlices(runJob(job), onProgress);
}
