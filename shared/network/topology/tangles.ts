/**
 * A heap of paths has as many crossings as pairs, too many to follow one by one. Where many spans fill a cell, it is
 * enough that some of their strands crossed in it before.
 */
import type { Bounds, Cubic } from "../../bezier/cubic";
import { boxAround, boxesMeet } from "../../prove/hull";
import { meetingsOf } from "../../prove/meetings";
import type { Steps } from "../../steps";
import { scrutinyOf } from "./past";
import type { Span, Strand } from "./strand";

/** A heap shows a crossing among the first few cubics. */
const MOST_CUBICS = 96;

export function* isTangled(spans: readonly Span[], cell: Bounds): Steps<boolean> {
  const centre = { x: (cell.minX + cell.maxX) / 2, y: (cell.minY + cell.maxY) / 2 };
  const seen = new Set<Strand>();
  const cubics: Cubic[] = [];
  for (const { strand } of spans) {
    if (seen.size === seen.add(strand).size) continue;
    const box = boxAround(centre, strand.contour.tolerance);
    const scrutiny = { ...scrutinyOf(strand, strand), near: 0 };
    const boxes = yield* strand.boxes();
    for (const source of boxes.all(box)) {
      yield;
      const cubic = strand.path.cubics[source];
      for (const other of cubics) {
        if (meetingsOf(cubic, other, scrutiny).some((meeting) => boxesMeet(boxAround(meeting, 0), box))) return true;
      }
      if (cubics.push(cubic) === MOST_CUBICS) return false;
    }
  }
  return false;
}
