/** Cuts a network into pieces that one element each can paint, since an element has one fill rule, one cap and one join. */
import { type Cubic, lineCubic, startAngle } from "../../geometry/cubic";
import { chainsOf } from "../../graph/chains";
import { cubicFrom, Graph, otherEnd, turnThrough, vertexAt } from "../../graph/graph";
import { walksOf } from "../../graph/loops";
import type { VectorNetwork } from "../../graph/types";
import { VISIBLE_TURN } from "../../path/path";
import type { Repaint, Restroking } from "../../scene/edits";
import { runToEnd } from "../../steps";
import { subpathAlong, subpathFrom, subpathsOf } from "../path/network";
import type { Subpath } from "../path/subpath";
import type { FigureChange } from "./rewrite";

export interface ElementPiece extends FigureChange {
  readonly subpaths: Subpath[];
  /** The index of the region that it fills. */
  readonly region?: number;
}

/** Each of these covers the ones before it. */
const CAPS_BY_AREA = ["butt", "round", "square"] as const;
const JOINS_BY_AREA = ["bevel", "round", "miter"] as const;
/** A stub that bears a cap or a join is this share of the stroke's width long. */
const STUB_PER_WIDTH = 1 / 8;

/**
 * The same lines without junctions. Two arms stay joined if they enclose all others, so that their join shows, or if
 * one runs straight on into the other. The rest end there, and their vertices come after the network's own.
 */
function withoutJunctions(network: VectorNetwork): VectorNetwork {
  const graph = runToEnd(Graph.of(network));
  const [vertices, segments] = [[...network.vertices], network.segments.map((segment) => ({ ...segment }))];
  const angleOf = (end: number): number => startAngle(cubicFrom(network, end));
  for (const [index, vertex] of network.vertices.entries()) {
    let arms = graph.valences[index] > 2 ? graph.endsAt(index).sort((a, b) => angleOf(a) - angleOf(b)) : [];
    const gapAfter = (arm: number, i: number): number =>
      angleOf(arms[(i + 1) % arms.length]) - angleOf(arm) + (i + 1 === arms.length ? 2 * Math.PI : 0);
    const outer = arms.findIndex((arm, i) => gapAfter(arm, i) > Math.PI);
    const detach = (ends: readonly number[]): void => {
      for (const end of ends) segments[end >> 1][end & 1 ? "end" : "start"] = vertices.length;
      vertices.push(vertex);
      arms = arms.filter((arm) => !ends.includes(arm));
    };
    if (outer >= 0) detach([arms[outer], arms[(outer + 1) % arms.length]]);
    while (arms.length > 0) {
      const [first, ...others] = arms;
      detach([first, ...others.filter((arm) => turnThrough(network, first, arm) < VISIBLE_TURN).slice(0, 1)]);
    }
  }
  return { vertices, segments };
}

/** A line gets the smallest of its caps and joins, and a stub on top adds each that is larger. */
function strokedPieces(whole: VectorNetwork, stroke: Restroking): ElementPiece[] {
  const network = withoutJunctions(whole);
  const pieces = new Map<string, ElementPiece>();
  const add = (subpath: Subpath, cap = stroke.cap, join = stroke.join): void => {
    if (!pieces.get(cap + join)?.subpaths.push(subpath))
      pieces.set(cap + join, { subpaths: [subpath], repaint: { ...stroke, cap, join } });
  };
  const stubOf = (end: number): number[] => {
    const [c, length] = [cubicFrom(network, end), STUB_PER_WIDTH * stroke.width];
    return [c[0] + length * Math.cos(startAngle(c)), c[1] + length * Math.sin(startAngle(c)), c[0], c[1]];
  };
  const lineOf = ([x0, y0, x1, y1]: number[], isBack = false): Cubic =>
    isBack ? lineCubic(x1, y1, x0, y0) : lineCubic(x0, y0, x1, y1);
  const capAt = (end: number): string =>
    network.vertices[vertexAt(network, end)].strokeCap?.toLowerCase().replace("none", "butt") ?? stroke.cap;
  const joinAt = (end: number): string =>
    network.vertices[vertexAt(network, end)].strokeJoin?.toLowerCase() ?? stroke.join;

  for (const { entries, closed } of runToEnd(chainsOf(runToEnd(Graph.of(network))))) {
    const ends = closed ? [] : [entries[0], otherEnd(entries[entries.length - 1])];
    const free = ends.filter((end) => vertexAt(network, end) < whole.vertices.length);
    const corners = entries
      .map((entry, i) => [otherEnd(entries[(i || entries.length) - 1]), entry])
      .filter(([from, to], i) => (closed || i > 0) && turnThrough(network, from, to) >= VISIBLE_TURN);
    const own = CAPS_BY_AREA.find((name) => free.some((end) => capAt(end) === name)) ?? stroke.cap;
    // A square cap would stick out of a junction.
    const cap = own === "square" && free.length < ends.length ? "butt" : own;
    const join = JOINS_BY_AREA.find((name) => corners.some(([end]) => joinAt(end) === name));
    // As by hand, a line is drawn from its upper end, or else from its left one.
    const [first, last] = ends.map((end) => network.vertices[vertexAt(network, end)]);
    const isUpward = !closed && (last.y - first.y || last.x - first.x) < 0;
    add(subpathAlong(network, isUpward ? entries.map(otherEnd).reverse() : entries), cap, join);
    for (const end of free)
      if (capAt(end) !== cap) add(subpathFrom([lineOf(stubOf(end))], false), capAt(end) as typeof cap);
    for (const [from, to] of corners)
      if (joinAt(to) !== join)
        add(subpathFrom([lineOf(stubOf(from)), lineOf(stubOf(to), true)], false), "butt", joinAt(to) as typeof join);
  }
  return [...pieces.values()];
}

/** From back to front. `isStroked` tells whether the element has a stroke already. */
export function elementPiecesOf(network: VectorNetwork, isStroked: boolean, repaint?: Repaint): ElementPiece[] {
  const recolouring = repaint?.kind === "fill" ? repaint : undefined;
  const fills = (network.regions ?? []).map(({ windingRule }, region): ElementPiece => {
    return { subpaths: [], region, repaint: recolouring, paint: { "fill-rule": windingRule.toLowerCase() } };
  });
  const walks = runToEnd(walksOf(network, []));
  for (const { entries, region } of walks) fills[region].subpaths.push(subpathAlong(network, entries));
  if (repaint?.kind === "stroke") return [...fills, ...strokedPieces(network, repaint)];
  if (fills.length === 0) return [{ subpaths: subpathsOf(network), repaint }];
  const isOutlineOfFill = walks.reduce((sum, { entries }) => sum + entries.length, 0) === network.segments.length;
  if (!isStroked || (fills.length === 1 && isOutlineOfFill)) return fills;
  const unstroked = fills.map((piece) => ({ ...piece, paint: { ...piece.paint, stroke: "none" } }));
  return [...unstroked, { subpaths: subpathsOf(network), repaint, paint: { fill: "none" } }];
}
