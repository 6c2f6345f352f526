/** First guesses at the joints of a fit. The fit only finds the optimum nearest to them. */
import { cubicAt, cubicSlopeAt, norm, turnBetween } from "../../../geometry/cubic";
import { clamp } from "../../../numeric/clamp";
import type { Track } from "../../../path/track";
import { cubicOfJoints, type TrialJoint } from "./trial-spline";

export function jointOn(track: Track, position: number, angle: number, handle: number): TrialJoint {
  track.moveTo(position);
  return { position, x: track.x, y: track.y, angle, handleIn: handle, handleOut: handle };
}

function withHandleOut({ position, x, y, angle, handleIn }: TrialJoint, handleOut: number): TrialJoint {
  return { position, x, y, angle, handleIn, handleOut };
}

/** A fit with its last cubic stretched to end at `position`, unless that is too far from where it ends now. */
export function stretched(track: Track, joints: readonly TrialJoint[], position: number): TrialJoint[] | undefined {
  const last = joints[joints.length - 2];
  const end = joints[joints.length - 1];
  const start = track.arcLengthAt(last.position);
  const old = track.arcLengthAt(end.position);
  const arcLength = track.arcLengthAt(position);
  const stretch = (arcLength - start) / (old - start);
  if (!(stretch > 0.7 && stretch < 1.4)) return undefined;
  const arm = (arcLength - start) / 8;
  const turn = turnBetween(track.chordAngle(old - arm, old), track.chordAngle(arcLength - arm, arcLength));
  const guess = joints.slice(0, -2);
  guess.push(withHandleOut(last, last.handleOut * stretch));
  guess.push(jointOn(track, position, end.angle + turn, end.handleIn * stretch));
  return guess;
}

/** The joints with one more cubic, which ends at `position`. */
export function prolonged(
  track: Track,
  joints: readonly TrialJoint[],
  position: number,
  endAngle?: number,
): TrialJoint[] {
  const last = joints[joints.length - 1];
  const arcLength = track.arcLengthAt(position);
  const length = arcLength - track.arcLengthAt(last.position);
  const guess = joints.slice(0, -1);
  guess.push(withHandleOut(last, length / 3));
  guess.push(jointOn(track, position, endAngle ?? track.chordAngle(arcLength - length / 8, arcLength), length / 3));
  return guess;
}

/** The cubic between two joints, cut off at t. */
export function cutBack(track: Track, a: TrialJoint, b: TrialJoint, t: number): TrialJoint[] {
  const c = cubicOfJoints(a, b);
  const x = cubicAt(c[0], c[2], c[4], c[6], t);
  const y = cubicAt(c[1], c[3], c[5], c[7], t);
  const slopeX = cubicSlopeAt(c[0], c[2], c[4], c[6], t);
  const slopeY = cubicSlopeAt(c[1], c[3], c[5], c[7], t);
  const speed = norm(slopeX, slopeY) + 1e-9;
  const start = track.arcLengthAt(a.position);
  const length = track.arcLengthAt(b.position) - start;
  let arcLength = start + t * length;
  for (let step = 0; step < 2; step++) {
    track.moveTo(track.positionAt(arcLength));
    arcLength += ((x - track.x) * slopeX + (y - track.y) * slopeY) / speed;
    arcLength = clamp(arcLength, start + 0.5 * t * length, start + (0.5 + 0.5 * t) * length);
  }
  const handle = (t * speed) / 3;
  const position = track.positionAt(arcLength);
  const cut = { position, x, y, angle: Math.atan2(slopeY, slopeX), handleIn: handle, handleOut: handle };
  return [withHandleOut(a, t * a.handleOut), cut];
}
