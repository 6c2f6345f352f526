/**
 * Finds the cyclic or dihedral symmetry group of a noisy contour. Rotations are tried from the highest order down,
 * mirrors are guessed by correlating the contour with its reverse, and ICP confirms each. Symmetry of only a part of a
 * contour is not found.
 */
import { turnBetween } from "../../../geometry/cubic";
import { inNetwork, type LocalFrame } from "../../../geometry/frame";
import { angleFrom, distanceBetween, type Vector } from "../../../geometry/point";
import { RIGHT_ANGLE, nearestLevel } from "../../../path/path";
import type { Steps } from "../../../steps";
import type { Symmetry } from "../../mode";
import { MOST_ORDER, MOST_POSES, MOST_SMOOTH_ORDER, NOISE_BOUND, SAME_DIRECTION, SHAPE_PROBES } from "../parameters";
import type { Axis } from "../primitives";
import { Support } from "../support";
import { Isometry } from "./isometry";
import { register, type Registration, type ShapeDescriptor } from "./registration";
import type { SharedAxes } from "./shared-axes";

export interface SymmetryGroup {
  readonly centre: Vector;
  /** The contour repeats this many times in a full turn. */
  readonly order: number;
  /** The turn that takes it one repeat forward. */
  readonly step: number;
  /** One of its mirrors, and an arc length at which the contour crosses that. */
  readonly mirror?: { readonly axis: Axis; readonly arcLength: number };
  /** How far the contour is from its own images. */
  readonly mismatch: number;
}

/** `parts` is the number of its lines, arcs and free curves. */
export function* groupOf(
  shape: ShapeDescriptor,
  parts: number,
  sharedAxes: SharedAxes,
  frame: LocalFrame,
): Steps<SymmetryGroup | undefined> {
  if (!shape.track.closed) return yield* mirrorOfOpen(shape);
  const turned = yield* rotationOf(shape, Math.min(MOST_ORDER, Math.max(MOST_SMOOTH_ORDER, parts)));
  const order = turned?.order ?? 1;
  const around = turned ? sharedAxes.centre(turned.centre, frame) : shape.centre;
  const step = (2 * Math.PI * shape.winding) / order;
  for (const { offset, angle } of mirrorGuesses(shape, around, order)) {
    const found = yield* mirrorNear(shape, around, angle, offset);
    if (!found) continue;
    // Of a star's many axes, an upright or level one is the one to make exact.
    const first = found.isometry.axis;
    const tilt = (k: number): number => Math.abs(Math.sin(2 * (first.angle + (k * step) / 2)));
    const best = Array.from({ length: order }, (_, k) => k).reduce((known, k) => (tilt(k) < tilt(known) ? k : known));
    const rough = { ...(turned ? around : first), angle: first.angle + (best * step) / 2 };
    const axis = sharedAxes.axis(rough, shape.reach, frame, !!turned);
    const arcLength = (offset + (best * shape.track.length) / order) / 2;
    return {
      centre: axis,
      order,
      step,
      mirror: { axis, arcLength },
      mismatch: Math.max(found.worst, turned?.worst ?? 0),
    };
  }
  return turned && { centre: around, order, step, mismatch: turned.worst };
}

/** A group as the report has it, in the network's coordinates. */
export function symmetryOf(
  { centre, order, mirror }: SymmetryGroup,
  shape: ShapeDescriptor,
  frame: LocalFrame,
): Symmetry {
  const axes = mirror ? Array.from({ length: order }, (_, k) => mirror.axis.angle + (k * Math.PI) / order) : [];
  // Any point of a lone axis would do, and the preview draws it about this one.
  const middle = order > 1 ? centre : Support.line(centre, axes[0]).nearest(shape.centre);
  return { ...inNetwork(middle, frame), order, axes, reach: shape.reach * frame.unit };
}

