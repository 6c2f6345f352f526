/**
 * Finds the redundant vertices of an exact contour by trial removal: a vertex is redundant if one cubic could replace
 * its two segments. Only runs of them count. A designer leaves a spare point here and there, but a program that
 * flattens or converts curves leaves them in a row.
 */
import { circleOf } from "../../../geometry/arc";
import { type Cubic, cubicBounds, isLine, longerSide } from "../../../geometry/cubic";
import { placeOn, startOf } from "../../../geometry/hull";
import { distanceBetween, type Vector } from "../../../geometry/point";
import { isStep } from "../../../path/corners";
import { type Anchor, anchorAt, type Path, SMOOTH_TURN, VISIBLE_TURN } from "../../../path/path";
import { rejoinedCubic } from "../../../path/rejoin";
import type { Track } from "../../../path/track";
import type { Steps } from "../../../steps";
import { fitsOneCubic } from "../draw/free-curves";
import {
  LEAST_NOISE,
  LEAST_PER_SEGMENT,
  NOISE_BOUND,
  OUT_OF_ROUND,
  PLAIN_CORNER,
  REDUNDANT_MOVE,
  ROW_OF_CHORDS,
  ROW_OF_CURVES,
  SAMPLE_LIMIT,
  SPACING,
} from "../parameters";
import { isChord, type Sample, sampleOn } from "../read/samples";
import { isQuadraticJoint, isSlightKink, isSmoothExtreme } from "../read/vertices";
import { straightRows } from "../touch-up/edges";

/** For each vertex, whether it lies in a run of redundant ones that is long enough to be a program's work. */
export function* redundantVertices(path: Path, track: Track, cornerAngle: number): Steps<boolean[]> {
  const { count, pieces } = track;
  if (path.anchors.size === 0 && isCircleInPieces(track)) return pieces.map(() => true);
  const isOnEdge = new Set<number>();
  const rows = yield* straightRows(pieces, track.closed);
  for (const row of rows) for (const vertex of row.slice(1)) isOnEdge.add(vertex);
  const evidence: number[] = [];
  for (let vertex = 0; vertex < count; vertex++) {
    if ((vertex & 15) === 15) yield;
    const isFree = !track.isEnd(vertex) && !anchorAt(path, pieces[vertex]) && !isOnEdge.has(vertex);
    evidence.push(isFree ? evidenceAt(track, vertex, cornerAngle) : 0);
  }
  const sumFrom = (vertex: number, way: number): number => {
    let sum = 0;
    for (let at = vertex + count; evidence[at % count] > 0 && sum < 1; at = (at + way + count) % count)
      sum += evidence[at % count];
    return sum;
  };
  return evidence.map((own, vertex) => own > 0 && sumFrom(vertex, 1) + sumFrom(vertex, -1) - own >= 1);
}

/** A circle needs four curves, though one cubic can replace no two of five or six. */
function isCircleInPieces({ closed, cubics }: Track): boolean {
  if (!closed || cubics.length <= 4 || cubics.some(isLine)) return false;
  const box = cubics.reduce((all, cubic) => cubicBounds(cubic, all), cubicBounds([]));
  const [centre, radius] = [{ x: (box.minX + box.maxX) / 2, y: (box.minY + box.maxY) / 2 }, longerSide(box) / 2];
  const isOnCircle = (point: Vector): boolean => Math.abs(distanceBetween(centre, point) / radius - 1) < OUT_OF_ROUND;
  return cubics.every((cubic) => isOnCircle(startOf(cubic)) && isOnCircle(placeOn(cubic, 1 / 2)));
}

