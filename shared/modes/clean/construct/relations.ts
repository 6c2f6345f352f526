/**
 * Proposes what a line or an arc shares with earlier ones: a direction, a supporting line, a radius or a centre. It is
 * greedy: a value snaps to the nearest earlier one within the noise, and earlier ones never move.
 */
import { turnBetween } from "../../../geometry/cubic";
import type { LocalFrame } from "../../../geometry/frame";
import { type Input, isExact } from "../input";
import { NOISE_BOUND, RADIUS_SHARE, REMEMBERED, SAME_DIRECTION } from "../parameters";
import { SharedAxes } from "../symmetry/shared-axes";
import type { Relations, Supported } from "./fit-supports";

class Values {
  private readonly known: number[] = [];

  /** The nearest known value within `slack`. If there is none, this one becomes known. */
  like(value: number, slack: number): number | undefined {
    let best: number | undefined;
    for (const known of this.known)
      if (Math.abs(known - value) <= Math.abs((best ?? value + slack) - value)) best = known;
    if (best === undefined && this.known.push(value) > REMEMBERED) this.known.shift();
    return best;
  }
}

/** The values that a drawing has used so far, in the network's units. */
export class KnownValues {
  readonly sharedAxes = new SharedAxes();
  readonly directions = new Values();
  readonly radii = new Values();
  readonly levels = { x: new Values(), y: new Values() };
  readonly centres = { x: new Values(), y: new Values() };
}

export class RelationFinder {
  constructor(
    private readonly knownValues: KnownValues,
    private readonly frame: LocalFrame,
    private readonly input: Input,
  ) {}

  of(primitive: Supported): Relations {
    return primitive.kind === "line" ? this.ofLine(primitive) : this.ofArc(primitive);
  }

  private ofLine({ support, fit }: Supported): Relations {
    const { noise } = this.input;
    const eighths = Math.round(support.angle / (Math.PI / 4));
    // In a trace, each end of a level line may be off by the noise bound.
    const rise = isExact(this.input) ? NOISE_BOUND * noise : 2 * NOISE_BOUND * noise;
    if (Math.abs(support.angle - (eighths * Math.PI) / 4) <= Math.min(SAME_DIRECTION, rise / fit.length)) {
      const angle = (eighths * Math.PI) / 4;
      if (eighths & 1) return { angle };
      const across = eighths & 2 ? "x" : "y";
      const level = this.coordinate(this.knownValues.levels[across], across, support[across]);
      return { angle, through: level === undefined ? undefined : { x: support.x, y: support.y, [across]: level } };
    }
    const slope = turnBetween(0, 4 * support.angle) / 4;
    const known = this.knownValues.directions.like(
      slope,
      Math.min(SAME_DIRECTION / 2, (NOISE_BOUND * noise) / fit.length),
    );
    return known === undefined ? {} : { angle: support.angle + known - slope };
  }

  private ofArc({ support, fit, start, end }: Supported): Relations {
    const { unit } = this.frame;
    const radius = 1 / Math.abs(support.curvature);
    const turn = Math.min(Math.PI, fit.length / radius);
    const slack = Math.min(RADIUS_SHARE * radius, (NOISE_BOUND * this.input.noise) / (1 - Math.cos(turn / 2)));
    const known = this.knownValues.radii.like(radius * unit, slack * unit);
    const curvature = known === undefined ? undefined : (Math.sign(support.curvature) * unit) / known;
    // A short arc says little about its centre.
    if (turn < Math.PI / 3) return { curvature };
    const { centre } = support;
    if (start === end && !start.isCorner)
      return { curvature, centre: this.knownValues.sharedAxes.centre(centre, this.frame) };
    const x = this.coordinate(this.knownValues.centres.x, "x", centre.x);
    const y = this.coordinate(this.knownValues.centres.y, "y", centre.y);
    return { curvature, centre: x === undefined || y === undefined ? undefined : { x, y } };
  }

  private coordinate(values: Values, axis: "x" | "y", value: number): number | undefined {
    const { unit, [axis]: origin } = this.frame;
    const known = values.like(origin + value * unit, NOISE_BOUND * this.input.noise * unit);
    return known === undefined ? undefined : (known - origin) / unit;
  }
}
