/**
 * Finds the stretches of an exact contour that a program has cut up: rows of chords, of quadratics, or of curves of
 * which any two could be one. A designer leaves a spare point here and there, but no row of them.
 */
import { circleOf } from "../../../bezier/arc";
import { type Cubic, isLine } from "../../../bezier/cubic";
import type { Steps } from "../../../steps";
import { type Anchor, anchorAt, type Path } from "../../../survey/path";
import type { Track } from "../../../survey/track";
import { fitsOneCubic } from "../draw/free-curves";
import { isChord, sampleOn } from "../read/samples";
import { isQuadraticJoint, isSlightKink, isSmoothExtreme, PLAIN_CORNER, VISIBLE_KINK } from "../read/vertices";
import { parameterAt } from "../stations";
import { straightRows } from "./touch-up";

/** Each of two curves is compared with the one for both at this many samples. */
const SAMPLES_PER_CURVE = 4;
/** A point is idle if the path moves by no more than this many tolerances without it. */
const IDLE_DEVIATION = 0.2;

/** By vertex, whether it is one of a row of idle points. */
export function* crowdedVertices(path: Path, track: Track, cornerAngle: number): Steps<boolean[]> {
  const { count, pieces } = track;
  const isOnEdge = new Set<number>();
  const rows = yield* straightRows(pieces, track.closed);
  for (const row of rows) for (const vertex of row.slice(1)) isOnEdge.add(vertex);
  const idle: boolean[] = [];
  for (let vertex = 0; vertex < count; vertex++) {
    if ((vertex & 15) === 15) yield;
    const isFree = !track.isEnd(vertex) && !anchorAt(path, pieces[vertex]) && !isOnEdge.has(vertex);
    idle.push(isFree && isIdle(track, vertex, cornerAngle));
  }
  return idle.map(
    (is, vertex) =>
      is && (idle[(vertex + 1) % count] || idle[track.pieceBefore(vertex)] || isQuadraticJoint(track, vertex)),
  );
}

/** Whether the segments at a vertex could be one, and no designer would miss the point. */
function isIdle(track: Track, vertex: number, cornerAngle: number): boolean {
  const pair = [track.pieceBefore(vertex), vertex];
  const lines = pair.filter((piece) => isLine(track.pieces[piece].cubic));
  const turn = Math.abs(track.turnAt(vertex));
  if (lines.length === 2) {
    const rise = Math.min(...pair.map((piece) => track.lengthOf(piece))) * Math.sin(turn / 2);
    return rise < 1 || (turn <= cornerAngle && pair.some((piece) => isChord(track, piece, cornerAngle)));
  }
  if (lines.length === 1 || turn > PLAIN_CORNER || isSmoothExtreme(track, vertex)) return false;
  if (isQuadraticJoint(track, vertex)) return true;
  const samples = [];
  for (const piece of pair) {
    for (let i = 0; i < SAMPLES_PER_CURVE; i++) {
      samples.push(sampleOn(track, piece + parameterAt(track.pieces[piece].cubic, i / SAMPLES_PER_CURVE), 1));
    }
  }
  samples.push(sampleOn(track, vertex + 1, 1));
  return fitsOneCubic(samples, track.startAngles[pair[0]], track.endAngles[vertex], IDLE_DEVIATION);
}

/**
 * The path with anchors on all but the crowded vertices, so that only those are drawn anew. If most of its bends are
 * crowded, the path itself: then the whole was made by a program.
 */
export function heldAround(crowded: readonly boolean[], path: Path, track: Track): Path {
  let [finished, cutUp] = [0, 0];
  track.pieces.forEach(({ cubic }, i) => {
    if (crowded[i] || crowded[(i + 1) % track.count]) cutUp++;
    else if (!isLine(cubic)) finished++;
  });
  if (cutUp >= finished) return path;
  const anchors = new Map<number, Anchor>(path.anchors);
  track.pieces.forEach(({ source }, vertex) => {
    if (crowded[vertex] || anchors.has(source)) return;
    anchors.set(source, Math.abs(track.turnAt(vertex)) < VISIBLE_KINK ? "direction" : "place");
  });
  return { ...path, anchors };
}

/** Whether a contour shows the hand of a designer at every vertex, which noise around it does not outweigh. */
export function isConstructed(track: Track): boolean {
  const isDrawn = (cubic: Cubic): boolean => isLine(cubic) || !!circleOf(cubic);
  const isMeant = ({ cubic }: { cubic: Cubic }, vertex: number): boolean => {
    const before = track.pieces[track.pieceBefore(vertex)].cubic;
    if (track.isEnd(vertex) || isSmoothExtreme(track, vertex)) return true;
    return (
      isDrawn(before) &&
      isDrawn(cubic) &&
      !isSlightKink(track, vertex) &&
      !(isLine(before) && isLine(cubic) && Math.abs(track.turnAt(vertex)) < 4 * PLAIN_CORNER)
    );
  };
  return track.pieces.some(({ cubic }) => !isLine(cubic)) && track.pieces.every(isMeant);
}
