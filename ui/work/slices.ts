/** Runs long work in short tasks, so that its thread keeps answering and the work can be dropped half way. */
import type { Steps } from "../../shared/steps";

export type Cancel = () => void;

export interface Watcher<Result> {
  /** Called between slices, with how much is done, from 0 to 1. */
  onProgress(done: number): void;
  onDone(result: Result): void;
  onError(error: unknown): void;
}

/** Half a frame, which leaves the other half for input and drawing. */
export const SLICE_MS = 8;

/** Even the first slice is a task of its own, so that work which starts together does not add up to a long one. */
export function runInSlices<Result>(steps: Steps<Result>, watcher: Watcher<Result>): Cancel {
  // Timers are throttled in a hidden window and animation frames stop there. Messages do neither.
  const { port1: inbox, port2: outbox } = new MessageChannel();
  let done = 0;
  let cancelled = false;

  function cancel(): void {
    cancelled = true;
    inbox.close();
  }

  function runSlice(): void {
    if (cancelled) return;
    const deadline = performance.now() + SLICE_MS;
    let step: IteratorResult<number | undefined, Result>;
    try {
      do {
        step = steps.next();
        if (!step.done) done = step.value ?? done;
      } while (!step.done && performance.now() < deadline);
    } catch (error) {
      cancel();
      return watcher.onError(error);
    }
    if (step.done) {
      cancel();
      return watcher.onDone(step.value);
    }
    outbox.postMessage(null);
    watcher.onProgress(done);
  }

  inbox.onmessage = runSlice;
  outbox.postMessage(null);
  return cancel;
}
