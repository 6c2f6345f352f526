/**
 * Redraws one outline as a stroke of a known weight: finds its lines, draws and styles them, and proves the
 * picture.
 */
import { longerSide } from "../geometry/cubic";
import { float32Reserve } from "../geometry/float32";
import type { LocalFrame } from "../geometry/frame";
import { networkBounds } from "../graph/bounds";
import { makeCornersLive } from "../live-corners/live-corners";
import type { Steps } from "../steps";
import { onDrawingGrid, withLevelEnds } from "./lines/align";
import { type CentreLines, centreLinesOf } from "./lines/centre-lines";
import { type DrawnLine, drawnLines } from "./lines/draw";
import type { Spine } from "./lines/spine";
import { withSquareCaps } from "./lines/square-caps";
import { type PaintedShape, shapeInUnit } from "./outline/blots";
import { Ink } from "./outline/ink";
import { EXACT_GRAIN, type Grain, MOST_AUTO_SHARE, MOST_STROKE_TOLERANCE } from "./parameters";
import { strokeDeviation } from "./picture/deviation";
import { styledLines } from "./picture/styles";
import { networkOfLines } from "./to-network";
import type { OutlinedLayer, RecoveredStroke } from "./types";

export interface WeighedOutline {
  readonly shape: PaintedShape;
  readonly grain: Grain;
  /** In the network's units. */
  readonly weight: number;
}

/** Nothing if the stroke would change the picture by more than the tolerance. */
export function* restroked<Paint>(
  { network: input, options }: OutlinedLayer<Paint>,
  { shape, grain, weight }: WeighedOutline,
): Steps<RecoveredStroke<Paint> | undefined> {
  const { blots, frame, error } = shapeInUnit(shape, weight / 2);
  const box = yield* networkBounds(input);
  const wanted = typeof options.tolerance === "number" ? options.tolerance : MOST_AUTO_SHARE * longerSide(box);
  const tolerance = Math.min(wanted, MOST_STROKE_TOLERANCE * frame.unit);
  const rounding = float32Reserve(Math.max(-box.minX, -box.minY, box.maxX, box.maxY), longerSide(box));
  const [most, reserve] = [tolerance / frame.unit, error + rounding / frame.unit];
  if (reserve >= most) return undefined;

  const found: (CentreLines<Spine> & { ink: Ink })[] = [];
  const spines: Spine[] = [];
  const inks: Ink[] = [];
  for (const rings of blots) {
    const ink = new Ink(rings, grain);
    const { lines, solids } = yield* centreLinesOf(ink);
    if (lines.length === 0) return undefined;
    found.push({ lines, solids, ink });
    for (const line of lines) inks[spines.push(line) - 1] = ink;
  }
  const drawn = yield* finalLines(spines, inks, frame, most);
  const { lines, ...style } = yield* styledLines(drawn, inks, options.isUniform ?? false);
  let taken = 0;
  const styled = found.map((blot) => ({ ...blot, lines: lines.slice(taken, (taken += blot.lines.length)) }));
  let deviation = 0;
  for (const blot of styled) {
    deviation = Math.max(deviation, reserve + (yield* strokeDeviation(blot.ink, blot, style.miterLimit, most)));
    if (deviation > most) return undefined;
  }

  const plain = yield* networkOfLines(styled, style, frame, input.regions?.[0]);
  const bound = Math.min(tolerance, deviation * frame.unit);
  const terms = { tolerance, noise: grain.noise * frame.unit, deviationOf: () => bound, held: [], keepsBox: false };
  const [live] = options.liveCorners
    ? yield* makeCornersLive([{ network: plain, toPlane: (cubic) => cubic, scale: 1, terms }])
    : [];
  const network = live?.network ?? plain;
  const counts = { segmentsBefore: input.segments.length, segmentsAfter: network.segments.length };
  const report = { ...counts, deviation: Math.max(bound, live?.deviation ?? 0), tolerance };
  return { network, weight, ...style, report };
}

/** `inks` has the blot of each spine. No step takes more than half of the tolerance, which is in half-weights. */
function* finalLines(
  spines: readonly Spine[],
  inks: readonly Ink[],
  frame: LocalFrame,
  tolerance: number,
): Steps<readonly DrawnLine[]> {
  const { grain } = inks[0];
  const isExact = grain === EXACT_GRAIN;
  const [fit, shift] = [grain.fit, grain.shift].map((length) => Math.min(length, tolerance / 2));
  const capped = isExact ? yield* withSquareCaps(spines, inks) : spines;
  const fitted = yield* drawnLines(capped, { ...grain, fit });
  const level = fitted.map((line) => withLevelEnds(line, shift));
  return isExact ? onDrawingGrid(level, frame, shift) : level;
}
