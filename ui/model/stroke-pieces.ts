/** In Figma each vertex has its own cap and join, and a canvas strokes a path with one of each. This bridges the two. */
import { type Chain, chainVertex } from "../../shared/graph/chains";
import { type Graph, otherEnd, vertexAt } from "../../shared/graph/graph";
import { capNamed, JOIN_NAMES, type StrokeLook } from "../../shared/scene/look";

type StrokeStyle = Pick<StrokeLook, "cap" | "join">;

export interface StrokePiece extends Chain, StrokeStyle {
  /** Only the cap is drawn, at the end by which its one segment is entered. */
  readonly isCapAlone?: boolean;
}

/** `usual` holds at a vertex that has no style of its own. As in Figma, a segment ends flat at a junction. */
export function strokePieces(graph: Graph, chain: Chain, usual: StrokeStyle): StrokePiece[] {
  const { network } = graph;
  const { entries, closed } = chain;
  function capAt(end: number): StrokeLook["cap"] {
    const vertex = vertexAt(network, end);
    const { strokeCap } = network.vertices[vertex];
    if (graph.endsAt(vertex).length > 1) return "butt";
    return strokeCap ? capNamed(strokeCap) : usual.cap;
  }
  function joinBefore(index: number): StrokeLook["join"] {
    const { strokeJoin } = network.vertices[chainVertex(graph, chain, index % entries.length)];
    return strokeJoin ? JOIN_NAMES[strokeJoin] : usual.join;
  }

  const ends = closed ? [] : [entries[0], otherEnd(entries[entries.length - 1])];
  const caps = ends.map(capAt);
  const walk = closed ? [...entries, entries[0]] : entries;
  // Neighbouring pieces share a segment, so that each vertex lies inside one of them.
  const pieces: StrokePiece[] = [];
  let from = 0;
  for (let index = 1; index <= walk.length; index++) {
    if (index < walk.length && joinBefore(index) === joinBefore(from + 1)) continue;
    pieces.push({ entries: walk.slice(from, index), closed: false, cap: "butt", join: joinBefore(from + 1) });
    from = index - 1;
  }
  if (pieces.length === 1 && caps[0] === caps[1]) return [{ ...pieces[0], entries, closed, cap: caps[0] ?? "butt" }];
  ends.forEach((end, side) => {
    if (caps[side] !== "butt")
      pieces.push({ ...usual, entries: [end], closed: false, cap: caps[side], isCapAlone: true });
  });
  return pieces;
}
