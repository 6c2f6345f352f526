/** Finds arcs that a program flattened into equal chords. */
import { chordLength, type Cubic, isLine, startAngle, turnBetween } from "../geometry/cubic";
import { DEGREE } from "../path/path";
import { isTimeToYield, type Steps } from "../steps";

/** Equal chords that turn by more than this at each vertex may be meant as a polygon. */
const MOST_CHORD_TURN = 23 * DEGREE;
/** The chords of one arc differ in length and in turn by less than this share. */
const EQUAL_SHARE = 0.1;

/** How far equal chords lie from their arc, at most. Those that lie farther than `most` are sides, and do not count. */
export function* largestSag(cubics: readonly Cubic[], most: number): Steps<number> {
  let largest = 0;
  for (let i = 2; i < cubics.length; i++) {
    if (isTimeToYield(i)) yield;
    const sag = sagOf(cubics[i - 2], cubics[i - 1], cubics[i]);
    if (sag < most) largest = Math.max(largest, sag);
  }
  return largest;
}

function areEqual(a: number, b: number): boolean {
  return Math.abs(a - b) < EQUAL_SHARE * a;
}

/** 0 unless the three are equal chords of one arc. */
function sagOf(first: Cubic, middle: Cubic, last: Cubic): number {
  if (!isLine(first) || !isLine(middle) || !isLine(last)) return 0;
  const length = chordLength(middle);
  if (!areEqual(length, chordLength(first)) || !areEqual(length, chordLength(last))) return 0;
  const turn = turnBetween(startAngle(first), startAngle(middle));
  const next = Math.sign(turn) * turnBetween(startAngle(middle), startAngle(last));
  return areEqual(Math.abs(turn), next) && Math.abs(turn) < MOST_CHORD_TURN ? (length * Math.abs(turn)) / 8 : 0;
}
