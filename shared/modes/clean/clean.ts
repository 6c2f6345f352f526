/**
 * The Clean mode. Decides for each contour whether to leave it, touch it up, copy it from a congruent one or redraw it
 * from lines, arcs and free curves. What cannot be redrawn goes to Fewest points. See docs/clean.md.
 */
import { clamp } from "../../numeric/clamp";
import { FAR_ARM } from "../../path/corners";
import { originalPieces } from "../../path/path";
import type { Steps } from "../../steps";
import { eachContour } from "../each-contour";
import type { Workspace } from "../fewest-points/solver/workspace";
import type { Contour, ModeEntry, ModeSettings, Outcome } from "../mode";
import { heldAround, isConstructed, redundantVertices } from "./check/redundancy";
import { asDrawn, touchedUp } from "./touch-up/touch-up";
import { KnownValues } from "./construct/relations";
import { findingsOf, outcomeOf } from "./findings";
import { flowingPieces } from "./flowing";
import { type Input, isExact } from "./input";
import { LEAST_IDLE_SHARE, LEAST_NOISE, SNAP } from "./parameters";
import { stairNoise } from "./read/stairs";
import { provedCopy, redraw } from "./redraw";
import { piecesOf, type ScaledContour, scaledContourOf } from "./scaled-contour";
import { Copies } from "./symmetry/copies";
import { ShapeDescriptor } from "./symmetry/registration";
import { withTwinsAlike } from "./symmetry/twins";

export const CLEAN: ModeEntry = {
  keepsShapes: true,
  keepsStructure: true,
  // A path that doubles back for no more than the arms of a corner is jitter, and not an edge drawn twice.
  leastRetrace: 2 * FAR_ARM,
  findings: findingsOf,
  merge: clean,
};

/** A contour with all that is measured before any is redrawn. */
interface Prepared extends ScaledContour {
  readonly input: Input;
  /** Missing if an anchor holds the contour, which then cannot be made symmetric. */
  readonly shape: ShapeDescriptor | undefined;
}

function* clean(contours: readonly Contour[], { cornerAngle }: ModeSettings, workspace: Workspace): Steps<Outcome[]> {
  const parts: Prepared[] = [];
  const alike = yield* withTwinsAlike(contours);
  for (const contour of alike) {
    parts.push(yield* prepare(contour, cornerAngle));
    yield;
  }
  const knownValues = new KnownValues();
  const copies = new Copies(parts.filter(mayBeCopy), knownValues.sharedAxes);

  /** Nothing if the contour is finished, or if the new drawing is no gain. */
  function* drawnAnew(part: Prepared): Steps<Outcome | undefined> {
    const { contour, input, shape, track } = part;
    const redundant = isExact(input) ? yield* redundantVertices(part.path, track, cornerAngle) : undefined;
    const isFinished = redundant ? !redundant.includes(true) : isConstructed(track);
    if (isFinished && !contour.noise.isRaised) return undefined;
    const path = redundant && !isFinished ? heldAround(redundant, part.path, track) : part.path;
    const isWhole = path === part.path;
    const copy = mayBeCopy(part) ? yield* copies.find(part) : undefined;
    const copied = copy && (yield* provedCopy(copy, input));
    const redrawn =
      copied ??
      (yield* redraw({ ...part, path }, input, isWhole ? shape : undefined, knownValues, 4 % copies.order === 0));
    const mended = redrawn && (yield* touchedUp(redrawn.proved, part, input));
    const pieces = mended ? yield* piecesOf(mended, part) : yield* flowingPieces(part, path, input, workspace);
    const mendsNoise = !redundant && !contour.noise.isRaised && !!redrawn;
    const idle = redundant && !isWhole ? redundant.filter(Boolean).length : 0;
    const leastSaved = mendsNoise ? 0 : idle > 0 ? Math.max(2, LEAST_IDLE_SHARE * idle) : 1;
    if (contour.path.cubics.length - pieces.length < leastSaved) return undefined;
    if (!copied && mayBeCopy(part)) copies.add({ shape: part.shape, frame: part.frame, pieces });
    const symmetry = mended === redrawn?.proved ? redrawn?.symmetry : undefined;
    return symmetry ? { pieces, symmetries: [symmetry] } : yield* outcomeOf(pieces);
  }

  return yield* eachContour(contours, function* ({ path }, index) {
    const part = parts[index];
    if (path.cubics.length < 2 || !(part.track.length > 0)) return { pieces: originalPieces(path) };
    const anew = yield* drawnAnew(part);
    return anew ?? (yield* outcomeOf(yield* piecesOf(yield* touchedUp(asDrawn(part), part, part.input), part)));
  });
}

function* prepare(contour: Contour, cornerAngle: number): Steps<Prepared> {
  const scaled = yield* scaledContourOf(contour, cornerAngle);
  const { track, path, frame } = scaled;
  const { size, reach, isRaised } = contour.noise;
  const noise = Math.max(size / frame.unit, size === 0 || isRaised ? stairNoise(track) : 0);
  const input = {
    track,
    cornerAngle,
    reach: Math.min(1, reach / frame.unit),
    // Larger errors cannot be smoothed away within the tolerance, and so count as shape.
    noise: clamp(noise, LEAST_NOISE, SNAP),
  };
  const isFree = Array.from(path.anchors).every(
    ([vertex, anchor]) => anchor === "place" && !path.closed && vertex % path.cubics.length === 0,
  );
  return {
    ...scaled,
    input,
    shape: isFree && track.count > 1 && track.length > 0 ? new ShapeDescriptor(input) : undefined,
  };
}

function mayBeCopy(part: Prepared): part is Prepared & { shape: ShapeDescriptor } {
  return part.shape !== undefined && part.path.closed;
}
