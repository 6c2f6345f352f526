/**
 * Fits lines and circles to their samples by Gauss-Newton. Those that follow each other smoothly are solved together,
 * with tangency, pins and relations as heavy penalty terms. The caller checks whether these were met.
 */
import type { Vector } from "../../../geometry/point";
import { Residuals, Skyline } from "../../../numeric/skyline";
import { RIGHT_ANGLE } from "../../../path/path";
import type { Steps } from "../../../steps";
import { MOST_FITTED, MOST_STEPS, SETTLED_MOVE } from "../parameters";
import type { Joint, Primitive } from "../primitives";
import { type PrimitiveKind, ProfileFit } from "../read/profile";
import { type Sample, thinned } from "../read/samples";
import { Support } from "../support";

/** The values that a support shares with others, as constraints on its fit. */
export interface Relations {
  angle?: number;
  curvature?: number;
  through?: Vector;
  centre?: Vector;
}

/** Penalty weights, against 1 for a sample. Joints outweigh relations, and both are met to about six digits. */
const JOINT_WEIGHT = 1e10;
const RELATION_WEIGHT = 1e6;

/** The line or circle that fits some samples by itself. */
export function fitSupport(kind: PrimitiveKind, samples: readonly Sample[], fit = new ProfileFit(samples)): Support {
  const fitted = kind === "line" ? kind : "arc";
  const support = new Support(samples[0].x, samples[0].y, fit.angle(fitted, 0), fit.curvature(fitted, 0));
  const middle = support.nearest(samples[samples.length >> 1]);
  support.turnTo(support.angleAt(middle));
  [support.x, support.y] = [middle.x, middle.y];
  const isStraight = fitted === "line" || samples.length < 3;
  for (let step = 0; step < 2; step++) {
    ALONE.clear();
    addSamples(ALONE, 0, support, samples, 1, isStraight ? 0 : 1);
    ALONE.solve();
    move(support, ALONE.values, 0);
  }
  return support;
}

const ALONE = new Skyline([0, 0, 0]);
const OFFSETS = new Residuals(3, MOST_FITTED);

/** A support's unknowns are its shift sideways, its turn and its curvature. `turns` or `bends` is 0 to fix that one. */
function addSamples(
  system: Skyline,
  first: number,
  support: Support,
  samples: readonly Sample[],
  turns: number,
  bends: number,
): void {
  // `Support.offset` and `Unknown.offsetJacobian`, written out, as this is the inner loop.
  const { x, y, alongX, alongY, curvature } = support;
  const chosen = thinned(samples);
  const { cells } = OFFSETS;
  for (let i = 0; i < chosen.length; i++) {
    const dx = chosen[i].x - x;
    const dy = chosen[i].y - y;
    const across = dy * alongX - dx * alongY;
    const half = (dx * dx + dy * dy) / 2;
    const root = Math.sqrt(chosen[i].weight);
    cells[4 * i] = root * (curvature * across - 1);
    cells[4 * i + 1] = root * -turns * (dx * alongX + dy * alongY);
    cells[4 * i + 2] = root * -bends * half;
    cells[4 * i + 3] = root * (across - curvature * half);
  }
  OFFSETS.count = chosen.length;
  system.addRows(first, OFFSETS);
}

function move(support: Support, values: Float64Array, first: number): void {
  support.x -= values[first] * support.alongY;
  support.y += values[first] * support.alongX;
  if (values[first + 1] !== 0) support.turnTo(support.angle + values[first + 1]);
  support.curvature += values[first + 2];
}

export type Supported = Primitive & { support: Support };

/** One primitive's support among the unknowns. */
class Unknown {
  readonly support: Support;
  readonly turns: number;
  readonly bends: number;

  constructor(
    readonly primitive: Supported,
    readonly first: number,
    readonly relations: Relations = {},
  ) {
    this.support = primitive.support;
    if (relations.angle !== undefined) this.support.turnTo(relations.angle);
    this.turns = relations.angle === undefined ? 1 : 0;
    this.bends = primitive.kind === "line" ? 0 : 1;
  }

  offsetJacobian(point: Vector): number[] {
    const { x, y, alongX, alongY, curvature } = this.support;
    const dx = point.x - x;
    const dy = point.y - y;
    return [
      curvature * (dy * alongX - dx * alongY) - 1,
      -this.turns * (dx * alongX + dy * alongY),
      (-this.bends * (dx * dx + dy * dy)) / 2,
    ];
  }

