/** The drawing that a designer would have made: lines, arcs, symmetry, and points on the extremes. */
import type { Workspace } from "../../solve/workspace";
import type { Steps } from "../../steps";
import { originalPieces } from "../../survey/path";
import { eachContour } from "../each-contour";
import { fewestPieces } from "../fewest-points/fewest-points";
import type { Contour, ModeEntry, ModeSettings, Outcome, Symmetry } from "../mode";
import { findingsOf } from "./findings";
import { type Frame, inNetwork } from "./frame";
import { noiseOf, usableNoise } from "./noise";
import { provedCopy, redraw } from "./redraw";
import { Measures } from "./relations";
import { piecesOf, type Sheet, sheetOf } from "./sheet";
import type { Source } from "./source";
import { Copies } from "./symmetry/copies";
import { Figure } from "./symmetry/figure";
import type { Group } from "./symmetry/group";
import { isWorthRedrawing } from "./worth";

export const CLEAN: ModeEntry = { keepsShapes: true, findings: findingsOf, merge: clean };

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
    const { source, figure, frame, track } = part;
    if (path.cubics.length < 2 || !(track.length > 0)) return { pieces: originalPieces(path) };
    const copy = mayBeCopy(part) ? yield* copies.find(part) : undefined;
    const copied = copy && (yield* provedCopy(copy.strokes, source));
    const redrawn = copied
      ? { proved: copied, group: undefined }
      : yield* redraw(part, source, figure, measures, 4 % copies.order === 0);
    const pieces = redrawn
      ? yield* piecesOf(redrawn.proved, part)
      : yield* fewestPieces(path, { cornerAngle, tolerance, keepExtremes: true }, workspace);
    if (!isWorthRedrawing(pieces, part)) return { pieces: originalPieces(path) };
    if (redrawn && !copied && mayBeCopy(part))
      copies.add({ ...part, strokes: redrawn.proved.map(({ cubic }) => ({ cubic })) });
    return { pieces, symmetries: redrawn?.group && figure ? [symmetryOf(redrawn.group, figure, frame)] : [] };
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

function symmetryOf({ centre, order, mirror }: Group, { reach }: Figure, frame: Frame): Symmetry {
  const axes = mirror ? Array.from({ length: order }, (_, k) => mirror.axis.angle + (k * Math.PI) / order) : [];
  return { ...inNetwork(centre, frame), order, axes, reach: reach * frame.unit };
}
