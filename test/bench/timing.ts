/** Milliseconds. A warm run this long evens out its own noise. */
const LONG = 3000;

/** Milliseconds of processor time. */
export function timeOf(job: () => unknown): number {
  const start = process.cpuUsage();
  job();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

export const median = (values: readonly number[]) => [...values].sort((a, b) => a - b)[values.length >> 1];

/** The median milliseconds of processor time in some runs, after one that warms the engine. A long job is timed only once. */
export function medianTime(job: () => unknown, runs = 5): number {
  job();
  const times = [timeOf(job)];
  while (times.length < runs && times[0] <= LONG) times.push(timeOf(job));
  return median(times);
}

export const rounded = (value: number) => Number(value.toPrecision(2));
