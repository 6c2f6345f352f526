/**
 * How far one more cubic can go. The cubic before it is fitted again with it, so the joint between them is chosen
 * with both in view: a joint placed as late as possible often leaves the next cubic a bad start.
 */
import { cubicAt, cubicSlopeAt, norm, turnBetween } from "../bezier/cubic";
import type { Steps } from "../steps";
import type { Attempt, Fitter } from "./fitter";
import type { Heading } from "./path";
import { cubicBetween, type Joint } from "./spline";
import type { Track } from "./track";
import { T } from "./tune";

/** Where the next fit starts: a fixed joint, and perhaps the end of a cubic from it that may still change. */
export interface Origin {
  readonly joints: readonly Joint[];
  readonly heading: Heading;
}

export interface Goal {
  readonly vertex: number;
  readonly heading: Heading;
}

export interface Reach {
  readonly attempt: Attempt;
  readonly isAtGoal: boolean;
}

export function jointOn(track: Track, position: number, angle: number, handle: number): Joint {
  track.moveTo(position);
  return { position, x: track.x, y: track.y, angle, handleIn: handle, handleOut: handle };
}

export function tipOf(joints: readonly Joint[]): number {
  return joints[joints.length - 1].position;
}

/** Adds one cubic that ends on the goal, if it can. */
export function* land(fitter: Fitter, origin: Origin, goal: Goal, near?: Attempt): Steps<Attempt> {
  const guess = guessFor(fitter.track, origin, goal.vertex, near, goal.heading.angle);
  return yield* fitter.attempt(guess, origin.heading, goal.heading, true);
}

/** Adds one cubic that ends on the goal or else as far along the track as it can, trying `stride` first. */
export function* reach(fitter: Fitter, origin: Origin, goal: Goal, stride: number): Steps<Reach | undefined> {
  const { track } = fitter;
  const start = track.stationAt(origin.joints[0].position);
  const tip = track.stationAt(tipOf(origin.joints));
  const finish = track.stations[goal.vertex];
  let best: Attempt | undefined;
  let [low, lowError] = [tip, 0];
  let [high, highError] = [Infinity, Infinity];
  let station = tip + stride;
  for (let trial = 0; trial < (best ? T.trials : 2 * T.trials); trial++) {
    if (high === Infinity && tip + T.endReach * (station - tip) >= finish) station = finish;
    const position = track.positionAt(station);
    let attempt: Attempt;
    if (station === finish) {
      attempt = yield* land(fitter, origin, goal, best);
      if (attempt.deviations) return { attempt, isAtGoal: true };
    } else {
      if (position <= tipOf(origin.joints)) break;
      const guess = guessFor(track, origin, position, best);
      attempt = yield* fitter.attempt(guess, origin.heading, { angle: guess[guess.length - 1].angle, slack: 1 }, false);
    }
    if (attempt.deviations) [best, low, lowError] = [attempt, station, attempt.error];
    else [high, highError] = [station, attempt.error];
    if (best && high - low < T.close * (low - tip)) break;
    // The error grows as a power of the length.
    const wanted = (station - start) * (T.aim / Math.max(attempt.error, 0.01)) ** T.power;
    if (high === Infinity) {
      station = Math.max(start + wanted, low + T.close * (low - tip));
      if (lowError > T.goodError && trial > 0 && tip + T.endReach * (station - tip) < finish) break;
    } else {
      const share = best
        ? Math.log(T.aim / (lowError + 0.01)) / Math.log(highError / (lowError + 0.01))
        : (start + wanted - low) / (high - low);
      if (best && share * (high - low) < T.close * 0.5 * (low - tip) && high - low < 4 * T.close * (low - tip)) break;
      station = low + (high - low) * Math.max(best ? 0.25 : 0.35, Math.min(best ? 0.75 : 0.9, share || 0));
    }
  }
  return best && { attempt: best, isAtGoal: false };
}

/** A first guess at the joints of a fit that ends at `position`: a nearby fit stretched, or else the origin's. */
function guessFor(track: Track, origin: Origin, position: number, near?: Attempt, endAngle?: number): Joint[] {
  const station = track.stationAt(position);
  const lengthFrom = (joint: Joint): number => station - track.stationAt(joint.position);
  if (near) {
    const [last, end] = near.joints.slice(-2);
    const stretch = lengthFrom(last) / (lengthFrom(last) - lengthFrom(end));
    if (stretch > 0.7 && stretch < 1.4) {
      const arm = lengthFrom(last) / 8;
      const old = track.stationAt(end.position);
      const turn = turnBetween(track.chordAngle(old - arm, old), track.chordAngle(station - arm, station));
      const head = [...near.joints.slice(0, -2), { ...last, handleOut: last.handleOut * stretch }];
      return [...head, jointOn(track, position, end.angle + turn, end.handleIn * stretch)];
    }
  }
  const head = origin.joints.length === 1 ? origin.joints.slice() : cutBack(track, origin.joints, station);
  const last = head[head.length - 1];
  const length = lengthFrom(last);
  const angle = endAngle ?? track.chordAngle(station - length / 8, station);
  head[head.length - 1] = { ...last, handleOut: length / 3 };
  return [...head, jointOn(track, position, angle, length / 3)];
}

/** Shortens the last cubic, which reached as far as it could, so that it shares the way to `station` with the next. */
function cutBack(track: Track, joints: readonly Joint[], station: number): Joint[] {
  const [a, b] = joints.slice(-2);
  const start = track.stationAt(a.position);
  const length = track.stationAt(b.position) - start;
  const t = Math.min(T.back, (0.6 * (station - start)) / length);
  const c = cubicBetween(a, b);
  const [x, y] = [cubicAt(c[0], c[2], c[4], c[6], t), cubicAt(c[1], c[3], c[5], c[7], t)];
  const [slopeX, slopeY] = [cubicSlopeAt(c[0], c[2], c[4], c[6], t), cubicSlopeAt(c[1], c[3], c[5], c[7], t)];
  let along = start + t * length;
  for (let step = 0; step < 2; step++) {
    track.moveTo(track.positionAt(along));
    along += ((x - track.x) * slopeX + (y - track.y) * slopeY) / (norm(slopeX, slopeY) + 1e-9);
    along = Math.max(start + 0.5 * t * length, Math.min(start + (0.5 + 0.5 * t) * length, along));
  }
  const handle = (t * norm(slopeX, slopeY)) / 3;
  const position = track.positionAt(Math.min(along, start + 0.9 * (station - start)));
  const cut = { position, x, y, angle: Math.atan2(slopeY, slopeX), handleIn: handle, handleOut: handle };
  return [...joints.slice(0, -2), { ...a, handleOut: t * a.handleOut }, cut];
}
