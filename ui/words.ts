/** Numbers as the panel writes them. */

/** A measure, not a bound: to the nearest hundredth as in Figma, or to three digits if it is smaller than 1. */
export function formatLength(value: number): string {
  return `${Number(value < 1 ? value.toPrecision(3) : value.toFixed(2))} px`;
}

/** Rounded toward no change, so that "100%" is never claimed while points are left. */
export function formatChange(before: number, after: number): string {
  const percent = Math.trunc((100 * (after - before)) / before);
  if (percent === 0) return "";
  return percent < 0 ? `−${-percent}%` : `+${percent}%`;
}
