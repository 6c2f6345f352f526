/** The sandbox shares Figma's main thread, so all long work runs in slices with a pause between them. */
import type { Steps } from "../shared/steps";

export class Cancelled extends Error {}

/** Half a frame, which leaves room for the step that runs over and for the garbage collector. */
const SLICE_MS = 8;

/** One slice is shared by all that runs without a pause, however many pieces of work that is. */
let sliceEnd: number | null = null;

function isSliceOver(): boolean {
  if (sliceEnd !== null) return Date.now() >= sliceEnd;
  sliceEnd = Date.now() + SLICE_MS;
  setTimeout(() => (sliceEnd = null), 0);
  return false;
}

export function pause(milliseconds = 0): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

export async function pauseIfDue(): Promise<void> {
  while (isSliceOver()) await pause();
}

/** `afterPause` gets how much is done, from 0 to 1, and may throw to drop the work. */
export async function inSlices<Result>(steps: Steps<Result>, afterPause?: (done: number) => void): Promise<Result> {
  for (let done = 0; ;) {
    if (isSliceOver()) {
      await pauseIfDue();
      afterPause?.(done);
    }
    const step = steps.next();
    if (step.done) return step.value;
    done = step.value ?? done;
  }
}
