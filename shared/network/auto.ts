/**
 * The automatic tolerance, and the noise that goes with it. The tolerance follows the size of the shapes, and rises
 * to clear a trace's noise or the sag of a flattened curve's chords. When the evidence is thin, it stays near the finer.
 */
import {
  type Bounds,
  chordLength,
  type Cubic,
  cubicBounds,
  isLine,
  longerSide,
  roughLength,
  startAngle,
  turnBetween,
} from "../geometry/cubic";
import { NO_BOUNDS, unite } from "../graph/bounds";
import { chainsOf, chainVertex } from "../graph/chains";
import { cubicFrom, Graph } from "../graph/graph";
import type { VectorNetwork } from "../graph/types";
import { NOISE_SHARE } from "../modes/clean/parameters";
import { residualOf } from "../modes/clean/read/noise";
import type { Residual } from "../modes/clean/read/residual";
import type { Noise } from "../modes/mode";
import { DisjointSets } from "../numeric/disjoint-sets";
import { plainQuantile, quantile, type Weighted } from "../numeric/quantile";
import { DEGREE, type Path } from "../path/path";
import { isTimeToYield, type Steps } from "../steps";
import { defaultTolerance, toleranceForSize } from "./options";

/** What a network says of its own precision. Lengths are in its units. */
export interface Reading {
  /** The longer sides of its box, and of that of a typical shape in it. */
  readonly size: number;
  readonly shapeSize: number;
  /** The length of its short segments. */
  readonly detail: number;
  /** How far its chords lie from the curve that they stand for. */
  readonly sag: number;
  readonly residual: Residual;
}

export interface Auto {
  readonly tolerance: number;
  /** The standard deviation of the paths from their shape. */
  readonly noise: number;
  /** The part of the tolerance that free curves do not need. */
  readonly reserve: number;
  /** The tolerance above which more than that counts as noise. */
  readonly coarse: number;
}

/** The typical shape is larger than this share of the outline, so holes and dots do not count. */
const SHAPE_RANK = 0.7;
/** Shapes that are spread over more than this many times their size are several pictures. */
const WIDEST_PICTURE = 4;
/** The short segments are this share of all, of which so many are measured. */
const DETAIL_RANK = 0.1;
const MOST_MEASURED = 512;
/** The tolerance is this many times the residual: noise peaks well above its usual size, and corners are blunted too. */
const RESIDUAL_CLEARANCE = 14;
/** The residual of a usual trace, from some 600 pixels, is this part of its size. That counts for so many primitives. */
const SIZE_PER_RESIDUAL = 3400;
const PRIOR_EVIDENCE = 10;
/** A trace has nothing finer than its noise. So the tolerance stays below this many times its short segments. */
const MOST_OF_DETAIL = 1.5;
/** Free curves leave this share of a tolerance that noise has raised. */
const RESERVE_SHARE = 0.4;
/** From this many times the automatic tolerance, more counts as noise. */
const WELL_ABOVE = 2;
/** However rough a picture is, it moves by no more than this share of its size. */
const MOST_OF_SIZE = 1 / 80;
/** A curve through the ends of chords stands off their middles by the sag, and a fit needs as much again. */
const SAG_CLEARANCE = 2;
/** Equal chords that turn by more than this at each vertex may be meant as a polygon. */
const MOST_CHORD_TURN = 23 * DEGREE;
/** The chords of one arc differ in length and in turn by less than this share. */
const EQUAL_SHARE = 0.1;

function pictureSize({ size, shapeSize }: Pick<Reading, "size" | "shapeSize">): number {
  return Math.min(size, WIDEST_PICTURE * shapeSize);
}