/** An axis that is all but level or upright is exactly so, or else it is a near miss and no axis. */
function* mirrorNear(
  shape: ShapeDescriptor,
  through: Vector,
  angle: number,
  offset: number,
): Steps<Registration | undefined> {
  const free = yield* register(
    shape,
    shape,
    { isometry: Isometry.mirror({ ...through, angle }), offset, way: -1 },
    true,
  );
  if (!free) return undefined;
  const { axis } = free.isometry;
  const level = nearestLevel(axis.angle);
  if (Math.abs(axis.angle - level) > SAME_DIRECTION) return free;
  const levelled = yield* register(
    shape,
    shape,
    { ...free, isometry: Isometry.mirror({ ...axis, angle: level }) },
    false,
  );
  return levelled ?? (free.worst < shape.input.noise * NOISE_BOUND ? free : undefined);
}

/** The ends stay where they are, so they fix the axis. */
function* mirrorOfOpen(shape: ShapeDescriptor): Steps<SymmetryGroup | undefined> {
  const { length } = shape.track;
  const [start, end] = [shape.pointAt(0), shape.pointAt(length)];
  if (distanceBetween(start, end) < 1) return undefined;
  const axis = { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2, angle: angleFrom(start, end) + RIGHT_ANGLE };
  const found = yield* register(shape, shape, { isometry: Isometry.mirror(axis), offset: length, way: -1 }, false);
  return found && { centre: axis, order: 1, step: 0, mirror: { axis, arcLength: length / 2 }, mismatch: found.worst };
}

function* rotationOf(
  shape: ShapeDescriptor,
  most: number,
): Steps<{ order: number; centre: Vector; worst: number } | undefined> {
  const { probes, centre, track, winding, drift } = shape;
  for (let order = most; order > 1; order--) {
    const isometry = Isometry.turn(centre, (2 * Math.PI * winding) / order);
    const offset = track.length / order;
    const isNear = (probe: Vector, i: number): boolean =>
      distanceBetween(isometry.point(probe), shape.pointAt(offset + ((i + 0.5) * track.length) / probes.length)) <
      drift;
    const found = probes.every(isNear) ? yield* register(shape, shape, { isometry, offset, way: 1 }, false) : undefined;
    if (found) return { order, centre: found.isometry.centre, worst: found.worst };
  }
  return undefined;
}

/**
 * As complex numbers about a point of the axis, a point times its mirror image has twice the axis's angle. So the
 * products of the points at s and c − s add up the most when c is right.
 */
function mirrorGuesses(shape: ShapeDescriptor, centre: Vector, order: number): { offset: number; angle: number }[] {
  const count = SHAPE_PROBES;
  const spacing = shape.track.length / order / count;
  const [xs, ys] = [new Float64Array(2 * count), new Float64Array(2 * count)];
  for (let i = 0; i < 2 * count; i++) {
    const { x, y } = shape.pointAt((i - count) * spacing);
    [xs[i], ys[i]] = [x - centre.x, y - centre.y];
  }
  const productAt = (sum: number): { size: number; angle: number } => {
    let x = 0;
    let y = 0;
    for (let i = 0; i < count; i++) {
      const a = count + i;
      const b = count + sum - i;
      x += xs[a] * xs[b] - ys[a] * ys[b];
      y += xs[a] * ys[b] + ys[a] * xs[b];
    }
    return { size: Math.sqrt(x * x + y * y), angle: Math.atan2(y, x) };
  };
  const products = Array.from({ length: count }, (_, sum) => productAt(sum));
  const sizeAt = (sum: number): number => products[(sum + count) % count].size;
  return products
    .map(({ size, angle }, sum) => {
      const [before, after] = [sizeAt(sum - 1), sizeAt(sum + 1)];
      const isPeak = size >= before && size > after;
      const shift = isPeak ? (after - before) / (2 * (2 * size - before - after)) : 0;
      return {
        size: isPeak ? size + ((after - before) * shift) / 4 : 0,
        offset: (sum + shift) * spacing,
        angle: angleNear(sum, shift, angle),
      };
    })
    .filter(({ size }) => size > 0)
    .sort((a, b) => b.size - a.size)
    .slice(0, MOST_POSES);

  function angleNear(sum: number, shift: number, angle: number): number {
    const other = sum + Math.sign(shift);
    const wrap = other < 0 ? -1 : other < count ? 0 : 1;
    const toward = products[(other + count) % count].angle + (wrap * 2 * Math.PI * shape.winding) / order;
    return (angle + Math.abs(shift) * turnBetween(angle, toward)) / 2;
  }
}
