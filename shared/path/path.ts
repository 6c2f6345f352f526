/**
 * What a mode takes and gives. Within a mode every length is in tolerances, so that scale does not matter. Thresholds
 * are a little off round numbers, which pixel art would hit exactly and rounding would then decide.
 */
import { circleOf } from "../geometry/arc";
import { type Cubic, cubicBounds, longerSide, roughLength, sweptArea } from "../geometry/cubic";
import { cubicInFrame, type LocalFrame } from "../geometry/frame";
import type { Vector } from "../geometry/point";
import { isTimeToYield, type Steps } from "../steps";

/** "place": the vertex stays. "direction": so do the directions in which the path meets it. */
export type Anchor = "place" | "direction";

/** Cubics end to end. Vertex i starts cubic i; a closed path ends on vertex 0. */
export interface Path {
  readonly cubics: readonly Cubic[];
  readonly closed: boolean;
  /** By vertex. The ends of an open path stay in any case. */
  readonly anchors: ReadonlyMap<number, Anchor>;
}

export interface Deviation {
  /** A bound on the Fréchet distance, reached near x, y. */
  readonly distance: number;
  readonly x: number;
  readonly y: number;
}

export const NO_DEVIATION: Deviation = { distance: 0, x: 0, y: 0 };

export function larger(a: Deviation, b: Deviation): Deviation {
  return b.distance > a.distance ? b : a;
}

/** One segment of a result, with what it stands for in the path. */
export interface Piece {
  readonly cubic: Cubic;
  /** The cubic of the path on which it starts. */
  readonly source: number;
  /** Whether it starts on that cubic's own vertex. */
  readonly startsOnVertex: boolean;
  /** Whether it is that cubic, unchanged. */
  readonly isOriginal: boolean;
  readonly deviation: Deviation;
  /** If Clean drew it as a circular arc, the centre of that. */
  readonly centre?: Vector;
}

/** The centre of a piece that is a circular arc. One that is left as it was given has only its handles to say so. */
export function centreOf({ centre, isOriginal, cubic }: Piece): Vector | undefined {
  return centre ?? (isOriginal ? circleOf(cubic) : undefined);
}

export function originalPiece(path: Path, source: number): Piece {
  return {
    cubic: path.cubics[source],
    source,
    startsOnVertex: true,
    isOriginal: true,
    deviation: NO_DEVIATION,
    centre: undefined,
  };
}

export function originalPieces(path: Path): Piece[] {
  return path.cubics.map((_, source) => originalPiece(path, source));
}

/** The longer side of the box around some cubics. */
export function* sizeOf(cubics: readonly Cubic[]): Steps<number> {
  const box = cubicBounds([]);
  for (let i = 0; i < cubics.length; i++) {
    if (isTimeToYield(i)) yield;
    cubicBounds(cubics[i], box);
  }
  return longerSide(box);
}

/** The length of a closed path, and its area, signed by the direction of travel. */
export function* measuresOf(cubics: readonly Cubic[]): Steps<{ length: number; area: number }> {
  let length = 0;
  let area = 0;
  for (let i = 0; i < cubics.length; i++) {
    if ((i & 63) === 0) yield;
    length += roughLength(cubics[i]);
    area += sweptArea(cubics[i], cubics[0][0], cubics[0][1]);
  }
  return { length, area };
}

/** A path may move by no more than this share of its own size, so that a tiny curl stays a curl. */
const MOST_MOVE_PER_SIZE = 0.243;

export function toleranceAtSize(tolerance: number, size: number): number {
  return Math.min(tolerance, MOST_MOVE_PER_SIZE * size || Infinity);
}

/** A path's start as the origin, and the tolerance as the unit. */
export function frameOf({ cubics }: Path, unit: number): LocalFrame {
  return { x: cubics[0][0], y: cubics[0][1], unit };
}

export function* inTolerances(path: Path, tolerance: number): Steps<Path> {
  const frame = frameOf(path, tolerance);
  const cubics: Cubic[] = [];
  for (const cubic of path.cubics) {
    if (isTimeToYield(cubics.length)) yield;
    cubics.push(cubicInFrame(cubic, frame));
  }
  return { cubics, closed: path.closed, anchors: path.anchors };
}

export function anchorAt(path: Path, piece: Piece): Anchor | undefined {
  return piece.startsOnVertex ? path.anchors.get(piece.source) : undefined;
}

/** The directions that a fit may take at one of its ends: `angle`, give or take `slack`, in radians. */
export interface Heading {
  readonly angle: number;
  readonly slack: number;
}

export const DEGREE = Math.PI / 180;
export const RIGHT_ANGLE = Math.PI / 2;

/** A turn below this is rounding in the coordinates, and the joint is smooth. */
export const SMOOTH_TURN = 0.26 * DEGREE;

/** Below this turn a joint looks smooth, and its join does not show. */
export const VISIBLE_TURN = 1 * DEGREE;

/** The turn, in radians, above which a vertex may be a corner. A turn of exactly that angle is none. */
export function cornerTurn(degrees: number): number {
  return Math.max(SMOOTH_TURN, degrees * DEGREE + 1e-6);
}

/** The level or upright direction that is nearest to an angle. */
export function nearestLevel(angle: number): number {
  return Math.round(angle / RIGHT_ANGLE) * RIGHT_ANGLE;
}

export function rotated<Item>(items: readonly Item[], first: number): Item[] {
  return items.slice(first).concat(items.slice(0, first));
}
