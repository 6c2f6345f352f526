/** The engine compiles the fitter only once it has run for a while. Until then a preview takes several times as long. */
import type { Job } from "../../shared/job/protocol/types";
import { runJob } from "../../shared/job/run-job";
import type { Steps } from "../../shared/steps";
import { type Cancel, runInSlices, SLICE_MS } from "./slices";

/** Enough for the compiler, and over before a hand reaches the slider. */
const WARM_UP_MS = 500;

let spent = 0;

/** Repeats a finished job for nothing, until the worker is warm or the job fits into one slice. */
export function warmUp(job: Job): Cancel {
  function* repeat(): Steps<void> {
    for (let steps = runJob(job), atStart = spent; spent < WARM_UP_MS; yield) {
      const start = performance.now();
      const { done } = steps.next();
      // A coarse clock may not move during a step.
      spent += Math.max(performance.now() - start, 0.005);
      if (done && spent - atStart < SLICE_MS) return;
      if (done) [steps, atStart] = [runJob(job), spent];
    }
  }
  const ignore = (): void => {};
  return runInSlices(repeat(), { onProgress: ignore, onDone: ignore, onError: ignore });
}
