/** Makes a network of the path data that Figma gives for a shape. Each path is a region, and each contour a loop. */
import svgpath from "svgpath";
import type { Vector } from "../../shared/geometry/point";
import type { VectorRegion, VectorSegment } from "../../shared/graph/types";
import { isTimeToYield, type Steps } from "../../shared/steps";

export interface PlainNetwork {
  readonly vertices: Vector[];
  readonly segments: VectorSegment[];
  readonly regions: VectorRegion[];
}

/** Commands parsed between two pauses. Figma's are all absolute, so the data can be cut before any of them. */
const COMMANDS = /(?:[MLQCZ][^MLQCZ]*){1,24}/g;

/** The points of each command: none for Z, and a flag on M. */
function* parse(data: string): Steps<{ isMove: boolean; points: Vector[] }[]> {
  const commands: { isMove: boolean; points: Vector[] }[] = [];
  const batches = new RegExp(COMMANDS);
  for (let batch = batches.exec(data); batch; batch = batches.exec(data)) {
    const { segments, err } = svgpath(`M0 0 ${batch[0]}`);
    if (err) throw new Error(err);
    for (const [letter, ...numbers] of segments.slice(1)) {
      if (!"MLQCZ".includes(letter)) throw new Error(`The path command ${letter} is not one of Figma's.`);
      const points: Vector[] = [];
      for (let i = 0; i < numbers.length; i += 2) points.push({ x: numbers[i], y: numbers[i + 1] });
      commands.push({ isMove: letter === "M", points });
    }
    yield;
  }
  return commands;
}

function tangents(from: Vector, points: readonly Vector[]): Pick<VectorSegment, "tangentStart" | "tangentEnd"> {
  if (points.length < 2) return {};
  // A quadratic is the cubic whose handles reach two thirds of the way to its one control point.
  const reach = points.length === 2 ? 2 / 3 : 1;
  const toward = (vertex: Vector, { x, y }: Vector): Vector => ({
    x: reach * (x - vertex.x),
    y: reach * (y - vertex.y),
  });
  const last = points.length - 1;
  return { tangentStart: toward(from, points[0]), tangentEnd: toward(points[last], points[last - 1]) };
}

export function* networkOfPaths(paths: VectorPaths): Steps<PlainNetwork> {
  const { vertices, segments, regions }: PlainNetwork = { vertices: [], segments: [], regions: [] };
  for (const { windingRule, data } of paths) {
    const loops: number[][] = [];
    let loop: number[] = [];
    let origin: Vector = { x: 0, y: 0 };
    // The outline of a fill is closed whether or not it says so.
    const close = (): void => {
      if (loop.length === 0) return;
      const { start } = segments[loop[0]];
      const last = vertices.length - 1;
      if (vertices[last].x === origin.x && vertices[last].y === origin.y) {
        vertices.pop();
        segments[segments.length - 1] = { ...segments[segments.length - 1], end: start };
      } else loop.push(segments.push({ start: last, end: start }) - 1);
      loops.push(loop);
      loop = [];
    };
    const commands = yield* parse(data);
    for (const [turn, { isMove, points }] of commands.entries()) {
      if (isTimeToYield(turn)) yield;
      if (isMove || points.length === 0) {
        close();
        origin = points[0] ?? origin;
        continue;
      }
      const start = loop.length === 0 ? vertices.push(origin) - 1 : vertices.length - 1;
      vertices.push(points[points.length - 1]);
      loop.push(segments.push({ start, end: start + 1, ...tangents(vertices[start], points) }) - 1);
    }
    close();
    if (loops.length > 0 && windingRule !== "NONE") regions.push({ windingRule, loops });
  }
  return { vertices, segments, regions };
}
