/** Snaps mirror axes and centres to those that the drawing has used so far, so that its parts share them exactly. */
import { turnBetween } from "../../../geometry/cubic";
import { inFrame, inNetwork, type LocalFrame } from "../../../geometry/frame";
import { distanceBetween, type Vector } from "../../../geometry/point";
import { NOISE_BOUND, NOISE_SHARE, REMEMBERED } from "../parameters";
import type { Axis } from "../primitives";
import { Support } from "../support";

/** In tolerances: the axes and centres of a trace's parts are no farther apart than its noise explains. */
const AXIS_SNAP = NOISE_BOUND * NOISE_SHARE;

export class SharedAxes {
  private readonly axes: Axis[] = [];
  private readonly centres: Vector[] = [];

  /** A known centre near a point, or else the point moved onto the known axes near it. */
  centre(given: Vector, frame: LocalFrame): Vector {
    const known = this.centreNear(given, frame);
    if (known) return known;
    const near = this.axes
      .map((axis) => lineOf(axis, frame))
      .filter((line) => Math.abs(line.offset(given)) < AXIS_SNAP);
    const other = near.find((line) => Math.abs(Math.sin(line.angle - near[0].angle)) > 0.5);
    const centre = other?.crossing(near[0], given) ?? near[0]?.nearest(given) ?? given;
    remember(this.centres, inNetwork(centre, frame));
    return centre;
  }

  /**
   * As `centre`, for the axis of a shape that extends `reach` along it. If `isCentred`, the given point stays on it.
   */
  axis(given: Axis, reach: number, frame: LocalFrame, isCentred = false): Axis {
    const swing = (angle: number): number => turnBetween(2 * given.angle, 2 * angle) / 2;
    const eighth = (Math.round(given.angle / (Math.PI / 4)) * Math.PI) / 4;
    for (const axis of this.axes) {
      const line = lineOf(axis, frame);
      if (Math.abs(line.offset(given)) > AXIS_SNAP || Math.abs(swing(line.angle)) * reach > AXIS_SNAP) continue;
      const angle = line.angle + Math.PI * Math.round((given.angle - line.angle) / Math.PI);
      return { ...(isCentred ? given : line.nearest(given)), angle };
    }
    const angle = Math.abs(swing(eighth)) * reach < AXIS_SNAP ? eighth : given.angle;
    const line = Support.line(given, angle);
    const centres = isCentred ? [] : this.centres.map((centre) => inFrame(centre, frame));
    const through = centres.find((centre) => Math.abs(line.offset(centre)) < AXIS_SNAP) ?? given;
    const axis = { ...Support.line(through, angle).nearest(given), angle };
    remember(this.axes, { ...inNetwork(axis, frame), angle });
    return axis;
  }

  private centreNear(point: Vector, frame: LocalFrame): Vector | undefined {
    return this.centres
      .map((centre) => inFrame(centre, frame))
      .find((centre) => distanceBetween(centre, point) < AXIS_SNAP);
  }
}

function lineOf(axis: Axis, frame: LocalFrame): Support {
  return Support.line(inFrame(axis, frame), axis.angle);
}

/** The first is kept for good, as it is likely the whole drawing's. */
function remember<Item>(items: Item[], item: Item): void {
  if (items.push(item) > REMEMBERED) items.splice(1, 1);
}
