/** The tolerance that a path needs before its shape shows: enough to lose a trace's noise, or a flattener's chords. */
import { chordLength, isLine } from "../../bezier/cubic";
import type { Steps } from "../../steps";
import { DEGREE, inTolerances, originalPieces, type Path } from "../../survey/path";
import { Track } from "../../survey/track";
import { median, noiseReadings } from "./noise";

/** Noise peaks at three or four times its usual size, and the other side of a mirror adds as much. */
const NOISE_ROOM = 7;
/** A curve through the ends of chords stands off their middles, and a fit needs some room beyond that. */
const CHORD_ROOM = 2;
/** A polygon that turns by more than this at each corner may be meant as one. */
const MOST_CHORD_TURN = 16 * DEGREE;
/** A path is rough if this many of its segments say so, and this share of them. */
const FEWEST_WITNESSES = 8;
const WITNESS_SHARE = 0.25;

/** In the path's own units. 0 for a path that a designer drew. */
export function* roughnessOf(path: Path): Steps<number> {
  if (path.cubics.length < FEWEST_WITNESSES) return 0;
  // At this scale a typical segment is as long as a step of pixels may be.
  const unit = median(path.cubics.map(chordLength)) / 2;
  if (!(unit > 0)) return 0;
  const track = yield* Track.of(originalPieces(yield* inTolerances(path, unit)), path.closed);
  const sags: number[] = [];
  for (let i = 1; i < track.count; i++) {
    const turn = Math.abs(track.turnAt(i));
    if (!isLine(path.cubics[i]) || !isLine(path.cubics[i - 1]) || turn > MOST_CHORD_TURN) continue;
    sags.push((turn * Math.min(track.lengthOf(i - 1), track.lengthOf(i))) / 8);
  }
  const usual = (readings: readonly number[]): number =>
    readings.length >= Math.max(FEWEST_WITNESSES, WITNESS_SHARE * track.count) ? median(readings) : 0;
  return unit * Math.max(NOISE_ROOM * usual(yield* noiseReadings(track)), CHORD_ROOM * usual(sags));
}
