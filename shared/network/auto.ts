/**
 * The automatic tolerance, and the noise that goes with it. Drawn art moves too little to see. For a trace, the
 * tolerance rises to clear its noise. When the evidence is thin, it stays near the finer.
 */
import { type Bounds, type Cubic, longerSide } from "../geometry/cubic";
import { NO_BOUNDS, unite } from "../graph/bounds";
import type { VectorNetwork } from "../graph/types";
import { NOISE_SHARE, RESOLUTION } from "../modes/clean/parameters";
import type { Noise } from "../modes/mode";
import { clamp } from "../numeric/clamp";
import { largestSag } from "../source/chords";
import { type LayerOutlines, outlinesOf, typicalShapeSize } from "../source/outlines";
import { picturesAmong } from "../source/pictures";
import { type Trace, traceIn } from "../source/trace";
import type { Steps } from "../steps";
import { defaultTolerance, type Source, toleranceForSize } from "./options";

export interface Auto {
  readonly source: Source;
  readonly tolerance: number;
  /** A move too small to see. In drawn art, only the chords of a flattened arc move farther. */
  readonly unseen: number;
  /** The standard deviation of the paths from their shape. */
  readonly noise: number;
  /** The part of the tolerance that free curves do not need. */
  readonly reserve: number;
  /** The tolerance above which more than that counts as noise. */
  readonly coarse: number;
}

/** A move of this share of the shown picture is a pixel when that fills a laptop's window. */
const UNSEEN_SHARE = 1 / 800;
/** Equal chords whose sag is under this many unseen moves are a flattened arc. Others are the sides of a polygon. */
const MOST_SAG = 2;
/** A curve through the ends of chords stands off their middles by the sag, and a fit needs half as much again. */
const SAG_CLEARANCE = 1.5;
/** The tolerance is this many times the residual: noise peaks well above its usual size, and corners are blunted too. */
const RESIDUAL_CLEARANCE = 14;
/** The residual of a usual trace, from some 600 pixels, is this part of its size. That counts for so many primitives. */
const SIZE_PER_RESIDUAL = 3400;
const PRIOR_EVIDENCE = 10;
/** Straight edges show no noise, so a reading below this share of the usual residual says only that it is small. */
const LEAST_OF_USUAL = 1 / 8;
/** A fine trace gets this much more than clears its noise, up to the default tolerance, to sharpen its corners. */
const HEADROOM = 1.3;
/** Where the lattice of a trace shows, the tolerance is between these many times its pitch. */
const LEAST_PITCHES = 2;
const MOST_PITCHES = 2.5;
/** A trace has nothing finer than its noise. So the tolerance stays below this many times its short segments. */
const MOST_OF_DETAIL = 1.5;
/** Free curves leave this share of a tolerance that noise has raised. */
const RESERVE_SHARE = 0.4;
/** From this many times the automatic tolerance, more counts as noise. */
const WELL_ABOVE = 2;
/** However rough a picture is, it moves by no more than this share of its size. */
const MOST_OF_SIZE = 1 / 80;

/** One for each network. They lie on one canvas, of which `shown` is seen. By default all of them are. */
export function* autosFor(
  networks: readonly VectorNetwork[],
  source: Source | "auto" = "auto",
  shown?: Bounds,
): Steps<Auto[]> {
  const layers: LayerOutlines[] = [];
  for (const network of networks) {
    layers.push(yield* outlinesOf(network));
    yield;
  }
  const boxes = layers.map(({ bounds }) => bounds);
  const seen = shown && longerSide(shown) > 0 ? shown : boxes.reduce(unite, NO_BOUNDS);
  const autos: Auto[] = [];
  const pictures = yield* picturesAmong(boxes);
  for (const members of pictures) {
    const picture = members.map((i) => layers[i]);
    const bounds = picture.reduce((all, layer) => unite(all, layer.bounds), NO_BOUNDS);
    // One picture of several, such as an icon on a sheet, is also looked at by itself.
    const width = Math.min(longerSide(seen), pictures.length > 1 ? longerSide(bounds) : Infinity);
    const trace = source === "drawn" ? undefined : yield* traceIn(picture, seen, source === "traced");
    const traced = trace && tracedAuto(trace, width);
    for (const i of trace?.layers ?? []) autos[members[i]] = traced as Auto;
    for (const i of members) autos[i] ??= yield* drawnAuto(layers[i], width);
  }
  return autos;
}

