/** Redraws one contour: from a sector if it is symmetric, or else whole. */
import { arcLengthOf } from "../../path/arc-length";
import type { Steps } from "../../steps";
import { keepsCorners, slightKinks } from "./check/joint-promises";
import { prove, type Proved } from "./check/proof";
import { loosenedAt, smoothedAt } from "./check/second-thoughts";
import { construct } from "./construct/construct";
import { type Measures, Relater } from "./construct/relations";
import { draw } from "./draw/draw";
import type { Stroke } from "./draw/strokes";
import type { Chain } from "./elements";
import { withFreeJoined } from "./read/meant";
import { isOrganic } from "./read/organic";
import { readChain } from "./read/read";
import { samplesOf } from "./read/samples";
import type { Sheet } from "./sheet";
import { isExact, type Source } from "./source";
import { averaged } from "./symmetry/average";
import type { Figure } from "./symmetry/figure";
import { type Group, groupOf } from "./symmetry/group";
import { sectorOf } from "./symmetry/sector";
import { keepsLevel, unfold } from "./symmetry/unfold";

/** A free curve keeps this near to its samples, which leaves room for what lies between them. */
const FREE_LIMIT = 0.8;
/** A sector's curves leave room for its images too, but keep this much. */
const LEAST_FREE_LIMIT = 0.45;
/** The share of its lines that a sector has to keep. */
const KEPT_LINES = 0.8;
/** Mending one fault may leave another beside it, but seldom more often than this. */
const MOST_ROUNDS = 4;

/** Takes a figure if the contour is free to be made symmetric. */
export function* redraw(
  sheet: Sheet,
  source: Source,
  figure: Figure | undefined,
  measures: Measures,
  wantsExtremes: boolean,
): Steps<Proved[] | undefined> {
  const relater = new Relater(measures, sheet.frame, source);
  const samples = yield* samplesOf(sheet.path, source.track, source.noise, source.cornerAngle);
  const chain = yield* readChain(samples, source);
  const group =
    figure && !isCircle(chain)
      ? yield* groupOf(figure, chain.elements.length, measures.middles, sheet.frame)
      : undefined;
  if (figure && group) {
    let even = isExact(source) ? chain : yield* readChain(yield* averaged(samples, figure, group), source);
    // A circle has every symmetry, and may show only once its noise is averaged out.
    const round = isCircle(even) ? yield* provedFrom(even, source, relater, undefined, true) : undefined;
    if (round) return round;
    if (!group.mirror) even = yield* construct(even, source, relater);
    const sector = sectorOf(even, figure, group);
    const proved =
      sector &&
      (yield* provedFrom(yield* withFreeJoined(sector), source, relater, group, wantsExtremes && keepsLevel(group)));
    if (proved && proved.length <= sheet.path.cubics.length) return proved;
  }
  if (isOrganic(chain, source)) return undefined;
  return yield* provedFrom(chain, source, relater, undefined, wantsExtremes || isCircle(chain));
}

function isCircle({ closed, elements }: Chain): boolean {
  return closed && elements.length === 1 && elements[0].kind === "arc";
}

function* provedFrom(
  given: Chain,
  source: Source,
  relater: Relater,
  group: Group | undefined,
  hasExtremes: boolean,
): Steps<Proved[] | undefined> {
  const { track } = source;
  const most = FREE_LIMIT * source.reach;
  const mismatch = (group?.mismatch ?? 0) / (isExact(source) ? 1 : 2);
  const limit = Math.max(LEAST_FREE_LIMIT, Math.min(most, 0.9 - mismatch));
  let chain = given;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const straight = lengthOfLines(chain);
    chain = yield* construct(chain, source, relater);
    // Straight edges come before symmetry.
    if (group && lengthOfLines(chain) < KEPT_LINES * straight) return undefined;
    const [{ start }, { end }] = [chain.elements[0], chain.elements[chain.elements.length - 1]];
    const drawn = yield* draw(chain, source, { limit, noise: source.noise, hasExtremes });
    const strokes = group ? unfold(drawn, start, end, group) : drawn;
    const arcLength = arcLengthOf(track, start.sample.position);
    const { proved, failures } = yield* prove(strokes, track, { hasExtremes, mayRepair: !group, arcLength });
    if (failures.length > 0 && !group) {
      chain = yield* loosenedAt(chain, failures, track);
      continue;
    }
    if (failures.length > 0 || !(yield* keepsCorners(proved, track))) return undefined;
    const kinks = yield* slightKinks(proved, track);
    if (kinks.length === 0) return proved;
    chain = yield* smoothedAt(chain, kinks);
  }
  return undefined;
}

function lengthOfLines({ elements }: Chain): number {
  return elements.reduce((sum, { kind, trend }) => sum + (kind === "line" ? trend.length : 0), 0);
}

/** Proves strokes that were drawn for another contour. */
export function* provedCopy(strokes: readonly Stroke[], { track }: Source): Steps<Proved[] | undefined> {
  const { proved, failures } = yield* prove(strokes, track, { hasExtremes: false, mayRepair: false });
  return failures.length === 0 &&
    (yield* keepsCorners(proved, track)) &&
    (yield* slightKinks(proved, track)).length === 0
    ? proved
    : undefined;
}
