/** A drawing as Clean reads it: lines, arcs and free curves, and the joints between them. */
import type { Vector } from "../../geometry/point";
import type { Steps } from "../../steps";
import type { Carrier } from "./carrier";
import { type Kind, Trend } from "./read/profile";
import type { Sample } from "./read/samples";

/** A mirror's axis, through a point. */
export interface Axis extends Vector {
  readonly angle: number;
}

export interface Joint {
  sample: Sample;
  isCorner: boolean;
  /** Where it has to be. */
  pin?: Vector;
  /** The axis on which it has to be. A smooth joint crosses that at a right angle. */
  axis?: Axis;
  /** The directions that its two sides have to take. */
  arriving?: number;
  leaving?: number;
  /** Where it was put. */
  place: Vector;
}

export interface Element {
  kind: Kind;
  /** With both ends. */
  samples: Sample[];
  trend: Trend;
  start: Joint;
  end: Joint;
  /** The line or circle on which it lies, once that is fitted. */
  carrier?: Carrier;
}

/** Elements in order. Each shares its end joint with the next, and on a closed chain the last with the first. */
export interface Chain {
  readonly elements: Element[];
  readonly closed: boolean;
}

export function jointAt(sample: Sample): Joint {
  return jointOf(sample, sample.isCorner, sample, sample.anchor && sample);
}

export function jointOf(sample: Sample, isCorner: boolean, place: Vector, pin?: Vector): Joint {
  return { sample, isCorner, place, pin, axis: undefined, arriving: undefined, leaving: undefined };
}

export function elementOf(
  kind: Kind,
  samples: Sample[],
  start: Joint,
  end: Joint,
  trend = new Trend(samples),
): Element {
  return { kind, samples, trend, start, end, carrier: undefined };
}

export function joined(kind: Kind, parts: readonly Element[]): Element {
  const samples = parts[0].samples.slice();
  for (const part of parts.slice(1)) {
    for (const sample of part.samples) if (sample !== samples[samples.length - 1]) samples.push(sample);
  }
  return elementOf(kind, samples, parts[0].start, parts[parts.length - 1].end);
}

/** The element `step` places further along, if the chain goes on. */
export function neighbour({ elements, closed }: Chain, index: number, step: number): Element | undefined {
  return elements[closed ? (index + step + elements.length) % elements.length : index + step];
}

export function giveUp(element: Element): void {
  element.kind = "free";
  element.carrier = undefined;
}

/** Joins neighbours for as long as `join` will. They go in pairs, as one that grew step by step would be copied at each. */
export function* joinedInPairs(
  given: readonly Element[],
  join: (a: Element, b: Element) => Element | undefined,
): Steps<Element[]> {
  const refused = new Map<Element, Element>();
  for (let elements = given; ;) {
    const next: Element[] = [];
    for (let i = 0; i < elements.length; i++) {
      if ((i & 3) === 3) yield;
      const [a, b] = [elements[i], elements[i + 1]];
      const whole = b && refused.get(a) !== b ? join(a, b) : undefined;
      if (whole) i++;
      else refused.set(a, b);
      next.push(whole ?? a);
    }
    if (next.length === elements.length) return next;
    elements = next;
  }
}
