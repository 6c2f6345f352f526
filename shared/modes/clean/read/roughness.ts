/** The tolerance that a path needs before its shape shows: enough to lose a trace's noise, or a flattener's chords. */
import { circleOf } from "../../../bezier/arc";
import { chordLength, isLine, turnBetween } from "../../../bezier/cubic";
import type { Steps } from "../../../steps";
import { isStep } from "../../../survey/corners";
import { DEGREE, inTolerances, originalPieces, type Path } from "../../../survey/path";
import { Track } from "../../../survey/track";
import { isQuadratic, joltBetween, median, noiseReadings } from "./noise";

/** Noise peaks at three or four times its usual size, and the other side of a mirror adds as much. */
const NOISE_ROOM = 7;
/** A curve through the ends of chords stands off their middles, and a fit needs some room beyond that. */
const CHORD_ROOM = 2;
/** A polygon that turns by more than this at each corner may be meant as one. */
const MOST_CHORD_TURN = 16 * DEGREE;
/** A path is rough only if this many of its points are idle, and this share of them. Designers leave far fewer. */
const FEWEST_IDLE = 6;
const IDLE_SHARE = 0.45;
/** A point is idle if the path turns by less than this from one side's middle to the other's. */
const GENTLE = 50 * DEGREE;
const LEVEL = 0.02;

/** In the path's own units. 0 for a path that a designer drew. */
export function* roughnessOf(path: Path): Steps<number> {
  if (path.cubics.length < FEWEST_IDLE) return 0;
  // At this scale a typical segment is as long as a step of pixels may be.
  const unit = median(path.cubics.map(chordLength)) / 2;
  if (!(unit > 0)) return 0;
  const track = yield* Track.of(originalPieces(yield* inTolerances(path, unit)), path.closed);
  const sags: number[] = [];
  const jolts: number[] = [];
  let idle = 0;
  for (let i = 1; i < track.count; i++) {
    if (!isIdle(track, i)) continue;
    idle++;
    const [before, after] = [track.pieces[i - 1].cubic, track.pieces[i].cubic];
    const turn = Math.abs(track.turnAt(i));
    if (!isLine(before) || !isLine(after)) jolts.push(joltBetween(before, after));
    else sags.push(turn > MOST_CHORD_TURN ? 0 : (turn * Math.min(track.lengthOf(i - 1), track.lengthOf(i))) / 8);
  }
  if (idle < Math.max(FEWEST_IDLE, IDLE_SHARE * track.count)) return 0;
  const usual = (values: readonly number[]): number => (values.length > idle / 3 ? median(values) : 0);
  if (!path.cubics.every(isLine)) return unit * NOISE_ROOM * usual(jolts);
  return unit * Math.max(NOISE_ROOM * usual(yield* noiseReadings(track)), CHORD_ROOM * usual(sags));
}

/** Whether a vertex is none of those that a designer sets: a corner, or the end of an arc or of a bold curve. */
function isIdle(track: Track, vertex: number): boolean {
  const [before, after] = [track.pieces[vertex - 1].cubic, track.pieces[vertex].cubic];
  const turn = Math.abs(track.turnAt(vertex));
  if (isLine(before) && isLine(after))
    return turn < GENTLE || (isStep(track, vertex) && isLevel(track.startAngles[vertex]));
  if (turn > MOST_CHORD_TURN || [before, after].some((cubic) => isQuadratic(cubic) || circleOf(cubic))) return false;
  const sweep = Math.abs(turnBetween(track.startAngles[vertex - 1], track.endAngles[vertex])) / 2;
  return sweep < GENTLE;
}

function isLevel(angle: number): boolean {
  return Math.abs(Math.sin(2 * angle)) < LEVEL;
}
