/** What Figma checks in a network that is written, and what it stores of it. */
import type { Vector } from "../../shared/geometry/point";
import type { VectorNetwork, VectorRegion, VectorSegment, VectorVertex } from "../../shared/graph/types";
import type { Behaviour } from "./behaviour";
import { ZERO } from "./geometry";
import type { Layer } from "./layers";
import { walkLoop } from "./loops";

export interface Paint {
  readonly type: string;
  readonly [field: string]: unknown;
}
export type Network = VectorNetwork<Paint>;
export type VertexStyle = Required<Omit<VectorVertex, "x" | "y">>;

const CHOICES: Record<string, string> = {
  strokeCap: "NONE ROUND SQUARE ARROW_LINES ARROW_EQUILATERAL DIAMOND_FILLED TRIANGLE_FILLED CIRCLE_FILLED",
  strokeJoin: "MITER BEVEL ROUND",
  handleMirroring: "NONE ANGLE ANGLE_AND_LENGTH",
  windingRule: "NONZERO EVENODD",
};

const PLAIN_VERTEX: VertexStyle = { strokeCap: "NONE", strokeJoin: "MITER", cornerRadius: 0, handleMirroring: "NONE" };

export function demand(condition: unknown, fault: string): asserts condition {
  if (!condition) throw new Error(fault);
}

/** Figma's validators take neither symbols, such as `figma.mixed`, nor numbers that are not finite. */
export function checkPlain(value: unknown): void {
  demand(typeof value !== "symbol", "Cannot unwrap symbol");
  demand(typeof value !== "number" || Number.isFinite(value), "Expected a finite number");
  if (typeof value === "object" && value !== null) Object.values(value).forEach(checkPlain);
}

function checkFields(object: object, required: string[], optional: string[]): void {
  for (const key of required) demand(key in object, `Required value missing at ${key}`);
  for (const [key, value] of Object.entries(object)) {
    demand(required.includes(key) || optional.includes(key), `Unrecognized key in object: ${key}`);
    demand(value !== undefined && value !== null, `Expected a value at ${key}`);
    demand(!CHOICES[key] || CHOICES[key].split(" ").includes(value), `Invalid enum value at ${key}`);
  }
}

export function checkNetwork(network: Network, behaviour: Behaviour): void {
  checkPlain(network);
  checkFields(network, ["vertices", "segments"], ["regions"]);
  for (const vertex of network.vertices) {
    checkFields(vertex, ["x", "y"], ["strokeCap", "strokeJoin", "cornerRadius", "handleMirroring"]);
    demand((vertex.cornerRadius ?? 0) >= 0, "A corner radius cannot be negative");
  }
  for (const segment of network.segments) {
    checkFields(segment, ["start", "end"], ["tangentStart", "tangentEnd"]);
    for (const tangent of [segment.tangentStart, segment.tangentEnd]) checkFields(tangent ?? ZERO, ["x", "y"], []);
    demand(network.vertices[segment.start] && network.vertices[segment.end], "A vertex index is out of range");
  }
  for (const region of network.regions ?? []) {
    checkFields(region, ["windingRule", "loops"], ["fills", "fillStyleId"]);
    demand(region.loops.length > 0, "A region must have a loop");
    for (const loop of region.loops) {
      demand(loop.length > 0 && loop.every((index) => network.segments[index]), "A loop must list segments");
      const walk = walkLoop(network.segments, loop);
      demand(walk, "A loop must be one unbroken chain");
      demand(walk.closed || behaviour.writeAcceptsOpenLoops, "A loop must be closed");
    }
  }
}

/** Float32 throughout, with every vertex property and tangent spelled out. */
export function storedForm(network: Network, inherited: VertexStyle): Network {
  const round = ({ x, y }: Vector = ZERO) => ({ x: Math.fround(x) + 0, y: Math.fround(y) + 0 });
  return {
    vertices: network.vertices.map((vertex) => ({ ...inherited, ...vertex, ...round(vertex) })),
    segments: network.segments.map(({ start, end, tangentStart, tangentEnd }) => ({
      start,
      end,
      tangentStart: round(tangentStart),
      tangentEnd: round(tangentEnd),
    })),
    regions: network.regions ?? [],
  };
}

