/** Corner radii as Figma was measured to draw them between two lines. Any other radius is left sharp. */
import type { Vector } from "../../shared/geometry/point";
import type { VectorNetwork } from "../../shared/graph/types";
import { ZERO } from "./geometry";

const isZero = ({ x, y } = ZERO) => x === 0 && y === 0;

export function rounded<Network extends VectorNetwork>(network: Network): Network {
  if (!network.vertices.some(({ cornerRadius }) => cornerRadius)) return network;
  const sides = network.vertices.map((): { index: number; end: "start" | "end"; far: number }[] => []);
  network.segments.forEach(({ start, end }, index) => {
    sides[start].push({ index, end: "start", far: end });
    sides[end].push({ index, end: "end", far: start });
  });
  const corners = network.vertices.map(({ x, y, cornerRadius = 0 }, vertex) => {
    const lines = sides[vertex].flatMap((side) => {
      const [{ tangentStart, tangentEnd }, far] = [network.segments[side.index], network.vertices[side.far]];
      const length = Math.hypot(far.x - x, far.y - y);
      const way = { x: (far.x - x) / length, y: (far.y - y) / length };
      return isZero(tangentStart) && isZero(tangentEnd) && length > 0 ? [{ ...side, length, way }] : [];
    });
    if (sides[vertex].length !== 2 || lines.length !== 2) return null;
    const [u, v] = lines.map(({ way }) => way);
    const turn = Math.atan2(Math.abs(u.x * v.y - u.y * v.x), -u.x * v.x - u.y * v.y);
    const trim = cornerRadius * Math.tan(turn / 2);
    return trim > 0 && turn < Math.PI ? { lines, trim, handle: (4 / 3) * Math.tan(turn / 4) * cornerRadius } : null;
  });

  const [vertices, segments] = [[...network.vertices], [...network.segments]];
  const arcs = new Map<string, number>();
  corners.forEach((corner, vertex) => {
    if (!corner) return;
    const { lines, trim, handle } = corner;
    const share = Math.min(1, ...lines.map(({ length, far }) => length / (trim + (corners[far]?.trim ?? 0))));
    const times = ({ x, y }: Vector, length: number) => ({ x: x * length * share, y: y * length * share });
    const [sharp, ends] = [network.vertices[vertex], [vertex, vertices.length]];
    lines.forEach(({ index, end, way }, side) => {
      const { x, y } = times(way, trim);
      vertices[ends[side]] = { ...sharp, x: sharp.x + x, y: sharp.y + y, cornerRadius: 0 };
      segments[index] = { ...segments[index], [end]: ends[side] };
    });
    const [tangentStart, tangentEnd] = lines.map(({ way }) => times(way, -handle));
    const [a, b] = lines.map(({ index }) => index);
    arcs.set(`${a} ${b}`, segments.length).set(`${b} ${a}`, segments.length);
    segments.push({ start: ends[0], end: ends[1], tangentStart, tangentEnd });
  });
  const withArcs = (loop: readonly number[]) =>
    loop.flatMap((segment, i) => {
      const arc = arcs.get(`${segment} ${loop[loop.length > 2 ? (i + 1) % loop.length : i + 1]}`);
      return arc === undefined ? [segment] : [segment, arc];
    });
  const regions = network.regions?.map((region) => ({ ...region, loops: region.loops.map(withArcs) }));
  return { ...network, vertices, segments, regions };
}
