/** Finds the earlier contour that a contour is a copy of, so that equal parts come out equal. */
import { turnBetween } from "../../../geometry/cubic";
import { angleFrom, distanceBetween, type Vector } from "../../../geometry/point";
import { footOn } from "../../../path/arc-length";
import type { Steps } from "../../../steps";
import type { Stroke } from "../draw/strokes";
import { type Frame, inFrame, inNetwork } from "../frame";
import { type Figure, match } from "./figure";
import type { Middles } from "./middles";
import { Motion } from "./motion";
import { LENGTH_SHARE } from "./twins";

export interface Placed {
  readonly figure: Figure;
  readonly frame: Frame;
}

export interface Model extends Placed {
  readonly strokes: readonly Stroke[];
}

/** So many contours are remembered, and so many of those that are alike in size are tried. */
const REMEMBERED = 200;
const MOST_TRIED = 3;
/** The middles of like figures agree to this many tolerances. */
const ROUGHLY = 1;
const MOST_ORDER = 24;

export class Copies {
  private readonly models: Model[] = [];
  /** Of the whole drawing, in the network's units. */
  private readonly centre: Vector;
  readonly order: number;

  constructor(
    parts: readonly Placed[],
    private readonly middles: Middles,
  ) {
    let [x, y, total] = [0, 0, 0];
    for (const part of parts) {
      const [middle, length] = [middleOf(part), part.figure.track.length * part.frame.unit];
      [x, y, total] = [x + middle.x * length, y + middle.y * length, total + length];
    }
    this.centre = { x: x / total, y: y / total };
    this.order = parts.length <= REMEMBERED ? orderOf(parts, this.centre) : 1;
    if (this.order > 1) middles.centre(inFrame(this.centre, parts[0].frame), parts[0].frame);
  }

  add(model: Model): void {
    if (this.models.push(model) > REMEMBERED) this.models.shift();
  }

  /** The strokes of an earlier contour, laid on this one and in its direction, and the motion in its own frame. */
  *find(part: Placed): Steps<{ strokes: Stroke[]; model: Model; motion: Motion } | undefined> {
    const { figure, frame } = part;
    const isOpposite = (model: Model): boolean =>
      Math.abs(distanceBetween(middleOf(model), this.centre) - distanceBetween(middleOf(part), this.centre)) <
      ROUGHLY * frame.unit;
    const alike = this.models.filter((model) => isAlike(model, part));
    const tried = [...alike.filter(isOpposite), ...alike.filter((model) => !isOpposite(model))].slice(0, MOST_TRIED);
    for (const model of tried) {
      const moved = (point: Vector): Vector => inFrame(inNetwork(point, model.frame), frame);
      for (const [angle, flips, turns] of this.guesses(
        moved(model.figure.centre),
        model.figure.lean,
        part,
        isOpposite(model),
      )) {
        const guess = new Motion(angle, flips, model.figure.centre, figure.centre);
        const way = model.figure.winding * figure.winding * (flips ? -1 : 1);
        const start = footOn(figure.track, guess.point(model.figure.pointAt(0)), 0, figure.track.length);
        const found =
          start.distance < 2 * ROUGHLY &&
          (yield* match(model.figure, figure, { motion: guess, offset: start.arcLength, way }, turns));
        if (!found) continue;
        const motion = this.tidied(
          new Motion(found.motion.angle, flips, moved(found.motion.from), found.motion.to),
          part,
        );
        const shift = new Motion(0, false, { x: 0, y: 0 }, moved({ x: 0, y: 0 }));
        return { strokes: motion.strokes(shift.strokes(model.strokes, false), way < 0), model, motion };
      }
      yield;
    }
    return undefined;
  }

  /** Each is an angle, whether it flips, and whether the angle is only a guess. The whole drawing's own come first. */
  private guesses(
    from: Vector,
    lean: number,
    { figure, frame }: Placed,
    isOpposite: boolean,
  ): [number, boolean, boolean][] {
    const centre = inFrame(this.centre, frame);
    const guesses: [number, boolean, boolean][] = [];
    if (isOpposite) {
      const step = (2 * Math.PI) / this.order;
      const turn = turnBetween(angleFrom(centre, from), angleFrom(centre, figure.centre));
      const whole = step * Math.round(turn / step);
      if (this.order > 1 && Math.abs(turn - whole) * distanceBetween(centre, from) < ROUGHLY)
        guesses.push([whole, false, false]);
      guesses.push([2 * angleFrom(from, figure.centre) + Math.PI, true, true]);
    }
    for (const quarters of [0, 2, 1, 3])
      guesses.push([(quarters * Math.PI) / 2, false, false], [(quarters * Math.PI) / 2, true, false]);
    guesses.push([figure.lean - lean, false, true], [figure.lean + lean, true, true]);
    return guesses;
  }

  /** A mirror or a turn takes an axis or a centre that is already in use, if one is near. */
  private tidied(motion: Motion, { figure, frame }: Placed): Motion {
    const { from, to, flips, angle } = motion;
    if (!flips) return angle === 0 ? motion : Motion.turn(this.middles.centre(motion.centre, frame), angle);
    const glide = (to.x - from.x) * Math.cos(angle / 2) + (to.y - from.y) * Math.sin(angle / 2);
    if (Math.abs(glide) > ROUGHLY / 2) return motion;
    const across = distanceBetween(from, to) > figure.reach ? angleFrom(from, to) + Math.PI / 2 : angle / 2;
    const lever = Math.max(figure.reach, distanceBetween(from, to) / 2);
    return Motion.mirror(this.middles.axis({ ...motion.axis, angle: across }, lever, frame));
  }
}

function middleOf({ figure, frame }: Placed): Vector {
  return inNetwork(figure.centre, frame);
}

function isAlike(a: Placed, b: Placed): boolean {
  const { length } = a.figure.track;
  return (
    a.frame.unit === b.frame.unit &&
    Math.abs(a.figure.spread - b.figure.spread) < ROUGHLY / 2 &&
    Math.abs(length - b.figure.track.length) < ROUGHLY + LENGTH_SHARE * length
  );
}

/** How often the places and sizes of the parts repeat round a centre. */
function orderOf(parts: readonly Placed[], centre: Vector): number {
  const outer = parts.filter((part) => distanceBetween(middleOf(part), centre) > ROUGHLY * part.frame.unit);
  for (let order = Math.min(MOST_ORDER, outer.length); order > 1; order--) {
    const turn = Motion.turn(centre, (2 * Math.PI) / order);
    const hasImage = (part: Placed): boolean => {
      const image = turn.point(middleOf(part));
      return outer.some(
        (other) => isAlike(part, other) && distanceBetween(image, middleOf(other)) < ROUGHLY * part.frame.unit,
      );
    };
    if (outer.length % order === 0 && outer.every(hasImage)) return order;
  }
  return 1;
}