/** Keeps the vertices listed in `order`; `standIn` names the vertex that takes each one's place. */
function renumber(network: Network, order: number[], standIn = (index: number) => index): Network {
  const numbers = new Map(order.map((old, index) => [old, index]));
  const number = (old: number) => numbers.get(standIn(old))!;
  return {
    ...network,
    vertices: order.map((old) => network.vertices[old]),
    segments: network.segments.map((segment) => ({
      ...segment,
      start: number(segment.start),
      end: number(segment.end),
    })),
  };
}

function weld(network: Network): Network {
  const places = network.vertices.map(({ x, y }) => `${x} ${y}`);
  const lastAt = new Map(places.map((place, index) => [place, index]));
  return renumber(network, [...lastAt.values()], (index) => lastAt.get(places[index])!);
}

/** Turns the second handle at each mirrored vertex to face away from the first. */
function enforceMirroring(network: Network): Network {
  const firstHandles = new Map<number, Vector>();
  const mirrored = (vertex: number, handle: Vector = ZERO): Vector => {
    const first = firstHandles.get(vertex);
    const { handleMirroring = "NONE" } = network.vertices[vertex];
    if (!first) firstHandles.set(vertex, handle);
    if (!first || handleMirroring === "NONE" || (first.x === 0 && first.y === 0)) return handle;
    const ratio = handleMirroring === "ANGLE" ? Math.hypot(handle.x, handle.y) / Math.hypot(first.x, first.y) : 1;
    return { x: -ratio * first.x, y: -ratio * first.y };
  };
  const segments = network.segments.map((segment): VectorSegment => ({
    ...segment,
    tangentStart: mirrored(segment.start, segment.tangentStart),
    tangentEnd: mirrored(segment.end, segment.tangentEnd),
  }));
  return { ...network, segments };
}

/** The liberties that Figma may take with a network that a plugin writes. */
export function asWritten(written: Network, node: Layer, behaviour: Behaviour): Network {
  const unstyled = behaviour.verticesInheritStyle ? {} : PLAIN_VERTEX;
  let network: Network = { ...written, vertices: written.vertices.map((vertex) => ({ ...unstyled, ...vertex })) };
  if (behaviour.writeWeldsVertices) network = weld(network);
  if (behaviour.writeDropsIsolatedVertices) {
    network = renumber(network, [...new Set(network.segments.flatMap(({ start, end }) => [start, end]))]);
  }
  if (!behaviour.writeKeepsIndexOrder) network = renumber(network, [...network.vertices.keys()].reverse());
  if (behaviour.writeEnforcesMirroring) network = enforceMirroring(network);
  const inherits = (region: VectorRegion) =>
    !behaviour.equalFillsOverride &&
    JSON.stringify([region.fills, region.fillStyleId ?? ""]) === JSON.stringify([node.fills, node.fillStyleId]);
  const regions = network.regions?.map((region) =>
    inherits(region) ? { windingRule: region.windingRule, loops: region.loops } : region,
  );
  return { ...network, regions };
}

/** The regions that are filled: those stored or, where there are none, the closed contours. */
export function effectiveRegions(network: Network): readonly VectorRegion<Paint>[] {
  if (network.regions?.length) return network.regions;
  const touching = network.vertices.map((): number[] => []);
  network.segments.forEach(({ start, end }, index) => [start, end].forEach((vertex) => touching[vertex].push(index)));
  const unused = new Set(network.segments.keys());
  const loops: number[][] = [];
  for (const first of unused) {
    const loop: number[] = [];
    let at = network.segments[first].start;
    for (let next: number | undefined = first; next !== undefined; next = touching[at].find((i) => unused.has(i))) {
      const { start, end }: VectorSegment = network.segments[next];
      unused.delete(next);
      loop.push(next);
      at = at === start ? end : start;
      if (at === network.segments[first].start) {
        loops.push(loop);
        break;
      }
    }
  }
  return loops.length > 0 ? [{ windingRule: "NONZERO", loops }] : [];
}
