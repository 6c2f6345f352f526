/** The automatic tolerance of one resulting layer. It follows the shapes in it, wherever they lie. */
import { type Bounds, type Cubic, cubicBounds, longerSide, norm, roughLength } from "../bezier/cubic";
import { roughnessOf } from "../modes/clean/read/roughness";
import { NO_BOUNDS, unite } from "../network/bounds";
import { cubicFrom, otherEnd, vertexAt } from "../network/graph";
import { isTimeToYield, type Steps } from "../steps";
import { DisjointSets } from "./disjoint-sets";
import type { Group } from "./groups";
import { finestTolerance } from "./merge-group";
import { autoTolerance, roundNumberNear } from "./settings";
import { transformNetwork } from "./transform";

/** The shape that counts is larger than this share of the outline, so holes and dots do not. */
const SIZE_RANK = 0.7;
/** However rough a shape is, it moves by no more than this share of its size. */
const MOST_OF_SIZE = 1 / 80;
/** What seems to need more than this share is shape, and no noise. */
const SHAPE_OF_SIZE = 1 / 15;
/** So many segments of a chain are enough to tell its roughness. */
const MOST_READ = 1000;

interface Outline {
  readonly bounds: Bounds;
  readonly length: number;
  readonly roughness: number;
}

export function* autoToleranceOf({ parts, joints, survivor }: Group): Steps<number> {
  const outlines: Outline[] = [];
  const firsts = new Map<number, number>();
  const shapes = new DisjointSets(parts.reduce((sum, { chains }) => sum + chains.length, 0));
  for (let p = 0; p < parts.length; p++) {
    const { network, layer, chains, index } = parts[p];
    const onCanvas = yield* transformNetwork(network, layer.transform);
    const chainAt = new Map<number, number>();
    firsts.set(index, outlines.length);
    for (const { entries, closed } of chains) {
      for (const end of [entries[0], otherEnd(entries[entries.length - 1])]) {
        const vertex = vertexAt(network, end);
        shapes.unite(chainAt.get(vertex) ?? outlines.length, outlines.length);
        chainAt.set(vertex, outlines.length);
      }
      outlines.push(yield* outlineOf(entries, (entry) => cubicFrom(onCanvas, entry), closed));
    }
  }
  let widestMove = 0;
  for (const { x, y, ends } of joints) {
    const chains = ends.map(({ part, chain }) => (firsts.get(part) ?? 0) + chain);
    for (const chain of chains) shapes.unite(chains[0], chain);
    for (const end of ends) widestMove = Math.max(widestMove, norm(end.x - x, end.y - y));
  }
  const boxes = outlines.map(() => NO_BOUNDS);
  outlines.forEach(({ bounds }, i) => (boxes[shapes.find(i)] = unite(boxes[shapes.find(i)], bounds)));
  const size = ranked(outlines, (i) => longerSide(boxes[shapes.find(i)]), SIZE_RANK);
  const read = ranked(outlines, (i) => outlines[i].roughness, 1 / 2);
  const roughness = read > SHAPE_OF_SIZE * size ? 0 : Math.min(read, MOST_OF_SIZE * size);
  const whole = longerSide(parts.reduce((bounds, part) => unite(bounds, part.bounds), NO_BOUNDS));
  const wanted = Math.max(autoTolerance(size), roughness > 0 ? roundNumberNear(roughness) : 0);
  // Joins have to fit within it, and a speck far from its frame's origin is placed more coarsely than it would ask.
  return Math.max(wanted, Math.min(2 * widestMove, autoTolerance(whole)), 2 * finestTolerance(survivor, whole));
}

function* outlineOf(entries: readonly number[], cubicAt: (entry: number) => Cubic, closed: boolean): Steps<Outline> {
  const bounds = cubicBounds([]);
  const cubics: Cubic[] = [];
  let length = 0;
  for (let i = 0; i < entries.length; i++) {
    if (isTimeToYield(i + 127)) yield;
    const cubic = cubicAt(entries[i]);
    cubicBounds(cubic, bounds);
    length += roughLength(cubic);
    if (i < MOST_READ) cubics.push(cubic);
  }
  const roughness = yield* roughnessOf({ cubics, closed: closed && entries.length <= MOST_READ, anchors: new Map() });
  return { bounds, length, roughness };
}

/** The value that a share of the outlines' length does not exceed. */
function ranked(outlines: readonly Outline[], valueOf: (index: number) => number, share: number): number {
  const sorted = outlines.map(({ length }, i) => ({ length, value: valueOf(i) })).sort((a, b) => a.value - b.value);
  let left = share * sorted.reduce((sum, { length }) => sum + length, 0);
  return sorted.find(({ length }) => (left -= length) <= 0)?.value ?? 0;
}
