/** The median milliseconds of some runs, after one that warms the engine. */
export function medianTime(job: () => unknown, runs = 5): number {
  job();
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    job();
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[runs >> 1];
}

export const rounded = (value: number) => Number(value.toPrecision(3));
