/** Runs a job on the current thread and tells how it goes, in the messages that the sandbox also understands. */
import { MergeError } from "../../shared/errors";
import { offersFor } from "../../shared/job/offers";
import type { WindowMessage } from "../../shared/job/protocol/messages";
import { segmentCount } from "../../shared/job/protocol/packed-network";
import type { SelectionChunk } from "../../shared/job/protocol/selection-messages";
import type { MergedLayer, Offers } from "../../shared/job/protocol/types";
import { type PreviewJob, runPreviewJob } from "./point-budget";
import { type Cancel, runInSlices } from "./slices";

export type JobEvent = Extract<WindowMessage, { type: `job-${string}` }> & {
  /** With progress, the layers that have been finished since the last were told. */
  readonly layers?: readonly MergedLayer[];
};
/** The one answer to a job that wants offers. */
interface OffersEvent {
  readonly type: "offers";
  readonly offers: Offers;
}

export type JobListener = (event: JobEvent | OffersEvent) => void;

/** A job is for the last selection that was sent. A null job only cancels the one before it. */
export type WorkerRequest =
  SelectionChunk | { readonly ticket: number; readonly job: Omit<PreviewJob, "selection"> | null };

export type WorkerReply = "started" | { readonly ticket: number; readonly event: JobEvent | OffersEvent };

/** Often enough for a bar to move, and long enough that quick work never shows one. */
const PROGRESS_INTERVAL_MS = 150;
/** A preview that is quicker than this comes whole, so that the art does not flicker under a slider. */
const LAYERS_INTERVAL_MS = 500;
/** Each batch of layers has all the art painted again, which must be done well before the next. */
const LAYERS_INTERVAL_MS_PER_SEGMENT = 0.01;

export function runJobHere(job: PreviewJob, listener: JobListener): Cancel {
  if (job.wantsOffers) return findOffers(job, listener);
  const segments = job.selection.layers.reduce((sum, { network }) => sum + segmentCount(network), 0);
  const layersInterval = Math.max(LAYERS_INTERVAL_MS, LAYERS_INTERVAL_MS_PER_SEGMENT * segments);
  const untold: MergedLayer[] = [];
  let toldAt = performance.now();
  let layersToldAt = toldAt;
  return runInSlices(runPreviewJob(job, job.showsLayers ? (layer) => untold.push(layer) : undefined), {
    onProgress(done) {
      if (performance.now() - toldAt < PROGRESS_INTERVAL_MS) return;
      toldAt = performance.now();
      const hasLayers = untold.length > 0 && toldAt - layersToldAt >= layersInterval;
      if (hasLayers) layersToldAt = toldAt;
      listener({ type: "job-progress", done, ...(hasLayers && { layers: untold.splice(0) }) });
    },
    onDone: (result) => listener({ type: "job-done", result }),
    onError: (error) => listener({ type: "job-failed", message: describe(error) }),
  });
}

function findOffers(job: PreviewJob, listener: JobListener): Cancel {
  const answer = (offers: Offers): void => listener({ type: "offers", offers });
  // What fails on this selection is not offered. The preview itself is sound, so the user is not told.
  return runInSlices(offersFor(job), { onProgress() {}, onDone: answer, onError: () => answer({}) });
}

function describe(error: unknown): string {
  return error instanceof MergeError ? error.message : `Something unexpected went wrong (${String(error)}).`;
}
