/** Live strokes for several layers: reads each weight, makes like ones equal, and redraws each outline as a stroke. */
import { autosFor } from "../network/auto";
import { asPart, type Steps } from "../steps";
import { paintedShapeOf } from "./outline/blots";
import { roundWeightBetween, weightOf } from "./outline/weight";
import { EXACT_GRAIN, EXACT_SCATTER, tracedGrain } from "./parameters";
import { restroked, type WeighedOutline } from "./restroke";
import type { OutlinedLayer, RecoveredStroke } from "./types";

export type { OutlinedLayer, RecoveredStroke };

interface ReadOutline extends WeighedOutline {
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
    const [from, to] = [i, i + 1].map((done) => READING_SHARE + ((1 - READING_SHARE) * done) / layers.length);
    strokes.push(outline && (yield* asPart(restroked(layers[i], outline), from, to)));
    yield to;
  }
  return strokes;
}

function* readOutline({ network, options }: OutlinedLayer): Steps<ReadOutline | undefined> {
  const shape = yield* paintedShapeOf(network, typeof options.tolerance === "number" ? options.tolerance : Infinity);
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
