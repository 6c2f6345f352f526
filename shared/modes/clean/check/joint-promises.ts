/**
 * Checks the two promises of docs/library.md that the error bound does not cover: sharp corners stay, and no new joint
 * is a slight kink. Each limit here is the promised one, with a margin for rounding.
 */
import { chordLength, kinkBetween } from "../../../geometry/cubic";
import { startOf } from "../../../geometry/hull";
import { distanceBetween, type Vector } from "../../../geometry/point";
import { FAR_ARM, SURE_CORNER_TURN } from "../../../path/corners";
import { DEGREE } from "../../../path/path";
import { intervalOf, type Track } from "../../../path/track";
import { isTimeToYield, type Steps } from "../../../steps";
import { MOST_MOVE, PLAIN_CORNER, RESOLUTION } from "../parameters";
import type { Proved } from "./proof";

/** A joint that turns by less is smooth. */
const SMOOTH = 0.9 * DEGREE;

/** The joints that are neither smooth nor a corner, where the input had no such turn. */
export function* slightKinks(proved: readonly Proved[], track: Track): Steps<Vector[]> {
  const kinks: Vector[] = [];
  for (let i = track.closed ? 0 : 1; i < proved.length; i++) {
    if (isTimeToYield(i)) yield;
    const kink = kinkBetween(proved[(i || proved.length) - 1].cubic, proved[i].cubic);
    if (kink <= SMOOTH || kink >= PLAIN_CORNER) continue;
    const place = startOf(proved[i].cubic);
    const isOld = (vertex: number): boolean =>
      Math.abs(track.turnAt(vertex)) >= kink - SMOOTH &&
      distanceBetween(place, startOf(track.cubics[vertex])) <= RESOLUTION * MOST_MOVE;
    const nearest = Math.round(proved[i].position);
    if (![0, -1, 1].some((step) => isOld((nearest + step + track.count) % track.count))) kinks.push(place);
  }
  return kinks;
}

export function* keepsCorners(proved: readonly Proved[], track: Track): Steps<boolean> {
  const inOrder = proved.slice().sort((a, b) => a.position - b.position);
  const positions = new Float64Array([...inOrder.map(({ position }) => position), track.count]);
  for (let vertex = 0; vertex < track.count; vertex++) {
    if (isTimeToYield(vertex)) yield;
    const after = track.cubics[vertex];
    const arm = Math.min(chordLength(track.cubics[track.pieceBefore(vertex)]), chordLength(after));
    if (Math.abs(track.turnAt(vertex)) < SURE_CORNER_TURN || arm < FAR_ARM) continue;
    const at = intervalOf(positions, vertex) + proved.length;
    const isKept = (step: number): boolean =>
      distanceBetween(startOf(inOrder[(at + step) % proved.length].cubic), startOf(after)) <= RESOLUTION * MOST_MOVE;
    if (![0, 1, -1].some(isKept)) return false;
  }
  return true;
}
