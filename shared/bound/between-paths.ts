/** The Fréchet bound between two short paths that nearly coincide, and have the same ends. */
import { type Cubic, roughLength } from "../geometry/cubic";
import { FlatCubics } from "../geometry/flat-cubics";
import { cubicInFrame } from "../geometry/frame";
import { endOf } from "../geometry/hull";
import { footOn } from "../path/foot";
import { originalPieces } from "../path/path";
import { Track } from "../path/track";
import { runToEnd } from "../steps";
import { FrechetBound } from "./frechet";

/** The bound is sharp to a small share of `unit`, such as a tolerance. */
export function boundBetween(first: readonly Cubic[], second: readonly Cubic[], unit: number): number {
  const frame = { x: first[0][0], y: first[0][1], unit };
  const path = { cubics: first.map((cubic) => cubicInFrame(cubic, frame)), closed: false, anchors: new Map() };
  const track = runToEnd(Track.of(originalPieces(path), false));
  const [frechet, curve] = [new FrechetBound(track), new FlatCubics(1)];
  frechet.begin(curve, 0, Infinity, 0);
  for (let i = 0, from = 0, arcLength = 0; i < second.length; i++) {
    const cubic = cubicInFrame(second[i], frame);
    const foot = footOn(track, endOf(cubic), arcLength, track.length, arcLength + roughLength(cubic));
    const to = i + 1 < second.length ? Math.max(from, foot.position) : track.count;
    curve.set(0, cubic);
    frechet.covers(from, to, 0, 1);
    [from, arcLength] = [to, foot.arcLength];
  }
  return unit * frechet.deviation().distance;
}
