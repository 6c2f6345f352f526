/**
 * Finds an earlier contour that is congruent to a given one, so that equal parts come out equal. Candidates of like
 * length and mean radius are registered by ICP from a few likely poses. Their centroids agree to a
 * tolerance, which is the unit of length. Scaled copies are not found.
 */
import { turnBetween } from "../../../geometry/cubic";
import { cubicInFrame, inFrame, inNetwork, type LocalFrame } from "../../../geometry/frame";
import { angleFrom, distanceBetween, type Vector } from "../../../geometry/point";
import { footOn } from "../../../path/foot";
import { centreOf, nearestLevel, type Piece, RIGHT_ANGLE } from "../../../path/path";
import type { Steps } from "../../../steps";
import type { DrawnCurve } from "../draw/drawn-curves";
import { LENGTH_SHARE, MOST_ORDER, MOST_POSES, RESOLUTION, SAME_DIRECTION } from "../parameters";
import { Isometry } from "./isometry";
import { register, type ShapeDescriptor } from "./registration";
import type { SharedAxes } from "./shared-axes";

export interface Placed {
  readonly shape: ShapeDescriptor;
  readonly frame: LocalFrame;
}

export interface Model extends Placed {
  readonly pieces: readonly Piece[];
}

/** How many earlier contours are kept as models, which keeps the search linear in the size of a drawing. */
const MOST_MODELS = 200;

export class Copies {
  private readonly models: Model[] = [];
  /** Of the whole drawing, in the network's units. */
  private readonly centre: Vector;
  readonly order: number;

  constructor(
    parts: readonly Placed[],
    private readonly sharedAxes: SharedAxes,
  ) {
    let [x, y, total] = [0, 0, 0];
    for (const part of parts) {
      const [middle, length] = [middleOf(part), part.shape.track.length * part.frame.unit];
      [x, y, total] = [x + middle.x * length, y + middle.y * length, total + length];
    }
    this.centre = { x: x / total, y: y / total };
    this.order = parts.length <= MOST_MODELS ? orderOf(parts, this.centre) : 1;
    if (this.order > 1) sharedAxes.centre(inFrame(this.centre, parts[0].frame), parts[0].frame);
  }

  add(model: Model): void {
    if (this.models.push(model) > MOST_MODELS) this.models.shift();
  }

  /** The curves of a congruent earlier contour, laid on this one and in its direction. */
  *find(part: Placed): Steps<DrawnCurve[] | undefined> {
    const { shape, frame } = part;
    const isOpposite = (model: Model): boolean =>
      Math.abs(distanceBetween(middleOf(model), this.centre) - distanceBetween(middleOf(part), this.centre)) <
      frame.unit;
    const alike = this.models.filter((model) => isAlike(model, part));
    const tried = [...alike.filter(isOpposite), ...alike.filter((model) => !isOpposite(model))].slice(0, MOST_POSES);
    for (const model of tried) {
      const moved = (point: Vector): Vector => inFrame(inNetwork(point, model.frame), frame);
      for (const [angle, flips, turns] of this.guesses(
        moved(model.shape.centre),
        model.shape.lean,
        part,
        isOpposite(model),
      )) {
        const guess = new Isometry(angle, flips, model.shape.centre, shape.centre);
        const way = model.shape.winding * shape.winding * (flips ? -1 : 1);
        const start = footOn(shape.track, guess.point(model.shape.pointAt(0)), 0, shape.track.length);
        const found =
          start.distance < RESOLUTION &&
          (yield* register(model.shape, shape, { isometry: guess, offset: start.arcLength, way }, turns));
        if (!found) continue;
        const isometry = this.tidied(
          new Isometry(found.isometry.angle, flips, moved(found.isometry.from), found.isometry.to),
          part,
        );
        const curves = model.pieces.map((piece) => {
          const centre = centreOf(piece);
          return {
            cubic: cubicInFrame(piece.cubic, frame),
            arc: centre && { centre: inFrame(centre, frame) },
          };
        });
        return isometry.curves(curves, way < 0);
      }
      yield;
    }
    return undefined;
  }

  /**
   * Poses to start ICP from, as angle, reflection, and whether ICP may change the angle. The whole drawing's symmetries
   * come first. Free angles come last, as a circle fits at any, and would get its points off its extremes.
   */
  private guesses(
    from: Vector,
    lean: number,
    { shape, frame }: Placed,
    isOpposite: boolean,
  ): [number, boolean, boolean][] {
    const centre = inFrame(this.centre, frame);
    const guesses: [number, boolean, boolean][] = [];
    const across = angleFrom(from, shape.centre);
    const level = nearestLevel(across);
    if (isOpposite) {
      const step = (2 * Math.PI) / this.order;
      const turn = turnBetween(angleFrom(centre, from), angleFrom(centre, shape.centre));
      const whole = step * Math.round(turn / step);
      if (this.order > 1 && Math.abs(turn - whole) * distanceBetween(centre, from) < 1)
        guesses.push([whole, false, false]);
      if (Math.abs(across - level) < SAME_DIRECTION) guesses.push([2 * level + Math.PI, true, false]);
    }
    for (const quarters of [0, 2, 1, 3])
      guesses.push([(quarters * Math.PI) / 2, false, false], [(quarters * Math.PI) / 2, true, false]);
    if (isOpposite) guesses.push([2 * across + Math.PI, true, true]);
    guesses.push([shape.lean - lean, false, true], [shape.lean + lean, true, true]);
    return guesses;
  }

  /** A mirror or a turn takes an axis or a centre that is already in use, if one is near. */
  private tidied(isometry: Isometry, { shape, frame }: Placed): Isometry {
    const { from, to, flips, angle } = isometry;
    if (!flips) return angle === 0 ? isometry : Isometry.turn(this.sharedAxes.centre(isometry.centre, frame), angle);
    const glide = (to.x - from.x) * Math.cos(angle / 2) + (to.y - from.y) * Math.sin(angle / 2);
    if (Math.abs(glide) > 1 / 2) return isometry;
    const across = distanceBetween(from, to) > shape.reach ? angleFrom(from, to) + RIGHT_ANGLE : angle / 2;
    const lever = Math.max(shape.reach, distanceBetween(from, to) / 2);
    return Isometry.mirror(this.sharedAxes.axis({ ...isometry.axis, angle: across }, lever, frame));
  }
}

function middleOf({ shape, frame }: Placed): Vector {
  return inNetwork(shape.centre, frame);
}

function isAlike(a: Placed, b: Placed): boolean {
  const { length } = a.shape.track;
  return (
    a.frame.unit === b.frame.unit &&
    Math.abs(a.shape.spread - b.shape.spread) < 1 / 2 &&
    Math.abs(length - b.shape.track.length) < 1 + LENGTH_SHARE * length
  );
}

/** How often the places and sizes of the parts repeat round a centre. */
function orderOf(parts: readonly Placed[], centre: Vector): number {
  const outer = parts.filter((part) => distanceBetween(middleOf(part), centre) > part.frame.unit);
  for (let order = Math.min(MOST_ORDER, outer.length); order > 1; order--) {
    const turn = Isometry.turn(centre, (2 * Math.PI) / order);
    const hasImage = (part: Placed): boolean => {
      const image = turn.point(middleOf(part));
      return outer.some((other) => isAlike(part, other) && distanceBetween(image, middleOf(other)) < part.frame.unit);
    };
    if (outer.length % order === 0 && outer.every(hasImage)) return order;
  }
  return 1;
}
