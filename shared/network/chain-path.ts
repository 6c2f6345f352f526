/** Converts a chain to a path: cubics end to end, with their anchors. */
import type { Cubic } from "../geometry/cubic";
import { type Chain, chainVertex } from "../graph/chains";
import { cubicFrom, type Graph, otherEnd } from "../graph/graph";
import type { Anchor, Path } from "../path/path";
import { isTimeToYield, type Steps } from "../steps";
import type { Anchors } from "./anchors";

export function* pathOf(graph: Graph, chain: Chain, all: Anchors): Steps<Path> {
  const { entries, closed } = chain;
  const cubics: Cubic[] = [];
  const anchors = new Map<number, Anchor>();
  for (let i = 0; i <= entries.length; i++) {
    if (isTimeToYield(i)) yield;
    const anchor = all.vertices.get(chainVertex(graph, chain, i));
    if (anchor) anchors.set(i, anchor);
    if (i < entries.length) cubics.push(cubicFrom(graph.network, entries[i]));
  }
  if (all.heldEnds.has(entries[0])) anchors.set(0, "direction");
  if (all.heldEnds.has(otherEnd(entries[entries.length - 1]))) anchors.set(entries.length, "direction");
  return { cubics, closed, anchors };
}