/** 0 if a vertex is needed. Otherwise 1 / n, where a run of n such vertices shows a program's work. */
function evidenceAt(track: Track, vertex: number, cornerAngle: number): number {
  const pair = [track.pieceBefore(vertex), vertex];
  const cubics = [track.cubics[pair[0]], track.cubics[vertex]];
  const turn = Math.abs(track.turnAt(vertex));
  if (cubics.every(isLine)) {
    if (isStep(track, vertex)) return 0;
    const rise = Math.min(track.lengthOf(pair[0]), track.lengthOf(vertex)) * Math.sin(turn / 2);
    // A zigzag is no flattened curve, unless it is too low to see.
    const bendsOn = [pair[0], vertex + 1].some((other) => track.turnAt(other) * track.turnAt(vertex) > 0);
    const isIdle =
      rise < SAMPLE_LIMIT ||
      (bendsOn && turn <= cornerAngle && pair.some((piece) => isChord(track, piece, cornerAngle)));
    return isIdle ? 1 / ROW_OF_CHORDS : 0;
  }
  // A short line among curves is one that an optimiser found flat enough. A longer one was drawn.
  const isEdge = (piece: number): boolean => isLine(track.cubics[piece]) && track.lengthOf(piece) > SPACING;
  if (pair.some(isEdge) || turn > PLAIN_CORNER || isSmoothExtreme(track, vertex)) return 0;
  const isFont = isQuadraticJoint(track, vertex);
  // Three quadratics in a row are no chance, so the fit can be spared.
  if (
    isFont &&
    [pair[0], (vertex + 1) % track.count].some((other) => !track.isEnd(other) && isQuadraticJoint(track, other))
  )
    return 1;
  if (turn < SMOOTH_TURN && rejoinedCubic(cubics)) return 1 / ROW_OF_CHORDS;
  const samples: Sample[] = [];
  for (const piece of pair) {
    for (let i = 0; i < LEAST_PER_SEGMENT; i++) {
      samples.push(sampleOn(track, piece + track.parameterAt(piece, i / LEAST_PER_SEGMENT), 1));
    }
  }
  samples.push(sampleOn(track, vertex + 1, 1));
  // A true arc was meant as one, unless the curve beside it only carries it on.
  const limit = isFont ? SAMPLE_LIMIT : cubics.some(circleOf) ? NOISE_BOUND * LEAST_NOISE : REDUNDANT_MOVE;
  if (!fitsOneCubic(samples, track.startAngles[pair[0]], track.endAngles[vertex], limit)) return 0;
  return isFont ? 1 : 1 / ROW_OF_CURVES;
}

/**
 * The path with anchors on all but the redundant vertices, so that only those are redrawn. If most of its curves are
 * cut up, a program made all of it, and the path gets no anchors.
 */
export function heldAround(redundant: readonly boolean[], path: Path, track: Track): Path {
  let [finished, cutUp] = [0, 0];
  track.cubics.forEach((cubic, i) => {
    if (redundant[i] || redundant[(i + 1) % track.count]) cutUp++;
    else if (!isLine(cubic)) finished++;
  });
  if (cutUp >= finished) return path;
  const anchors = new Map<number, Anchor>(path.anchors);
  track.pieces.forEach(({ source }, vertex) => {
    if (redundant[vertex] || anchors.has(source)) return;
    anchors.set(source, Math.abs(track.turnAt(vertex)) < VISIBLE_TURN ? "direction" : "place");
  });
  return { ...path, anchors };
}

/** Whether every vertex is a smooth extreme, or a clean joint of lines and true arcs. No tracer leaves that. */
export function isConstructed(track: Track): boolean {
  const isDrawn = (cubic: Cubic): boolean => isLine(cubic) || !!circleOf(cubic);
  const isDeliberate = (cubic: Cubic, vertex: number): boolean => {
    const before = track.cubics[track.pieceBefore(vertex)];
    if (track.isEnd(vertex) || isSmoothExtreme(track, vertex)) return true;
    return (
      isDrawn(before) &&
      isDrawn(cubic) &&
      !isSlightKink(track, vertex) &&
      !(isLine(before) && isLine(cubic) && Math.abs(track.turnAt(vertex)) < 4 * PLAIN_CORNER)
    );
  };
  return !track.cubics.every(isLine) && track.cubics.every(isDeliberate);
}