/** `width` is that of the picture as it is shown. Small shapes, such as the letters of a word, go by their own size. */
function unseenMove(shapeSize: number, width: number): number {
  const move = Math.min(UNSEEN_SHARE * width || Infinity, toleranceForSize(shapeSize));
  // Two digits, for the panel to show.
  const digit = 10 ** Math.floor(Math.log10(move) - 1 + 1e-9);
  return Number((digit * Math.floor(move / digit + 1e-6)).toPrecision(2));
}

function coarseAbove(tolerance: number, size: number, width: number): number {
  return WELL_ABOVE * Math.max(tolerance, defaultTolerance(Math.min(size, width)));
}

function* drawnAuto({ outlines, bounds }: LayerOutlines, width: number): Steps<Auto> {
  const unseen = unseenMove(typicalShapeSize(outlines), width);
  let tolerance = unseen;
  for (const { cubics } of outlines) tolerance = Math.max(tolerance, yield* drawnTolerance(cubics, unseen));
  return {
    source: "drawn",
    tolerance,
    unseen,
    noise: 0,
    reserve: 0,
    coarse: coarseAbove(tolerance, longerSide(bounds), width),
  };
}

/** How far one contour of drawn art may move. */
export function* drawnTolerance(cubics: readonly Cubic[], unseen: number): Steps<number> {
  return Math.max(unseen, Number((SAG_CLEARANCE * (yield* largestSag(cubics, MOST_SAG * unseen))).toPrecision(2)));
}

function tracedAuto({ size, detail, pitch, residual }: Trace, width: number): Auto {
  const unseen = unseenMove(size, width);
  const usual = size / SIZE_PER_RESIDUAL;
  const trust = residual.evidence / (residual.evidence + PRIOR_EVIDENCE);
  const likely = RESIDUAL_CLEARANCE * Math.max(residual.size, LEAST_OF_USUAL * usual) ** trust * usual ** (1 - trust);
  // An outline with segments far below the noise that it seems to have is full of detail.
  const isKnown = trust > 0 && likely < 2 * MOST_OF_DETAIL * detail;
  const read = isKnown ? likely : Math.min(likely, defaultTolerance(size));
  const clear = pitch > 0 ? clamp(read, LEAST_PITCHES * pitch, MOST_PITCHES * pitch) : read;
  const wanted = Math.min(clear, MOST_OF_DETAIL * detail, MOST_OF_SIZE * size);
  const fine = Math.min(toleranceForSize(size), HEADROOM * clear);
  const tolerance = Math.max(unseen, Number(Math.max(fine, wanted).toPrecision(2)));
  const noise = NOISE_SHARE * Math.min(clear, tolerance);
  const reserve = clamp(tolerance - defaultTolerance(size), 0, RESERVE_SHARE * tolerance);
  return { source: "traced", tolerance, unseen, noise, reserve, coarse: coarseAbove(tolerance, size, width) };
}

/** What counts as noise at a tolerance. Well above the automatic one, that grows with it. */
export function noiseAt(tolerance: number, auto: Auto): Noise {
  const { noise, reserve, coarse } = auto;
  const reach = Math.max(tolerance - reserve, Math.min(tolerance, auto.tolerance - reserve));
  const added = NOISE_SHARE * (tolerance - coarse);
  // A tolerance far below the noise can smooth none of it, so the path counts as exact.
  return { size: noise > RESOLUTION * tolerance ? 0 : Math.max(noise, added), reach, isRaised: added > 0 };
}
