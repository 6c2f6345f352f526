/** Fits lines and circles that run into each other all at once, so that each meets the next on the tangent. */
import type { Vector } from "../../../geometry/point";
import { Skyline } from "../../../numeric/skyline";
import type { Steps } from "../../../steps";
import { Carrier } from "../carrier";
import type { Element, Joint } from "../elements";
import { type Kind, Trend } from "../read/profile";
import { type Sample, thinned } from "../read/samples";

/** What a carrier has in common with others. Each value is taken as given. */
export interface Relations {
  angle?: number;
  curvature?: number;
  through?: Vector;
  centre?: Vector;
}

/** Joints outweigh relations, and those the samples, by enough to be met to about six digits. */
const JOINT_WEIGHT = 1e10;
const RELATION_WEIGHT = 1e6;
const MOST_STEPS = 10;
const SETTLED = 1e-7;

/** The line or circle that fits some samples by itself. */
export function carrierOf(kind: Kind, samples: readonly Sample[], trend = new Trend(samples)): Carrier {
  const shape = kind === "line" ? kind : "arc";
  const carrier = new Carrier(samples[0].x, samples[0].y, trend.angle(shape, 0), trend.curvature(shape, 0));
  const middle = carrier.nearest(samples[samples.length >> 1]);
  carrier.turnTo(carrier.angleAt(middle));
  [carrier.x, carrier.y] = [middle.x, middle.y];
  const isStraight = shape === "line" || samples.length < 3;
  for (let step = 0; step < 2; step++) {
    ALONE.clear();
    addSamples(ALONE, 0, carrier, samples, 1, isStraight ? 0 : 1);
    ALONE.solve();
    move(carrier, ALONE.values, 0);
  }
  return carrier;
}

const ALONE = new Skyline([0, 0, 0]);
const SLOPES = [0, 0, 0];

/** The unknowns of a carrier are its shift sideways, its turn and its change of curvature. 0 holds one of the last two. */
function addSamples(
  system: Skyline,
  first: number,
  carrier: Carrier,
  samples: readonly Sample[],
  turns: number,
  bends: number,
): void {
  // `Carrier.offset` and `Unknown.offsetSlopes`, written out, as this is the inner loop.
  const { x, y, alongX, alongY, curvature } = carrier;
  const chosen = thinned(samples);
  for (let i = 0; i < chosen.length; i++) {
    const dx = chosen[i].x - x;
    const dy = chosen[i].y - y;
    const across = dy * alongX - dx * alongY;
    const half = (dx * dx + dy * dy) / 2;
    SLOPES[0] = curvature * across - 1;
    SLOPES[1] = -turns * (dx * alongX + dy * alongY);
    SLOPES[2] = -bends * half;
    system.addRow(first, SLOPES, across - curvature * half, chosen[i].weight);
  }
}

function move(carrier: Carrier, values: Float64Array, first: number): void {
  carrier.x -= values[first] * carrier.alongY;
  carrier.y += values[first] * carrier.alongX;
  if (values[first + 1] !== 0) carrier.turnTo(carrier.angle + values[first + 1]);
  carrier.curvature += values[first + 2];
}

export type Carried = Element & { carrier: Carrier };

/** One element's carrier among the unknowns. */
class Unknown {
  readonly carrier: Carrier;
  readonly turns: number;
  readonly bends: number;

  constructor(
    readonly element: Carried,
    readonly first: number,
    readonly relations: Relations = {},
  ) {
    this.carrier = element.carrier;
    if (relations.angle !== undefined) this.carrier.turnTo(relations.angle);
    this.turns = relations.angle === undefined ? 1 : 0;
    this.bends = element.kind === "line" ? 0 : 1;
  }

  offsetSlopes(point: Vector): number[] {
    const { x, y, alongX, alongY, curvature } = this.carrier;
    const dx = point.x - x;
    const dy = point.y - y;
    return [
      curvature * (dy * alongX - dx * alongY) - 1,
      -this.turns * (dx * alongX + dy * alongY),
      (-this.bends * (dx * dx + dy * dy)) / 2,
    ];
  }

