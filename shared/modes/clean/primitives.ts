/** Clean's model of a contour: a chain of primitives (lines, arcs and free curves), and the joints between them. */
import type { Vector } from "../../geometry/point";
import type { Steps } from "../../steps";
import { type PrimitiveKind, ProfileFit } from "./read/profile";
import type { Sample } from "./read/samples";
import type { Support } from "./support";

/** A mirror's axis, through a point. */
export interface Axis extends Vector {
  readonly angle: number;
}

export interface Joint {
  sample: Sample;
  isCorner: boolean;
  /** A place that is fixed beforehand. */
  pin?: Vector;
  /** The axis on which it has to be. A smooth joint crosses that at a right angle. */
  axis?: Axis;
  /** The directions that its two sides have to take. */
  arriving?: number;
  leaving?: number;
  /** The place that construction chose. */
  place: Vector;
}

export interface Primitive {
  kind: PrimitiveKind;
  /** The samples that it stands for, with both ends. */
  samples: Sample[];
  fit: ProfileFit;
  start: Joint;
  end: Joint;
  /** The line or circle on which it lies, once that is fitted. */
  support?: Support;
}

/** Primitives in order. Each shares its end joint with the next, and on a closed chain the last with the first. */
export interface PrimitiveChain {
  readonly primitives: Primitive[];
  readonly closed: boolean;
}

export function jointAt(sample: Sample): Joint {
  return jointOf(sample, sample.isCorner, sample, sample.anchor && sample);
}

export function jointOf(sample: Sample, isCorner: boolean, place: Vector, pin?: Vector): Joint {
  return { sample, isCorner, place, pin, axis: undefined, arriving: undefined, leaving: undefined };
}

export function primitiveOf(
  kind: PrimitiveKind,
  samples: Sample[],
  start: Joint,
  end: Joint,
  fit = new ProfileFit(samples),
): Primitive {
  return { kind, samples, fit, start, end, support: undefined };
}

export function joined(kind: PrimitiveKind, parts: readonly Primitive[]): Primitive {
  const samples = parts[0].samples.slice();
  for (const part of parts.slice(1)) {
    for (const sample of part.samples) if (sample !== samples[samples.length - 1]) samples.push(sample);
  }
  return primitiveOf(kind, samples, parts[0].start, parts[parts.length - 1].end);
}

/** The primitive `step` places further along, if the chain goes on. */
export function neighbour({ primitives, closed }: PrimitiveChain, index: number, step: number): Primitive | undefined {
  return primitives[closed ? (index + step + primitives.length) % primitives.length : index + step];
}

export function giveUp(primitive: Primitive): void {
  primitive.kind = "free";
  primitive.support = undefined;
}

/** Joins neighbours for as long as `join` will. They go in pairs, as one that grew step by step would be copied at each. */
export function* joinedInPairs(
  given: readonly Primitive[],
  join: (a: Primitive, b: Primitive) => Primitive | undefined,
): Steps<Primitive[]> {
  const refused = new Map<Primitive, Primitive>();
  for (let primitives = given; ;) {
    const next: Primitive[] = [];
    for (let i = 0; i < primitives.length; i++) {
      if ((i & 3) === 3) yield;
      const [a, b] = [primitives[i], primitives[i + 1]];
      const whole = b && refused.get(a) !== b ? join(a, b) : undefined;
      if (whole) i++;
      else refused.set(a, b);
      next.push(whole ?? a);
    }
    if (next.length === primitives.length) return next;
    primitives = next;
  }
}
