/** The drawing that a designer would have made: lines, arcs, symmetry, and points on the extremes. */
import type { Workspace } from "../../solve/workspace";
import type { Steps } from "../../steps";
import { originalPieces, type Piece } from "../../survey/path";
import { eachContour } from "../each-contour";
import { fewestPieces } from "../fewest-points/fewest-points";
import type { Contour, ModeEntry, ModeSettings, Outcome } from "../mode";
import { findingsOf } from "./findings";
import { noiseOf, usableNoise } from "./read/noise";
import { provedCopy, redraw } from "./redraw";
import { Measures } from "./construct/relations";
import { piecesOf, type Sheet, sheetOf } from "./sheet";
import type { Source } from "./source";
import { Copies } from "./symmetry/copies";
import { symmetryIn } from "./symmetry/exact";
import { Figure } from "./symmetry/figure";
import { asDrawn, withoutIdlePoints } from "./check/idle-points";
import { isWorthRedrawing } from "./check/worth";

/** A shorter one is jitter. */
const LEAST_RETRACE = 15.7;

export const CLEAN: ModeEntry = { keepsShapes: true, leastRetrace: LEAST_RETRACE, findings: findingsOf, merge: clean };

interface Part extends Sheet {
  readonly source: Source;
  /** If no anchor stands in the way of its symmetry. */
  readonly figure: Figure | undefined;
}

function* clean(contours: readonly Contour[], { cornerAngle }: ModeSettings, workspace: Workspace): Steps<Outcome[]> {
  const parts = yield* partsOf(contours, cornerAngle);
  const measures = new Measures();
  const copies = new Copies(parts.filter(mayBeCopy), measures.middles);
  return yield* eachContour(contours, function* ({ path, tolerance }, index) {
    const part = parts[index];
    const { source, figure, track } = part;
    if (path.cubics.length < 2 || !(track.length > 0)) return { pieces: originalPieces(path) };
    const copy = mayBeCopy(part) ? yield* copies.find(part) : undefined;
    const copied = copy && (yield* provedCopy(copy.strokes, source));
    const redrawn = copied ?? (yield* redraw(part, source, figure, measures, 4 % copies.order === 0));
    const pieces = redrawn
      ? yield* piecesOf(yield* withoutIdlePoints(redrawn, part), part)
      : yield* fewestPieces(path, { cornerAngle, tolerance, keepExtremes: true }, workspace);
    if (!isWorthRedrawing(pieces, part)) {
      const kept = yield* withoutIdlePoints(asDrawn(part), part);
      return yield* outcomeOf(kept.length < path.cubics.length ? yield* piecesOf(kept, part) : originalPieces(path));
    }
    if (redrawn && !copied && mayBeCopy(part))
      copies.add({ ...part, strokes: redrawn.map(({ cubic }) => ({ cubic })) });
    return yield* outcomeOf(pieces);
  });
}

function* partsOf(contours: readonly Contour[], cornerAngle: number): Steps<Part[]> {
  const sheets: Sheet[] = [];
  const pooled: number[] = [];
  for (let i = 0; i < contours.length; i++) {
    const sheet = yield* sheetOf(contours[i]);
    sheets.push(sheet);
    for (const reading of sheet.readings) pooled.push(reading * sheet.frame.unit);
    yield;
  }
  const common = noiseOf(pooled);
  const parts: Part[] = [];
  for (const sheet of sheets) {
    const { track, path, frame, readings } = sheet;
    const source = { track, cornerAngle, noise: usableNoise(noiseOf(readings, common / frame.unit)) };
    const isFree = Array.from(path.anchors).every(
      ([vertex, anchor]) => anchor === "place" && !path.closed && vertex % path.cubics.length === 0,
    );
    parts.push({
      ...sheet,
      source,
      figure: isFree && track.count > 1 && track.length > 0 ? new Figure(source) : undefined,
    });
    yield;
  }
  return parts;
}

function mayBeCopy(part: Part): part is Part & { figure: Figure } {
  return part.figure !== undefined && part.path.closed;
}

function* outcomeOf(pieces: readonly Piece[]): Steps<Outcome> {
  const symmetry = yield* symmetryIn(pieces.map(({ cubic }) => cubic));
  return { pieces, symmetries: symmetry && [symmetry] };
}
