/** The sandbox shares Figma's main thread, so all long work runs in slices with a pause between them. */
import type { Steps } from "../shared/steps";

export class Cancelled extends Error {}

/** Half a frame, which leaves room for the step that runs over and for the garbage collector. */
const SLICE_MS = 8;

/** In a background tab a timer takes a second or more. A pause this long means that nobody waits for the editor. */
const BACKGROUND_PAUSE_MS = 500;
/** The slice after such a pause: long beside the pause, and a short freeze for a user who comes back to the tab. */
const BACKGROUND_SLICE_MS = 4000;

/** One slice is shared by all that runs without a pause, however many pieces of work that is. */
let sliceEnd: number | null = null;

function startSlice(milliseconds: number): void {
  sliceEnd = Date.now() + milliseconds;
  setTimeout(() => (sliceEnd = null), 0);
}

function isSliceOver(): boolean {
  if (sliceEnd !== null) return Date.now() >= sliceEnd;
  startSlice(SLICE_MS);
  return false;
}

export function pause(milliseconds = 0): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

export async function pauseIfDue(): Promise<void> {
  while (isSliceOver()) {
    const pausedAt = Date.now();
    await pause();
    const paused = Date.now() - pausedAt;
    // A tab that has long been hidden gets one timer a minute, so the slice is never shorter than the pause.
    if (sliceEnd === null && paused >= BACKGROUND_PAUSE_MS) startSlice(Math.max(BACKGROUND_SLICE_MS, paused));
  }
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
