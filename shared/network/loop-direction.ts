/**
 * Keeps the direction of short loops. The order of a list cannot say which way round a loop of one or two segments
 * goes, nor a self-loop in a longer one. Figma then goes the way the segment points, and a hole that turned round would
 * fill in. Segments are reversed greedily, loop by loop.
 */
import { isBackward, otherEnd, reversedSegment, segmentOf } from "../graph/graph";
import type { VectorSegment } from "../graph/types";

/**
 * Reverses segments and reorders loops in place. Returns the loops that need a segment the other way than an earlier
 * one.
 */
export function pointAlongLoops(segments: VectorSegment[], origins: number[], loops: number[][]): Set<number> {
  const misdirected = new Set<number>();
  /** The segments that a loop relies on, each with the end that must be its start. */
  const starts = new Map<number, number>();
  const isOpen = (entry: number): boolean => (starts.get(segmentOf(entry)) ?? entry) === entry;
  /** Prefers a segment that points the right way, then a new one, then an old one, and last one that is taken. */
  const cost = (entry: number): number =>
    !isOpen(entry) ? 3 : starts.has(segmentOf(entry)) || !isBackward(entry) ? 0 : origins[segmentOf(entry)] < 0 ? 1 : 2;
  const ends = (entry: number): number[] => [segments[segmentOf(entry)].start, segments[segmentOf(entry)].end];
  const isSelfLoop = (entry: number): boolean => segments[segmentOf(entry)].start === segments[segmentOf(entry)].end;

  loops.forEach((loop, index) => {
    const relied = loop.filter(isSelfLoop);
    if (loop.length === 2 && relied.length === 0 && segmentOf(loop[0]) !== segmentOf(loop[1])) {
      if (!ends(loop[0]).every((vertex) => ends(loop[1]).includes(vertex))) return;
      if (cost(loop[1]) < cost(loop[0])) loop.reverse();
      relied.push(loop[0]);
    }
    for (const entry of relied) {
      if (isOpen(entry)) starts.set(segmentOf(entry), entry);
      else misdirected.add(index);
    }
  });

  const turned = new Set(Array.from(starts.values()).filter(isBackward).map(segmentOf));
  for (const index of turned) {
    segments[index] = reversedSegment(segments[index]);
    origins[index] = -1;
  }
  for (let i = 0; turned.size > 0 && i < loops.length; i++) {
    loops[i] = loops[i].map((entry) => (turned.has(segmentOf(entry)) ? otherEnd(entry) : entry));
  }
  return misdirected;
}
