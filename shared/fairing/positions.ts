/**
 * Lays out the guide as a track, and finds the position on it of each piece's start by a nearest-point search. A wrong
 * position cannot break the bound; it only makes a proof fail.
 */
import { startOf } from "../geometry/hull";
import { footBetween } from "../path/foot";
import { originalPiece, type Path, type Piece } from "../path/path";
import { Track } from "../path/track";
import type { Steps } from "../steps";

export interface Placement {
  readonly track: Track;
  /** The positions of the start of each piece, and of the end of the last. */
  readonly positions: readonly number[];
  /** For the same places, the index of the source cubic in the track. */
  readonly sources: readonly number[];
}

/** The pieces as their own guide. */
export function* onThemselves(pieces: readonly Piece[]): Steps<Placement> {
  const positions = Array.from({ length: pieces.length + 1 }, (_, i) => i);
  return { track: yield* Track.of(pieces, false), positions, sources: positions };
}

/** The input as the guide. A closed path is unrolled with an overlap, so that no piece wraps round its seam. */
export function* onPath(path: Path, pieces: readonly Piece[]): Steps<Placement> {
  const count = path.cubics.length;
  const lead = path.closed ? 1 : 0;
  const first = path.closed ? pieces[0].source + count - lead : 0;
  const sources: number[] = [];
  for (const { source } of pieces) {
    const along = lead + ((source - pieces[0].source * lead + count) % count);
    sources.push(along < (sources[sources.length - 1] ?? 0) ? along + count : along);
  }
  const overlap = path.closed ? (sources.find((source) => source > lead) ?? count) + 1 : 0;
  const laidOut = Array.from({ length: count + overlap }, (_, i) => originalPiece(path, (first + i) % count));
  const track = yield* Track.of(laidOut, false);
  const positions: number[] = [];
  for (let i = 0, later = 0; i < pieces.length; i++) {
    if ((i & 7) === 7) yield;
    const { cubic, startsOnVertex } = pieces[i];
    // A piece starts near its source cubic. Where several cubics were tidied into one, it may start up to the next
    // source, and where fairing has slid its point, anywhere after the piece before.
    while (sources[later] <= sources[i]) later++;
    const to = Math.min(track.count, (sources[later] ?? count + lead) + (pieces[later]?.startsOnVertex ? 0 : 1));
    const from = positions[i - 1] ?? Math.max(0, sources[i] - 1);
    const isKnown = startsOnVertex || (i === 0 && !path.closed);
    positions.push(isKnown ? sources[i] : footBetween(track, startOf(cubic), from, to, sources[i] + 0.5));
  }
  positions.push(path.closed ? positions[0] + count : count);
  return { track, positions, sources: [...sources, count + lead] };
}
