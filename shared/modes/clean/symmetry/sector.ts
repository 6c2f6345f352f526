/**
 * Cuts the fundamental domain out of a symmetric chain: from one mirror axis to the next, or one period of a rotation.
 * Its end joints are constrained so that its images will meet it.
 */
import type { Vector } from "../../../geometry/point";
import { footOn } from "../../../path/foot";
import { topOf } from "../draw/draw";
import { isExact } from "../input";
import { CHORD_WEIGHT, MOST_SHIFT, RESOLUTION, SNAP } from "../parameters";
import { type Axis, type Joint, type Primitive, type PrimitiveChain, primitiveOf } from "../primitives";
import { type Sample, sampleOn } from "../read/samples";
import { Support } from "../support";
import type { SymmetryGroup } from "./group";
import { Isometry } from "./isometry";
import type { ShapeDescriptor } from "./registration";

interface SectorEnd {
  readonly arcLength: number;
  readonly joint: Joint;
}

function axisAfter({ centre, step, mirror }: SymmetryGroup): Axis | undefined {
  return mirror && { x: centre.x, y: centre.y, angle: mirror.axis.angle + step / 2 };
}

/**
 * A new, open chain. Without a mirror, the given one has to be constructed already, as the cut goes on one of its
 * joints.
 */
export function sectorOf(
  chain: PrimitiveChain,
  shape: ShapeDescriptor,
  group: SymmetryGroup,
): PrimitiveChain | undefined {
  const { length, closed } = shape.track;
  const { mirror, order } = group;
  const next = axisAfter(group);
  if (!mirror || !next) return repeatOf(chain, shape, group);
  const first = cutOnAxis(chain, shape, mirror.axis, mirror.arcLength);
  const second = closed ? cutOnAxis(chain, shape, next, mirror.arcLength + length / order / 2) : first;
  const from = closed ? first : { arcLength: 0, joint: { ...chain.primitives[0].start } };
  return from && second && chainBetween(chain, shape, from, second);
}

/** For a place `way` beyond the sector's start, on a contour of this length, the same for its image in the sector. */
export function wayInSector(way: number, { order, mirror }: SymmetryGroup, length: number): number {
  const period = length / order;
  const inPeriod = (way + length) % period;
  return mirror ? Math.min(inPeriod, period - inPeriod) : inPeriod;
}

function cutOnAxis(chain: PrimitiveChain, shape: ShapeDescriptor, axis: Axis, near: number): SectorEnd | undefined {
  const line = Support.line(axis, axis.angle);
  const offsetAt = (arcLength: number): number => line.offset(shape.pointAt(arcLength));
  // The two sides of a thin tip lie along the axis, so a corner is looked for first.
  const corner = jointNear(
    chain,
    shape,
    near,
    shape.drift,
    ({ isCorner, sample }) => isCorner && Math.abs(line.offset(sample)) < 2 * MOST_SHIFT,
  );
  const atCorner = corner && { ...corner, joint: { ...corner.joint, axis, pin: undefined } };
  if (corner && Math.abs(line.offset(corner.joint.sample)) < (isExact(shape.input) ? SNAP : 2 * MOST_SHIFT))
    return atCorner;
  const [from, most] = corner ? [corner.arcLength, RESOLUTION] : [near, 2 * shape.drift];
  let reach = 1;
  while (offsetAt(from - reach) * offsetAt(from + reach) > 0) if ((reach *= 2) > most) return atCorner;
  let [low, high] = [from - reach, from + reach];
  while (high - low > 0.01) {
    const middle = (low + high) / 2;
    if (offsetAt(middle) * offsetAt(low) > 0) low = middle;
    else high = middle;
  }
  const sample = sampleAt(shape, low);
  return { arcLength: low, joint: { sample, isCorner: !!corner, axis, place: sample } };
}

