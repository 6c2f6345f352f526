/** The Fréchet bound between two paths that nearly coincide, and start and end together. */
import { type Cubic, roughLength } from "../geometry/cubic";
import { FlatCubics } from "../geometry/flat-cubics";
import { cubicInFrame } from "../geometry/frame";
import { endOf } from "../geometry/hull";
import { footOn } from "../path/foot";
import { type Deviation, originalPieces } from "../path/path";
import { Track } from "../path/track";
import { runToEnd, type Steps } from "../steps";
import { FrechetBound } from "./frechet";

/** For short paths. The bound is sharp to a small share of `unit`, such as a tolerance. */
export function boundBetween(first: readonly Cubic[], second: readonly Cubic[], unit: number): number {
  const frame = { x: first[0][0], y: first[0][1], unit };
  const path = { cubics: first.map((cubic) => cubicInFrame(cubic, frame)), closed: false, anchors: new Map() };
  const track = runToEnd(Track.of(originalPieces(path), false));
  const cubics = second.map((cubic) => cubicInFrame(cubic, frame));
  return unit * runToEnd(deviationFrom(track, cubics)).distance;
}

/** In tolerances, for an open track. The bound is not tightened below about `expected`, a distance that was seen. */
export function* deviationFrom(track: Track, cubics: readonly Cubic[], expected = 0): Steps<Deviation> {
  const [frechet, curve] = [new FrechetBound(track), new FlatCubics(1)];
  frechet.begin(curve, 0, Infinity, expected);
  for (let i = 0, from = 0, arcLength = 0; i < cubics.length; i++) {
    const foot = footOn(track, endOf(cubics[i]), arcLength, track.length, arcLength + roughLength(cubics[i]));
    const to = i + 1 < cubics.length ? Math.max(from, foot.position) : track.count;
    curve.set(0, cubics[i]);
    frechet.covers(from, to, 0, 1);
    [from, arcLength] = [to, foot.arcLength];
    yield;
  }
  return frechet.deviation();
}
