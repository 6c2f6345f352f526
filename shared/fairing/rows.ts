/** A row is some parts that follow one another. It is changed as a whole, while the knots at its two ends stay. */
import type { Knot, Part } from "./spline";

export type Row = readonly Part[];

export function lastOf<Item>(items: readonly Item[]): Item {
  return items[items.length - 1];
}

/** The free parts up to `margin` parts from some smooth knots, which must be near enough for those to be one row. */
export function rowAround(knots: readonly Knot[], margin: number): Row {
  const near = new Set<Part>();
  for (const knot of knots) {
    for (let i = 0, part = freeBefore(knot); part && i < margin; i++, part = freeBefore(part.start)) near.add(part);
    for (let i = 0, part = freeAfter(knot); part && i < margin; i++, part = freeAfter(part.end)) near.add(part);
  }
  const parts = Array.from(near);
  const isFirst = ({ start }: Part): boolean => !start.isSmooth || !near.has(start.before as Part);
  // A whole ring has its seam, if no other pinned knot.
  const row = [(parts.find(isFirst) ?? parts.find(({ start }) => start.isPinned)) as Part];
  while (row.length < parts.length) row.push(lastOf(row).end.after as Part);
  return row;
}

export function freeBefore({ isSmooth, before }: Knot): Part | undefined {
  return isSmooth && !before?.origin.isHeld ? before : undefined;
}

export function freeAfter({ isSmooth, after }: Knot): Part | undefined {
  return isSmooth && !after?.origin.isHeld ? after : undefined;
}

export function isRing(row: Row): boolean {
  return row[0].start === lastOf(row).end;
}

/** Whether the knot before a row's part may move. */
export function isLoose(row: Row, i: number): boolean {
  return i > 0 && i < row.length && !row[i].start.isPinned;
}

/** A row's part, or from -1 and its length, the parts that it meets smoothly. */
export function partAt(row: Row, i: number): Part | undefined {
  if (i >= 0 && i < row.length) return row[i];
  const knot = i < 0 ? row[0].start : lastOf(row).end;
  if (!knot.isSmooth) return undefined;
  if (isRing(row)) return i < 0 ? lastOf(row) : row[0];
  return i < 0 ? knot.before : knot.after;
}
