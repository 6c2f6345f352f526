/**
 * In an intricate stretch nearly every piece is as much as a cubic can do. The search then fails most of its fits,
 * and moves every point to save a few. So in a very long one, only the places that are plainly easy are searched.
 */
import type { Effort } from "../../solve/effort";
import type { StretchSolver } from "../../solve/stretch-solver";
import { asPart, isTimeToYield, type Steps } from "../../steps";
import type { Corner } from "../../survey/corners";
import { headingBeside } from "../../survey/headings";
import type { Piece } from "../../survey/path";
import { type Run, searchRun, USUAL_STRIDE } from "./search";

/** A run is judged in blocks of this many pieces. The full search of a few takes about a second. */
const BLOCK = 1000;
const MOST_SEARCHED_BLOCKS = 3;
/** With less effort in a piece than this, on average, the search is sure to gain. */
const INTRICATE_EFFORT = 2.2;
/** Otherwise it is tried on this many pieces, and the block is intricate if it leaves this share of them. */
const PROBE = 48;
const INTRICATE_SHARE = 0.65;

type Stretch = readonly [from: number, to: number];
type Searcher = (stretch: Stretch) => Steps<Piece[]>;

export function* fitRun(solver: StretchSolver, run: Run, corners: ReadonlyMap<number, Corner>): Steps<Piece[]> {
  if (run.to - run.from <= MOST_SEARCHED_BLOCKS * BLOCK) return yield* searchRun(solver, run, corners);
  const { track } = solver;
  const search: Searcher = ([from, to]) => {
    const start = from === run.from ? run.start : headingBeside(track, corners, from, "leaving");
    const end = to === run.to ? run.end : headingBeside(track, corners, to, "arriving");
    return searchRun(solver, { from, to, start, end }, corners);
  };
  const stretches = yield* stretchesToSearch(run, solver, search);
  const parts: Piece[][] = [];
  let done = run.from;
  for (const stretch of stretches) {
    parts.push(track.pieces.slice(done, stretch[0]), yield* search(stretch));
    done = stretch[1];
  }
  parts.push(track.pieces.slice(done, run.to));
  const pieces: Piece[] = [];
  for (const part of parts) for (const piece of part) if (isTimeToYield(pieces.push(piece))) yield;
  return pieces;
}

function* stretchesToSearch(run: Run, { effort, track }: StretchSolver, search: Searcher): Steps<Stretch[]> {
  const stretches: Stretch[] = [];
  const progress = run.from / track.count;
  let plainFrom = run.from;
  for (let from = run.from, to = from; from < run.to; from = to += BLOCK) {
    while (to + BLOCK <= run.to && (yield* isIntricate(to, effort, search, progress))) to += BLOCK;
    if (to - from <= MOST_SEARCHED_BLOCKS * BLOCK) continue;
    if (plainFrom < from) stretches.push([plainFrom, from]);
    yield* addEasyPlaces(effort, from, to, stretches);
    plainFrom = to;
  }
  if (plainFrom < run.to) stretches.push([plainFrom, run.to]);
  return stretches;
}

function* isIntricate(from: number, effort: Effort, search: Searcher, progress: number): Steps<boolean> {
  if (effort.at(from + BLOCK) - effort.at(from) < INTRICATE_EFFORT * BLOCK) return false;
  return (yield* asPart(search([from, from + PROBE]), progress, progress)).length > INTRICATE_SHARE * PROBE;
}

function* addEasyPlaces(effort: Effort, first: number, last: number, stretches: Stretch[]): Steps<void> {
  for (let from = first, turn = 0; from < last;) {
    if (isTimeToYield(turn++)) yield;
    let to = from + 1;
    while (to < last && effort.at(to + 1) - effort.at(from) <= USUAL_STRIDE) to++;
    if (to > from + 1) stretches.push([from, to]);
    from = to;
  }
}