export function* readingOf(network: VectorNetwork): Steps<Reading> {
  const graph = yield* Graph.of(network);
  const chains = yield* chainsOf(graph);
  const shapes = new DisjointSets(network.vertices.length);
  const outlines: (Path & { vertex: number; length: number; bounds: Bounds })[] = [];
  const lengths: number[] = [];
  const sags: Weighted[] = [];
  const stride = Math.ceil(network.segments.length / MOST_MEASURED);
  let turn = 0;
  for (const chain of chains) {
    const [cubics, bounds, vertex] = [[] as Cubic[], cubicBounds([]), chainVertex(graph, chain, 0)];
    let length = 0;
    for (const entry of chain.entries) {
      if (isTimeToYield(turn++)) yield;
      const cubic = cubicFrom(network, entry);
      cubics.push(cubic);
      cubicBounds(cubic, bounds);
      length += roughLength(cubic);
      if (turn % stride > 0 || chordLength(cubic) === 0) continue;
      lengths.push(chordLength(cubic));
      const sag = sagAtEnd(cubics);
      if (sag > 0) sags.push({ value: sag, weight: chordLength(cubic) });
    }
    shapes.unite(vertex, chainVertex(graph, chain, cubics.length));
    outlines.push({ cubics, closed: chain.closed, anchors: NO_ANCHORS, vertex, length, bounds });
  }
  const boxes = new Map<number, Bounds>();
  for (const { vertex, bounds } of outlines) {
    if (isTimeToYield(turn++)) yield;
    boxes.set(shapes.find(vertex), unite(boxes.get(shapes.find(vertex)) ?? NO_BOUNDS, bounds));
  }
  const size = longerSide(Array.from(boxes.values()).reduce(unite, NO_BOUNDS));
  const shapeSize = quantile(
    outlines.map(({ vertex, length }) => ({
      value: longerSide(boxes.get(shapes.find(vertex)) ?? NO_BOUNDS),
      weight: length,
    })),
    SHAPE_RANK,
  );
  const residual = yield* residualOf(outlines, pictureSize({ size, shapeSize }));
  const sag = residual.size === 0 ? quantile(sags, SHAPE_RANK) : 0;
  return { size, shapeSize, detail: plainQuantile(lengths, DETAIL_RANK), sag, residual };
}

const NO_ANCHORS: Path["anchors"] = new Map();

/** The sag of the last three segments, if they are equal chords of one arc. */
function sagAtEnd(cubics: readonly Cubic[]): number {
  const count = cubics.length;
  if (count < 3 || !isLine(cubics[count - 1]) || !isLine(cubics[count - 2]) || !isLine(cubics[count - 3])) return 0;
  const areEqual = (a: number, b: number): boolean => Math.abs(a - b) < EQUAL_SHARE * a;
  const length = chordLength(cubics[count - 2]);
  if (!areEqual(length, chordLength(cubics[count - 3])) || !areEqual(length, chordLength(cubics[count - 1]))) return 0;
  const middle = startAngle(cubics[count - 2]);
  const turn = turnBetween(startAngle(cubics[count - 3]), middle);
  const next = Math.sign(turn) * turnBetween(middle, startAngle(cubics[count - 1]));
  return areEqual(Math.abs(turn), next) && Math.abs(turn) < MOST_CHORD_TURN ? (length * Math.abs(turn)) / 8 : 0;
}

/** The residual that noisy layers have in common, which counts for those with little evidence of their own. */
export function commonResidual(readings: readonly Reading[]): number | undefined {
  const noisy = readings.filter(({ residual }) => residual.evidence > 0);
  const weighted = noisy.map(({ residual, shapeSize }) => ({
    value: residual.size,
    weight: residual.evidence * shapeSize,
  }));
  return noisy.length > 1 ? quantile(weighted, 0.5) : undefined;
}

export function autoOf(reading: Reading, common = pictureSize(reading) / SIZE_PER_RESIDUAL): Auto {
  const { size, shapeSize, detail, sag, residual } = reading;
  const bySize = toleranceForSize(shapeSize);
  const trust = residual.evidence / (residual.evidence + PRIOR_EVIDENCE);
  const likely = residual.size ** trust * common ** (1 - trust);
  // An outline with segments far below the noise that it seems to have is full of detail.
  const isKnown = trust > 0 && RESIDUAL_CLEARANCE * likely < 2 * MOST_OF_DETAIL * detail;
  const clear = Math.min(RESIDUAL_CLEARANCE * (trust > 0 ? likely : residual.size), isKnown ? Infinity : bySize);
  const wanted = Math.min(clear, MOST_OF_DETAIL * detail);
  const rough = Math.min(Math.max(wanted, SAG_CLEARANCE * sag), MOST_OF_SIZE * pictureSize(reading));
  const tolerance = Math.max(bySize, Number(rough.toPrecision(2)));
  const noise = NOISE_SHARE * Math.min(clear, tolerance);
  const reserve = wanted > bySize ? Math.min(RESERVE_SHARE * tolerance, tolerance - bySize) : 0;
  return { tolerance, noise, reserve, coarse: WELL_ABOVE * Math.max(tolerance, defaultTolerance(size)) };
}

/** What counts as noise at a tolerance. Well above the automatic one, that grows with it. */
export function noiseAt(tolerance: number, auto: Auto): Noise {
  const { noise, reserve, coarse } = auto;
  const reach = Math.max(tolerance - reserve, Math.min(tolerance, auto.tolerance - reserve));
  const added = NOISE_SHARE * (tolerance - coarse);
  return { size: Math.max(noise, added), reach, isRaised: added > 0 };
}
