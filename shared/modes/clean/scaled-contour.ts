/** Scales a contour so that the tolerance is 1, and turns proved cubics back into pieces of the network. */
import { GRID_ERROR, snapToGrid } from "../../path/grid";
import { inTolerances, originalPiece, type Path, type Piece, sizeOf, toleranceAtSize } from "../../path/path";
import { withoutRepeatedPoints } from "../../path/tidy";
import { Track } from "../../path/track";
import { isTimeToYield, type Steps } from "../../steps";
import type { Contour } from "../mode";
import type { Proved } from "./check/proof";
import { inNetwork, type LocalFrame } from "./frame";

export interface ScaledContour {
  readonly contour: Contour;
  readonly frame: LocalFrame;
  /** In tolerances, as the track is. */
  readonly path: Path;
  readonly track: Track;
  /** In radians. */
  readonly cornerAngle: number;
}

/** A point this share of a segment before a vertex stands for that vertex. */
const NEAR_VERTEX = 0.05;

export function* scaledContourOf(contour: Contour, cornerAngle: number): Steps<ScaledContour> {
  const size = yield* sizeOf(contour.path.cubics);
  const unit = toleranceAtSize(contour.tolerance, size) / (1 + GRID_ERROR);
  const [x, y] = contour.path.cubics[0];
  const path = yield* inTolerances(contour.path, unit);
  const pieces = yield* withoutRepeatedPoints(path);
  yield* snapToGrid(pieces);
  const track = yield* Track.of(pieces, path.closed);
  return { contour, frame: { x, y, unit }, path, track, cornerAngle };
}

export function* piecesOf(proved: readonly Proved[], { contour, frame, track }: ScaledContour): Steps<Piece[]> {
  const pieces: Piece[] = [];
  for (const { cubic, position, isOnVertex, isOriginal, deviation, centre } of proved) {
    if (isTimeToYield(pieces.length)) yield;
    const own = track.pieces[Math.min(track.count - 1, Math.floor(position + NEAR_VERTEX))];
    if (isOriginal && own.isOriginal) pieces.push(originalPiece(contour.path, own.source));
    else {
      const { x, y } = inNetwork(deviation, frame);
      pieces.push({
        cubic: cubic.map((value, i) => (i & 1 ? frame.y : frame.x) + value * frame.unit),
        source: own.source,
        startsOnVertex: isOnVertex,
        isOriginal: false,
        deviation: { distance: (deviation.distance + GRID_ERROR) * frame.unit, x, y },
        centre: centre && inNetwork(centre, frame),
      });
    }
  }
  return pieces;
}