function repeatOf(
  chain: PrimitiveChain,
  shape: ShapeDescriptor,
  { centre, step, order }: SymmetryGroup,
): PrimitiveChain | undefined {
  const { primitives } = chain;
  const { track, drift } = shape;
  const first =
    primitives.find(({ start }) => start.isCorner) ??
    primitives.find(({ kind }) => kind === "line") ??
    primitives.find(({ support }) => support);
  const top = first ? undefined : topOf(primitives[0].samples);
  const { sample, isCorner, place }: Joint = first?.start ?? {
    sample: primitives[0].samples[top?.index ?? 0],
    isCorner: false,
    place: top as Vector,
  };
  const angle = isCorner ? undefined : (first?.support?.angleAt(place) ?? top?.angle);
  const arcLength = track.arcLengthAt(sample.position);
  const image = Isometry.turn(centre, step).point(place);
  const expected = arcLength + track.length / order;
  const reached = footOn(track, image, expected - drift, expected + drift).arcLength;
  const start = { sample, isCorner, place, pin: place, leaving: angle };
  const end = {
    sample: sampleAt(shape, reached),
    isCorner,
    place: image,
    pin: image,
    arriving: angle === undefined ? angle : angle + step,
  };
  return chainBetween(chain, shape, { arcLength, joint: start }, { arcLength: reached, joint: end });
}

/** A cut may fall on a chord. */
function sampleAt({ track }: ShapeDescriptor, arcLength: number): Sample {
  return sampleOn(track, track.positionAt(arcLength), CHORD_WEIGHT);
}

function jointNear(
  chain: PrimitiveChain,
  { track }: ShapeDescriptor,
  near: number,
  reach: number,
  wanted: (joint: Joint) => boolean,
): SectorEnd | undefined {
  let best: SectorEnd | undefined;
  for (const { start: joint } of chain.primitives) {
    const own = track.arcLengthAt(joint.sample.position);
    const arcLength = own + (track.closed ? track.length * Math.round((near - own) / track.length) : 0);
    if (Math.abs(arcLength - near) < Math.abs(best ? best.arcLength - near : reach) && wanted(joint))
      best = { arcLength, joint };
  }
  return best;
}

function chainBetween(
  chain: PrimitiveChain,
  { track }: ShapeDescriptor,
  from: SectorEnd,
  to: SectorEnd,
): PrimitiveChain | undefined {
  const span = to.arcLength - from.arcLength;
  const wayTo = ({ position }: Sample): number => {
    const way = track.arcLengthAt(position) - from.arcLength;
    return track.closed ? way - track.length * Math.floor(way / track.length + 1e-9) : way;
  };
  const inside = (sample: Sample, margin: number): boolean => wayTo(sample) > margin && wayTo(sample) < span - margin;
  const joints = chain.primitives.filter(({ start }) => inside(start.sample, start.isCorner ? 1 : RESOLUTION));
  joints.sort((a, b) => wayTo(a.start.sample) - wayTo(b.start.sample));
  const firstReach = joints.length > 0 ? wayTo(joints[0].start.sample) : span;
  const ahead = (primitive: Primitive): number =>
    (wayTo(primitive.start.sample) - firstReach / 2 + track.length) % track.length;
  const head = chain.primitives.reduce((best, primitive) => (ahead(primitive) > ahead(best) ? primitive : best));
  const primitives: Primitive[] = [];
  let start = from.joint;
  [head, ...joints].forEach((primitive, i) => {
    const end = i < joints.length ? { ...joints[i].start, pin: undefined } : to.joint;
    const [low, high] = [i === 0 ? 0 : wayTo(start.sample), i < joints.length ? wayTo(end.sample) : span];
    const own = primitive.samples.filter((sample) => wayTo(sample) > low + 1e-3 && wayTo(sample) < high - 1e-3);
    own.sort((a, b) => wayTo(a) - wayTo(b));
    // The sample of a sharpened corner lies on its blunt tip, and on neither side.
    const ends = [start, end].map(({ sample, isCorner }) =>
      isCorner && own.length > 2 && !primitive.samples.includes(sample) ? [] : [sample],
    );
    primitives.push(primitiveOf(primitive.kind, [...ends[0], ...own, ...ends[1]], start, end));
    start = end;
  });
  return span > 0 ? { primitives, closed: false } : undefined;
}