  /** How far the normal at a point leans toward a direction, and how that changes. */
  lean(point: Vector, angle: number): { error: number; slopes: number[] } {
    const { carrier } = this;
    const [x, y, normal] = [Math.cos(angle), Math.sin(angle), carrier.normal(point)];
    const slopes = [
      carrier.curvature * (y * carrier.alongX - x * carrier.alongY),
      -this.turns * (x * carrier.alongX + y * carrier.alongY),
      -this.bends * (x * (point.x - carrier.x) + y * (point.y - carrier.y)),
    ];
    return { error: normal.x * x + normal.y * y, slopes };
  }

  addOwn(system: Skyline): void {
    const { element, carrier, first, relations } = this;
    const { length } = element.trend;
    const pass = (point: Vector, weight: number): void =>
      system.addRow(first, this.offsetSlopes(point), carrier.offset(point), weight);
    const head = (point: Vector, angle: number, weight: number): void => {
      const { error, slopes } = this.lean(point, angle);
      system.addRow(first, slopes, error, weight * length * length);
    };
    const meet = ({ pin, axis, isCorner }: Joint, direction: number | undefined): void => {
      if (pin) pass(pin, JOINT_WEIGHT);
      if (pin && direction !== undefined) head(pin, direction, JOINT_WEIGHT);
      if (axis && !isCorner) head(axis, axis.angle + Math.PI / 2, JOINT_WEIGHT);
    };
    addSamples(system, first, carrier, element.samples, this.turns, this.bends);
    meet(element.start, element.start.leaving);
    meet(element.end, element.end.arriving);
    if (relations.through) pass(relations.through, RELATION_WEIGHT);
    if (relations.centre) for (const angle of [0, Math.PI / 2]) head(relations.centre, angle, RELATION_WEIGHT);
    if (relations.curvature !== undefined) {
      system.pull(first + 2, relations.curvature - carrier.curvature, (RELATION_WEIGHT * length ** 4) / 64);
    }
  }

  addTangency(system: Skyline, next: Unknown): void {
    const { pin } = this.element.end;
    const against = (slopes: number[]): number[] => slopes.map((slope) => -slope);
    if (pin) {
      const angle = this.carrier.angleAt(pin);
      const [a, b] = [this.lean(pin, angle), next.lean(pin, angle)];
      return system.addLink(this.first, a.slopes, next.first, against(b.slopes), a.error - b.error, JOINT_WEIGHT);
    }
    const point = this.carrier.touchPoint(next.carrier);
    const gap = this.carrier.offset(point) - next.carrier.offset(point);
    system.addLink(
      this.first,
      this.offsetSlopes(point),
      next.first,
      against(next.offsetSlopes(point)),
      gap,
      JOINT_WEIGHT,
    );
  }
}

/** Moves the carriers of elements that follow each other smoothly. In a ring the last runs into the first. */
export function* fitTogether(
  elements: readonly Carried[],
  isRing: boolean,
  relations: ReadonlyMap<Element, Relations>,
): Steps<void> {
  const count = elements.length;
  const unknowns = elements.map((element, i) => new Unknown(element, 3 * i, relations.get(element)));
  const firsts: number[] = [];
  for (let i = 0; i < 3 * count; i++) firsts.push(isRing && i >= 3 * count - 3 ? 0 : Math.max(0, i - (i % 3) - 3));
  const system = new Skyline(firsts);
  for (let step = 0, moved = Infinity; step < MOST_STEPS && moved > SETTLED; step++) {
    system.clear();
    for (let i = 0; i < count; i++) {
      if ((i & 7) === 7) yield;
      unknowns[i].addOwn(system);
      if (i + 1 < count || (isRing && count > 1)) unknowns[i].addTangency(system, unknowns[(i + 1) % count]);
    }
    system.solve();
    moved = 0;
    for (const { carrier, first, element } of unknowns) {
      const { values } = system;
      const { length } = element.trend;
      move(carrier, values, first);
      const swing = Math.abs(values[first + 1]) + length * Math.abs(values[first + 2]);
      moved = Math.max(moved, Math.abs(values[first]) + length * swing);
    }
  }
}
