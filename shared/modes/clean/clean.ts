/** The drawing that a designer would have made: lines, arcs, symmetry, and points on the extremes. */
import type { Workspace } from "../../solve/workspace";
import type { Steps } from "../../steps";
import { originalPieces, type Piece } from "../../survey/path";
import { eachContour } from "../each-contour";
import { fewestPieces } from "../fewest-points/fewest-points";
import type { Contour, ModeEntry, ModeSettings, Outcome } from "../mode";
import { findingsOf } from "./findings";
import { provedCopy, redraw } from "./redraw";
import { Measures } from "./construct/relations";
import { piecesOf, type Sheet, sheetOf } from "./sheet";
import { isExact, LEAST_NOISE, MOST_NOISE, type Source } from "./source";
import { within } from "./stations";
import { Copies } from "./symmetry/copies";
import { symmetryIn } from "./symmetry/exact";
import { Figure } from "./symmetry/figure";
import { asDrawn, touchedUp } from "./check/touch-up";
import { crowdedVertices, heldAround, isConstructed } from "./check/flaws";

/** A shorter one is jitter. */
const LEAST_RETRACE = 15.7;

export const CLEAN: ModeEntry = { keepsShapes: true, leastRetrace: LEAST_RETRACE, findings: findingsOf, merge: clean };

interface Part extends Sheet {
  readonly source: Source;
  /** If no anchor stands in the way of its symmetry. */
  readonly figure: Figure | undefined;
}

function* clean(contours: readonly Contour[], { cornerAngle }: ModeSettings, workspace: Workspace): Steps<Outcome[]> {
  const parts: Part[] = [];
  for (const contour of contours) {
    parts.push(yield* partOf(contour, cornerAngle));
    yield;
  }
  const measures = new Measures();
  const copies = new Copies(parts.filter(mayBeCopy), measures.middles);

  /** Nothing if the contour is finished, or if the new drawing is no gain. */
  function* drawnAnew(part: Part): Steps<Piece[] | undefined> {
    const { contour, source, figure, track } = part;
    const crowded = isExact(source) ? yield* crowdedVertices(part.path, track, cornerAngle) : undefined;
    const isFinished = crowded ? !crowded.includes(true) : isConstructed(track);
    if (isFinished && !contour.noise.isRaised) return undefined;
    const path = crowded && !isFinished ? heldAround(crowded, part.path, track) : part.path;
    const isWhole = path === part.path;
    const copy = isWhole && mayBeCopy(part) ? yield* copies.find(part) : undefined;
    const copied = copy && (yield* provedCopy(copy.strokes, source));
    const redrawn =
      copied ??
      (yield* redraw({ ...part, path }, source, isWhole ? figure : undefined, measures, 4 % copies.order === 0));
    const options = { cornerAngle, tolerance: contour.tolerance, keepExtremes: true };
    const pieces = redrawn
      ? yield* piecesOf(yield* touchedUp(redrawn, part), part)
      : yield* fewestPieces({ ...contour.path, anchors: path.anchors }, options, workspace);
    const mendsNoise = !crowded && !contour.noise.isRaised && !!redrawn;
    if (pieces.length > contour.path.cubics.length - (mendsNoise ? 0 : 1)) return undefined;
    if (redrawn && !copied && isWhole && mayBeCopy(part))
      copies.add({ ...part, strokes: redrawn.map(({ cubic }) => ({ cubic })) });
    return pieces;
  }

  return yield* eachContour(contours, function* ({ path }, index) {
    const part = parts[index];
    if (path.cubics.length < 2 || !(part.track.length > 0)) return { pieces: originalPieces(path) };
    const pieces = (yield* drawnAnew(part)) ?? (yield* piecesOf(yield* touchedUp(asDrawn(part), part), part));
    return yield* outcomeOf(pieces);
  });
}

function* partOf(contour: Contour, cornerAngle: number): Steps<Part> {
  const sheet = yield* sheetOf(contour, cornerAngle);
  const { track, path, frame } = sheet;
  const source = { track, cornerAngle, noise: within(contour.noise.size / frame.unit, LEAST_NOISE, MOST_NOISE) };
  const isFree = Array.from(path.anchors).every(
    ([vertex, anchor]) => anchor === "place" && !path.closed && vertex % path.cubics.length === 0,
  );
  return { ...sheet, source, figure: isFree && track.count > 1 && track.length > 0 ? new Figure(source) : undefined };
}

function mayBeCopy(part: Part): part is Part & { figure: Figure } {
  return part.figure !== undefined && part.path.closed;
}

function* outcomeOf(pieces: readonly Piece[]): Steps<Outcome> {
  const symmetry = yield* symmetryIn(pieces.map(({ cubic }) => cubic));
  return { pieces, symmetries: symmetry && [symmetry] };
}
