/**
 * Redraws one contour: segment it, find its symmetry, construct, draw, and prove the result. A symmetric contour is
 * drawn from one sector. Gives up if the contour is organic, or if a few rounds of revision leave a promise broken.
 */
import { roughLength } from "../../geometry/cubic";
import type { Steps } from "../../steps";
import type { Symmetry } from "../mode";
import { keepsCorners, slightKinks } from "./check/joint-promises";
import { prove, type Proved } from "./check/proof";
import { easedAt, loosenedAt, retractCornersAt, smoothedAt } from "./check/revise";
import { addedWiggles } from "./check/wiggles";
import { construct } from "./construct/construct";
import { type KnownValues, RelationFinder } from "./construct/relations";
import { draw } from "./draw/draw";
import type { DrawnCurve } from "./draw/drawn-curves";
import { type Input, isExact } from "./input";
import { KEPT_LINES, MOST_ROUNDS, SAMPLE_LIMIT, SUPPORT_LIMIT } from "./parameters";
import type { PrimitiveChain } from "./primitives";
import { isOrganic } from "./read/organic";
import { readChain } from "./read/read";
import { samplesOf } from "./read/samples";
import { withFreeJoined } from "./read/significance";
import type { ScaledContour } from "./scaled-contour";
import { averaged } from "./symmetry/average";
import { groupOf, type SymmetryGroup, symmetryOf } from "./symmetry/group";
import type { ShapeDescriptor } from "./symmetry/registration";
import { sectorOf, wayInSector } from "./symmetry/sector";
import { keepsLevel, unfold } from "./symmetry/unfold";

export interface Redrawn {
  readonly proved: readonly Proved[];
  /** If it was drawn from one sector. */
  readonly symmetry?: Symmetry;
}

/** `shape` is given if the contour may be made symmetric. Nothing if no drawing could be proved. */
export function* redraw(
  scaled: ScaledContour,
  input: Input,
  shape: ShapeDescriptor | undefined,
  knownValues: KnownValues,
  wantsExtremes: boolean,
): Steps<Redrawn | undefined> {
  const finder = new RelationFinder(knownValues, scaled.frame, input);
  const samples = yield* samplesOf(scaled.path, input.track, input.noise, input.cornerAngle);
  const chain = yield* readChain(samples, input);
  const group =
    shape && !isCircle(chain)
      ? yield* groupOf(shape, chain.primitives.length, knownValues.sharedAxes, scaled.frame)
      : undefined;
  if (shape && group) {
    let even = isExact(input) ? chain : yield* readChain(yield* averaged(samples, shape, group), input);
    // A circle has every symmetry, and may show only once its noise is averaged out.
    const round = isCircle(even) ? yield* provedFrom(even, input, finder, undefined, true) : undefined;
    if (round) return { proved: round };
    if (!group.mirror) even = yield* construct(even, input, finder);
    const sector = sectorOf(even, shape, group);
    const proved =
      sector &&
      (yield* provedFrom(yield* withFreeJoined(sector), input, finder, group, wantsExtremes && keepsLevel(group)));
    if (proved && proved.length <= scaled.path.cubics.length)
      return { proved, symmetry: symmetryOf(group, shape, scaled.frame) };
  }
  if (isOrganic(chain, input)) return undefined;
  const proved = yield* provedFrom(chain, input, finder, undefined, wantsExtremes || isCircle(chain));
  return proved && { proved };
}

function isCircle({ closed, primitives }: PrimitiveChain): boolean {
  return closed && primitives.length === 1 && primitives[0].kind === "arc";
}

function* provedFrom(
  given: PrimitiveChain,
  input: Input,
  finder: RelationFinder,
  group: SymmetryGroup | undefined,
  hasExtremes: boolean,
): Steps<Proved[] | undefined> {
  const { track } = input;
  // The images of a sector lie off the path by its mismatch, which averaging has halved in a trace.
  const mismatch = (group?.mismatch ?? 0) / (isExact(input) ? 1 : 2);
  const limit = Math.min(SAMPLE_LIMIT * input.reach, SUPPORT_LIMIT - mismatch);
  const straight = lengthOfLines(given);
  let chain = given;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    chain = yield* construct(chain, input, finder);
    // Straight edges matter more than symmetry, so a sector that loses them is dropped.
    if (group && lengthOfLines(chain) < KEPT_LINES * straight) return undefined;
    const [{ start }, { end }] = [chain.primitives[0], chain.primitives[chain.primitives.length - 1]];
    const drawn = yield* draw(chain, input, { limit, noise: input.noise, hasExtremes });
    const curves = group ? unfold(drawn, start, end, group) : drawn;
    const arcLength = track.arcLengthAt(start.sample.position);
    const { proved, failures } = yield* prove(curves, track, { hasExtremes, mayRepair: !group, arcLength });
    if (failures.length > 0) {
      if (!group) chain = yield* loosenedAt(chain, failures, track);
      else if (!retractCornersAt(chain, arcLength + wayInSector(failures[0] - arcLength, group, track.length), track))
        return undefined;
      continue;
    }
    if (!(yield* keepsCorners(proved, track))) return undefined;
    const kinks = yield* slightKinks(proved, track);
    if (kinks.length > 0) {
      chain = yield* smoothedAt(chain, kinks);
      continue;
    }
    const wiggles = yield* placesOfWiggles(proved, input);
    if (wiggles.length === 0) return proved;
    const inSector = (at: number): number =>
      group ? arcLength + wayInSector(at - arcLength, group, track.length) : at;
    chain = yield* easedAt(chain, wiggles.map(inSector), track);
  }
  return undefined;
}

/** The arc lengths of the middles of the cubics that add a wiggle. */
function* placesOfWiggles(proved: readonly Proved[], input: Input): Steps<number[]> {
  const wiggles = yield* addedWiggles(proved, input);
  return wiggles.map((at) => input.track.arcLengthAt(proved[at].position) + roughLength(proved[at].cubic) / 2);
}

function lengthOfLines({ primitives }: PrimitiveChain): number {
  return primitives.reduce((sum, { kind, fit }) => sum + (kind === "line" ? fit.length : 0), 0);
}

/** Proves curves that were drawn for another contour. */
export function* provedCopy(curves: readonly DrawnCurve[], input: Input): Steps<Redrawn | undefined> {
  const { track } = input;
  const { proved, failures } = yield* prove(curves, track, { hasExtremes: false, mayRepair: false });
  return failures.length === 0 &&
    (yield* keepsCorners(proved, track)) &&
    (yield* slightKinks(proved, track)).length === 0 &&
    (yield* addedWiggles(proved, input)).length === 0
    ? { proved }
    : undefined;
}
