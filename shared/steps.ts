/**
 * Long work is a generator that yields after each small step, so that one implementation serves the library (run to
 * the end), the panel (cancel between steps) and Figma's sandbox (pause between steps). A step may yield how much of
 * the work is done, from 0 to 1.
 */
export type Steps<Result> = Generator<number | undefined, Result, void>;

export function runToEnd<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Runs `steps` as the part of a larger job that takes its progress from `from` to `to`. */
export function* asPart<Result>(steps: Steps<Result>, from: number, to: number): Steps<Result> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    yield step.value === undefined ? undefined : from + (to - from) * step.value;
  }
}

/** True once in 128 turns of a light loop: about a millisecond of work in the sandbox. */
export function isTimeToYield(turn: number): boolean {
  return (turn & 127) === 127;
}
