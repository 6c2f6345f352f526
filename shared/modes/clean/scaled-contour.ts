/** Scales a contour so that the tolerance is 1, and turns proved cubics back into pieces of the network. */
import type { LocalFrame } from "../../geometry/frame";
import { GRID_ERROR, pieceInNetwork, snapToGrid } from "../../path/grid";
import { frameOf, inTolerances, originalPiece, type Path, type Piece, sizeOf, toleranceAtSize } from "../../path/path";
import { withoutRepeatedPoints } from "../../path/tidy";
import { Track } from "../../path/track";
import { isTimeToYield, type Steps } from "../../steps";
import type { Contour } from "../mode";
import type { Proved } from "./check/proof";

export interface ScaledContour {
  readonly contour: Contour;
  readonly frame: LocalFrame;
  /** In tolerances, as the track is. */
  readonly path: Path;
  readonly track: Track;
  /** In radians. */
  readonly cornerAngle: number;
}

export function* scaledContourOf(contour: Contour, cornerAngle: number): Steps<ScaledContour> {
  const size = yield* sizeOf(contour.path.cubics);
  const unit = toleranceAtSize(contour.tolerance, size) / (1 + GRID_ERROR);
  const path = yield* inTolerances(contour.path, unit);
  const pieces = yield* withoutRepeatedPoints(path);
  yield* snapToGrid(pieces);
  const track = yield* Track.of(pieces, path.closed);
  return { contour, frame: frameOf(contour.path, unit), path, track, cornerAngle };
}

export function* piecesOf(proved: readonly Proved[], { contour, frame, track }: ScaledContour): Steps<Piece[]> {
  const pieces: Piece[] = [];
  for (const { cubic, position, isOnVertex, isOriginal, deviation, centre } of proved) {
    if (isTimeToYield(pieces.length)) yield;
    const own = track.pieces[Math.min(track.count - 1, Math.floor(position))];
    if (isOriginal && own.isOriginal) pieces.push(originalPiece(contour.path, own.source));
    else
      pieces.push(pieceInNetwork({ cubic, source: own.source, startsOnVertex: isOnVertex, deviation, centre }, frame));
  }
  return pieces;
}
