/** Numbers as the panel writes and reads them. */
import { parseTypedNumber } from "../shared/job/typed-number";

/** A count has no decimals, so a mark before three digits sets off thousands in any country. */
export function parseCount(text: string): number | null {
  const digits = text.normalize("NFKC").replace(/(points?|pts?)\s*$/i, "");
  return parseTypedNumber(digits.replace(/(\d)[,.'’ ](?=\d{3}(?!\d))/g, "$1"));
}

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
