/** Live strokes for several layers: reads each weight, makes like ones equal, and redraws each outline as a stroke. */
import { float32Reserve } from "../geometry/float32";
import { longerSide } from "../geometry/cubic";
import { networkBounds } from "../graph/bounds";
import type { VectorNetwork } from "../graph/types";
import { makeCornersLive } from "../live-corners/live-corners";
import { autosFor } from "../network/auto";
import type { Source } from "../network/options";
import { asPart, type Steps } from "../steps";
import { onDrawingGrid, withLevelEnds } from "./lines/align";
import { type CentreLines, centreLinesOf } from "./lines/centre-lines";
import { drawnLines } from "./lines/draw";
import type { Spine } from "./lines/spine";
import { withSquareCaps } from "./lines/square-caps";
import { type PaintedShape, paintedShapeOf, shapeInUnit } from "./outline/blots";
import { Ink } from "./outline/ink";
import { roundWeightBetween, weightOf } from "./outline/weight";
import { EXACT_GRAIN, EXACT_SCATTER, type Grain, MOST_STROKE_TOLERANCE, tracedGrain } from "./parameters";
import { strokeDeviation } from "./picture/deviation";
import { type StrokeStyle, styledLines } from "./picture/styles";
import { networkOfLines } from "./to-network";

export interface RecoverStrokeOptions {
  /** How far the picture may change, in the network's units. It is never more than a quarter of the weight. Default: "auto". */
  readonly tolerance?: number | "auto";
  /** Whether the outline is exact or came through a bitmap. Default: "auto", which goes by how even its width is. */
  readonly source?: Source | "auto";
  /** An arc between two lines becomes one vertex with a `cornerRadius`. Default: false. */
  readonly liveCorners?: boolean;
}

export interface RecoveredStroke<Paint = unknown> extends StrokeStyle {
  /** The centre lines, with each vertex's cap and join. Its regions are solid parts, and are filled as well. */
  readonly network: VectorNetwork<Paint>;
  readonly weight: number;
  readonly report: {
    readonly segmentsBefore: number;
    readonly segmentsAfter: number;
    /** An upper bound on the distance between what the outline paints and what the stroke does. */
    readonly deviation: number;
    readonly tolerance: number;
  };
}

export interface OutlinedLayer<Paint = unknown> {
  readonly network: VectorNetwork<Paint>;
  /** With `isUniform`, the whole layer has one cap and one join, as an SVG element must. */
  readonly options: RecoverStrokeOptions & { readonly isUniform?: boolean };
}

interface ReadOutline {
  readonly shape: PaintedShape;
  readonly grain: Grain;
  readonly measured: number;
  weight: number;
}

/** The share of the work that reading the weights takes. */
const READING_SHARE = 0.2;

/** The layers are in one scale. One that is no stroke of one weight, within its tolerance, gets nothing. */
export function* recoverStrokes<Paint>(
  layers: readonly OutlinedLayer<Paint>[],
): Steps<(RecoveredStroke<Paint> | undefined)[]> {
  const outlines: (ReadOutline | undefined)[] = [];
  for (const layer of layers) {
    outlines.push(yield* readOutline(layer));
    yield (READING_SHARE * outlines.length) / layers.length;
  }
  equalizeWeights(outlines.filter((outline): outline is ReadOutline => outline !== undefined));
  const strokes: (RecoveredStroke<Paint> | undefined)[] = [];
  for (const [i, outline] of outlines.entries()) {
    strokes.push(outline && (yield* strokeOf(layers[i], outline)));
    yield READING_SHARE + ((1 - READING_SHARE) * strokes.length) / layers.length;
  }
  return strokes;
}

function* readOutline({ network, options }: OutlinedLayer): Steps<ReadOutline | undefined> {
  const shape = yield* paintedShapeOf(network, wantedTolerance(options));
  const reading = shape && (yield* weightOf(shape));
  if (!shape || !reading) return undefined;
  const { weight, scatter } = reading;
  const [auto] = yield* autosFor([network], options.source);
  const isRough = auto.source === "traced" || (options.source !== "drawn" && scatter > EXACT_SCATTER);
  const grain = isRough ? tracedGrain(Math.max(scatter / 2, auto.noise / (weight / 2))) : EXACT_GRAIN;
  return { shape, grain, measured: weight, weight };
}

