/** Numbers as the panel writes them. */
import { formatCount } from "../shared/job/summary";

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Rounded toward no change, so that "100%" is never claimed while points are left. */
export function formatChange(before: number, after: number): string {
  const percent = Math.trunc((100 * (after - before)) / before);
  if (percent === 0) return "";
  return percent < 0 ? `−${-percent}%` : `+${percent}%`;
}