  /** The component of the normal at a point along a direction, which is 0 on a tangent, and its Jacobian. */
  lean(point: Vector, angle: number): { error: number; jacobian: number[] } {
    const { support } = this;
    const [x, y, normal] = [Math.cos(angle), Math.sin(angle), support.normal(point)];
    const jacobian = [
      support.curvature * (y * support.alongX - x * support.alongY),
      -this.turns * (x * support.alongX + y * support.alongY),
      -this.bends * (x * (point.x - support.x) + y * (point.y - support.y)),
    ];
    return { error: normal.x * x + normal.y * y, jacobian };
  }

  addOwn(system: Skyline): void {
    const { primitive, support, first, relations } = this;
    const { length } = primitive.fit;
    const pass = (point: Vector, weight: number): void =>
      system.addRow(first, this.offsetJacobian(point), support.offset(point), weight);
    const head = (point: Vector, angle: number, weight: number): void => {
      const { error, jacobian } = this.lean(point, angle);
      system.addRow(first, jacobian, error, weight * length * length);
    };
    const meet = ({ pin, axis, isCorner }: Joint, direction: number | undefined): void => {
      if (pin) pass(pin, JOINT_WEIGHT);
      if (pin && direction !== undefined) head(pin, direction, JOINT_WEIGHT);
      if (axis && !isCorner) head(axis, axis.angle + RIGHT_ANGLE, JOINT_WEIGHT);
    };
    addSamples(system, first, support, primitive.samples, this.turns, this.bends);
    meet(primitive.start, primitive.start.leaving);
    meet(primitive.end, primitive.end.arriving);
    if (relations.through) pass(relations.through, RELATION_WEIGHT);
    if (relations.centre) for (const angle of [0, RIGHT_ANGLE]) head(relations.centre, angle, RELATION_WEIGHT);
    if (relations.curvature !== undefined) {
      system.pull(first + 2, relations.curvature - support.curvature, (RELATION_WEIGHT * length ** 4) / 64);
    }
  }

  addTangency(system: Skyline, next: Unknown): void {
    const { pin } = this.primitive.end;
    const against = (jacobian: number[]): number[] => jacobian.map((slope) => -slope);
    if (pin) {
      const angle = this.support.angleAt(pin);
      const [a, b] = [this.lean(pin, angle), next.lean(pin, angle)];
      return system.addLink(this.first, a.jacobian, next.first, against(b.jacobian), a.error - b.error, JOINT_WEIGHT);
    }
    const point = this.support.touchPoint(next.support);
    const gap = this.support.offset(point) - next.support.offset(point);
    system.addLink(
      this.first,
      this.offsetJacobian(point),
      next.first,
      against(next.offsetJacobian(point)),
      gap,
      JOINT_WEIGHT,
    );
  }
}

/** Moves the supports of primitives that follow each other smoothly. In a ring the last runs into the first. */
export function* fitSupportsTogether(
  primitives: readonly Supported[],
  isRing: boolean,
  relations: ReadonlyMap<Primitive, Relations>,
): Steps<void> {
  const count = primitives.length;
  const unknowns = primitives.map((primitive, i) => new Unknown(primitive, 3 * i, relations.get(primitive)));
  const firsts: number[] = [];
  for (let i = 0; i < 3 * count; i++) firsts.push(isRing && i >= 3 * count - 3 ? 0 : Math.max(0, i - (i % 3) - 3));
  const system = new Skyline(firsts);
  for (let step = 0, moved = Infinity; step < MOST_STEPS && moved > SETTLED_MOVE; step++) {
    system.clear();
    for (let i = 0; i < count; i++) {
      if ((i & 7) === 7) yield;
      unknowns[i].addOwn(system);
      if (i + 1 < count || (isRing && count > 1)) unknowns[i].addTangency(system, unknowns[(i + 1) % count]);
    }
    system.solve();
    moved = 0;
    for (const { support, first, primitive } of unknowns) {
      const { values } = system;
      const { length } = primitive.fit;
      move(support, values, first);
      const swing = Math.abs(values[first + 1]) + length * Math.abs(values[first + 2]);
      moved = Math.max(moved, Math.abs(values[first]) + length * swing);
    }
  }
}
