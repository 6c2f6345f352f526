/** Clean's way down for a contour that is organic, or that it could not redraw: Fewest points, with the extremes kept. */
import { cubicInFrame, inFrame } from "../../geometry/frame";
import { startOf } from "../../geometry/hull";
import { footOn } from "../../path/foot";
import { type Anchor, originalPieces, type Path, type Piece } from "../../path/path";
import { isTimeToYield, type Steps } from "../../steps";
import { fewestPieces } from "../fewest-points/fewest-points";
import type { Workspace } from "../fewest-points/solver/workspace";
import type { Proved } from "./check/proof";
import { addedWiggles } from "./check/wiggles";
import type { Input } from "./input";
import { MOST_ROUNDS } from "./parameters";
import { piecesOf, type ScaledContour } from "./scaled-contour";
import { touchedUp } from "./touch-up/touch-up";

/**
 * Where a curve adds a wiggle, the middle point that it replaced is anchored and the fit repeated; later all of them.
 * `held` is the scaled path with the anchors that the fit must keep.
 */
export function* flowingPieces(scaled: ScaledContour, held: Path, input: Input, workspace: Workspace): Steps<Piece[]> {
  const { contour, cornerAngle } = scaled;
  const { cubics, closed } = contour.path;
  const options = { cornerAngle, tolerance: Math.min(contour.tolerance, contour.noise.reach), keepExtremes: true };
  const anchors = new Map<number, Anchor>(held.anchors);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const pieces = yield* fewestPieces({ cubics, closed, anchors }, options, workspace);
    const placed = yield* placedOnTrack(pieces, scaled);
    const wiggles = yield* addedWiggles(placed, input);
    if (wiggles.length === 0) {
      // What stays of the input between anchors may still have stubs.
      const mended = pieces.some(({ isOriginal }) => isOriginal) ? yield* touchedUp(placed, scaled, input) : placed;
      return mended.length < pieces.length ? yield* piecesOf(mended, scaled) : pieces;
    }
    for (const at of wiggles) {
      const [first, next] = [pieces[at].source, pieces[at + 1]?.source ?? (closed ? pieces[0].source : cubics.length)];
      const count = next - first + (next < first ? cubics.length : 0);
      const [from, to] = round < MOST_ROUNDS / 2 ? [(count + 1) >> 1, (count + 1) >> 1] : [0, count + 1];
      for (let step = from; step <= to; step++) {
        const vertex = closed ? (first + step) % cubics.length : Math.min(first + step, cubics.length);
        if (!anchors.has(vertex)) anchors.set(vertex, "place");
      }
    }
  }
  return originalPieces(contour.path);
}

function* placedOnTrack(pieces: readonly Piece[], { contour, frame, track }: ScaledContour): Steps<Proved[]> {
  // The track has no repeated points, so several cubics of the contour may be one piece of it.
  const onTrack = new Int32Array(contour.path.cubics.length);
  track.pieces.forEach(({ source }, at) => onTrack.fill(at, source, track.pieces[at + 1]?.source));
  const placed: Proved[] = [];
  for (const { cubic, source, startsOnVertex, isOriginal, deviation } of pieces) {
    if (isTimeToYield(placed.length)) yield;
    const [own, at] = [cubicInFrame(cubic, frame), onTrack[source]];
    const { arcLengths } = track;
    const position = startsOnVertex ? at : footOn(track, startOf(own), arcLengths[at], arcLengths[at + 1]).position;
    const bound = { ...inFrame(deviation, frame), distance: deviation.distance / frame.unit };
    placed.push({ cubic: own, position, isOnVertex: startsOnVertex, isOriginal, deviation: bound, centre: undefined });
  }
  return placed;
}
