/**
 * Gives a finer tolerance to a shape that is so thin or small that it could vanish within the given one. Its typical
 * width is 2 × area / perimeter, or the median of a few normals. topology/widths.ts keeps the width at each place.
 */
import { crossings, type Cubic, cubicAt, cubicSlopeAt, norm, roughLength } from "../geometry/cubic";
import { cubicFrom, segmentOf } from "../graph/graph";
import type { Walk } from "../graph/loops";
import type { VectorNetwork } from "../graph/types";
import { clamp } from "../numeric/clamp";
import { measuresOf, sizeOf } from "../path/path";
import { isTimeToYield, type Steps } from "../steps";

/** A loop's tolerance is at most this share of its size, so that a dot stays round and a small square square. */
const SHARE_OF_SIZE = 0.0613;
/** A loop's tolerance is at most this share of its width. Two sides that each move that far do not meet. */
const SHARE_OF_WIDTH = 0.33;
/** The same where the width was drawn, and has to stay even. */
const SHARE_OF_EVEN_WIDTH = 0.15;
/** A loop that is thinner than this share of the tolerance is a line drawn twice, and gets no finer one. */
const NO_WIDTH = 0.0203;
/** The share by which a loop's area may change. More is seen as a change of weight. */
const AREA_CHANGE = 0.203;
/** How many normals the median width is taken from. */
const PROBES = 7;

export interface LoopOutline {
  readonly cubics: readonly Cubic[];
  /** Signed by the direction of travel. */
  readonly area: number;
  readonly length: number;
}

export function* outlineOf(network: VectorNetwork, entries: readonly number[]): Steps<LoopOutline> {
  const cubics: Cubic[] = [];
  for (const entry of entries) if (isTimeToYield(cubics.push(cubicFrom(network, entry)))) yield;
  const { area, length } = yield* measuresOf(cubics);
  return { cubics, area, length };
}

/** By loop, the area that it must keep, if it has any width. By segment, the tolerance that it may use. */
export interface Shapes {
  readonly areas: readonly (number | undefined)[];
  readonly tolerances: Float64Array;
}

export function keepsArea(before: number, after: number): boolean {
  return Math.abs(after - before) <= AREA_CHANGE * Math.abs(before);
}

/** A tolerance above `evenAbove` is used only as far as the widths stay even. */
export function* shapesOf(
  network: VectorNetwork,
  walks: readonly Walk[],
  tolerance: number,
  evenAbove: number,
): Steps<Shapes> {
  const tolerances = new Float64Array(network.segments.length).fill(tolerance);
  const narrow = ({ entries }: Walk, to: number): void => {
    if (to < tolerance)
      for (const entry of entries) tolerances[segmentOf(entry)] = Math.min(tolerances[segmentOf(entry)], to);
  };
  const areas: (number | undefined)[] = [];
  const groups = new Map<number, { walks: Walk[]; outlines: LoopOutline[] }>();
  for (const walk of walks) {
    // Figma fills an open loop too, as far as its chord.
    const outline = yield* outlineOf(network, walk.entries);
    const size = yield* sizeOf(outline.cubics);
    const bySize = size > 0 ? Math.min(tolerance, SHARE_OF_SIZE * size) : tolerance;
    areas.push((2 * Math.abs(outline.area)) / outline.length > NO_WIDTH * bySize ? outline.area : undefined);
    narrow(walk, yield* toleranceByWidth([outline], bySize, evenAbove));
    const group = groups.get(walk.region) ?? { walks: [], outlines: [] };
    groups.set(walk.region, group);
    group.walks.push(walk);
    group.outlines.push(outline);
  }
  // An outlined stroke is thin between its loops, though neither loop is.
  for (const group of groups.values()) {
    const byWidth = group.walks.length > 1 ? yield* toleranceByWidth(group.outlines, tolerance, evenAbove) : tolerance;
    for (const walk of group.walks) narrow(walk, byWidth);
  }
  return { areas, tolerances };
}

/** The tolerance that the shape between these outlines can bear. */
function* toleranceByWidth(outlines: readonly LoopOutline[], tolerance: number, evenAbove: number): Steps<number> {
  const borneBy = (width: number): number => clamp(evenAbove, SHARE_OF_EVEN_WIDTH * width, SHARE_OF_WIDTH * width);
  let [largest, total, signed, length] = [0, 0, 0, 0];
  for (const outline of outlines) {
    largest = Math.max(largest, Math.abs(outline.area));
    total += Math.abs(outline.area);
    signed += outline.area;
    length += outline.length;
  }
  // Holes run against the outer loop or, under the even-odd rule, either way. The smaller reading of the area counts.
  const meanWidth = (2 * Math.min(Math.abs(signed), Math.abs(2 * largest - total))) / length;
  if (!(borneBy(meanWidth) < tolerance)) return tolerance;
  // The signed areas of a figure eight cancel too, so the width is also measured along normals.
  const cubics: Cubic[] = [];
  for (const outline of outlines) for (const cubic of outline.cubics) cubics.push(cubic);
  const widths: number[] = [];
  for (let i = 0, along = 0; i < cubics.length && widths.length < PROBES; i++) {
    if ((i & 63) === 63) yield;
    const own = roughLength(cubics[i]);
    for (let next = (widths.length + 0.47) * (length / PROBES); next < along + own; next += length / PROBES) {
      widths.push(yield* widthAt(cubics, cubics[i], (next - along) / own, 1e-3 * NO_WIDTH * tolerance));
    }
    along += own;
  }
  const width = Math.max(meanWidth, widths.sort((a, b) => a - b)[widths.length >> 1]);
  return width > NO_WIDTH * tolerance ? Math.min(tolerance, borneBy(width)) : tolerance;
}

/** How far the normal at a point of `from` goes, either way, until it meets a cubic beyond `least`. */
function* widthAt(cubics: readonly Cubic[], from: Cubic, t: number, least: number): Steps<number> {
  const x = cubicAt(from[0], from[2], from[4], from[6], t);
  const y = cubicAt(from[1], from[3], from[5], from[7], t);
  const slopeX = cubicSlopeAt(from[0], from[2], from[4], from[6], t);
  const slopeY = cubicSlopeAt(from[1], from[3], from[5], from[7], t);
  let width = Infinity;
  for (const [i, c] of cubics.entries()) {
    if ((i & 63) === 0) yield;
    const ahead = (at: number): number => (c[at] - x) * slopeX + (c[at + 1] - y) * slopeY;
    for (const hit of crossings(ahead(0), ahead(2), ahead(4), ahead(6))) {
      const distance = norm(cubicAt(c[0], c[2], c[4], c[6], hit) - x, cubicAt(c[1], c[3], c[5], c[7], hit) - y);
      if (distance > least) width = Math.min(width, distance);
    }
  }
  return width;
}