/** Weights that are one but for their errors become the roundest number that suits them all. */
function equalizeWeights(outlines: ReadOutline[]): void {
  const errorOf = ({ measured, grain }: ReadOutline): number => measured * grain.weightError;
  outlines.sort((a, b) => a.measured + errorOf(a) - b.measured - errorOf(b));
  for (let first = 0, next = 0; first < outlines.length; first = next) {
    const high = outlines[first].measured + errorOf(outlines[first]);
    let low = 0;
    for (; next < outlines.length && outlines[next].measured - errorOf(outlines[next]) <= high; next++) {
      low = Math.max(low, outlines[next].measured - errorOf(outlines[next]));
    }
    const weight = roundWeightBetween(low, high);
    for (let i = first; i < next; i++) outlines[i].weight = weight;
  }
}

function* strokeOf<Paint>(
  { network: input, options }: OutlinedLayer<Paint>,
  { shape, grain, weight }: ReadOutline,
): Steps<RecoveredStroke<Paint> | undefined> {
  const { blots, frame, error } = shapeInUnit(shape, weight / 2);
  const tolerance = Math.min(MOST_STROKE_TOLERANCE * frame.unit, wantedTolerance(options));
  const most = tolerance / frame.unit;
  const box = yield* networkBounds(input);
  const rounding = float32Reserve(Math.max(-box.minX, -box.minY, box.maxX, box.maxY), longerSide(box));
  const reserve = error + rounding / frame.unit;

  const inks: Ink[] = [];
  const found: CentreLines<Spine>[] = [];
  const spines: Spine[] = [];
  const owners: Ink[] = [];
  for (const rings of blots) {
    const ink = new Ink(rings, grain);
    const own = yield* centreLinesOf(ink);
    if (own.lines.length === 0) return undefined;
    inks.push(ink);
    found.push(own);
    for (const line of own.lines) owners[spines.push(line) - 1] = ink;
  }
  const isExact = grain === EXACT_GRAIN;
  const [fit, shift] = [Math.min(grain.fit, most / 2), Math.min(grain.shift, most / 2)];
  const fitted = yield* asPart(
    drawnLines(isExact ? yield* withSquareCaps(spines, owners) : spines, { ...grain, fit }),
    0,
    0,
  );
  const level = fitted.map((line) => withLevelEnds(line, shift));
  const drawn = isExact ? onDrawingGrid(level, frame, shift) : level;
  const { lines, ...style } = styledLines(drawn, owners, options.isUniform ?? false);
  let taken = 0;
  const styled = found.map(({ lines: own, solids }) => ({ lines: lines.slice(taken, (taken += own.length)), solids }));
  let deviation = 0;
  for (const [i, blot] of styled.entries()) {
    deviation = Math.max(deviation, reserve + (yield* strokeDeviation(inks[i], blot, style.miterLimit, most)));
    if (deviation > most) return undefined;
  }
  const plain = yield* networkOfLines(styled, style, frame, input.regions?.[0]);
  const bound = deviation * frame.unit;
  const terms = { tolerance, noise: grain.noise * frame.unit, deviationOf: () => bound, held: [], keepsBox: false };
  const [live] = options.liveCorners
    ? yield* makeCornersLive([{ network: plain, toPlane: (cubic) => cubic, scale: 1, terms }])
    : [];
  const network = live?.network ?? plain;
  const counts = { segmentsBefore: input.segments.length, segmentsAfter: network.segments.length };
  return {
    network,
    weight,
    ...style,
    report: { ...counts, deviation: Math.max(bound, live?.deviation ?? 0), tolerance },
  };
}

function wantedTolerance({ tolerance = "auto" }: RecoverStrokeOptions): number {
  return tolerance === "auto" ? Infinity : tolerance;
}
