/** Warming up is a small part of a run that takes this many milliseconds. */
const LONG = 3000;

/** Milliseconds of processor time. */
export function timeOf(job: () => unknown): number {
  const start = process.cpuUsage();
  job();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

export const median = (values: readonly number[]) => [...values].sort((a, b) => a - b)[values.length >> 1];

/** The median milliseconds of processor time in some runs, after one that warms the engine. A long job is run only once. */
export function medianTime(job: () => unknown, runs = 5): number {
  const first = timeOf(job);
  return first > LONG ? first : median(Array.from({ length: runs }, () => timeOf(job)));
}

export const rounded = (value: number) => Number(value.toPrecision(2));
