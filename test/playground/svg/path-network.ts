/** Path data as a vector network, as Figma imports it: arcs and quadratics become cubics, and each subpath a loop. */
import svgpath from "svgpath";
import type { Vector } from "../../../shared/geometry/point";
import type { VectorNetwork, VectorSegment } from "../../../shared/graph/types";
import { ImportError } from "./decode";

/** Relative commands add up rounding errors of about this share of a coordinate, so a path can miss its own start. */
const ROUNDING = 1e-11;
/** Figma stores coordinates as float32. */
const LARGEST_COORDINATE = 3e38;

export function networkOfPath(
  data: string,
  windingRule: "NONZERO" | "EVENODD" | null = null,
  matrix = { a: 1, b: 0, c: 0, d: 1, e: 0, f: 0 },
): VectorNetwork {
  const path = svgpath(data);
  if (path.err) throw new ImportError(`its path data is damaged: ${path.err.replace("SvgPath: ", "")}`);

  const { a, b, c, d, e, f } = matrix;
  const vertices: Vector[] = [];
  const segments: VectorSegment[] = [];
  const loops: number[][] = [];
  let loop: number[] | null = null;

  function place(x: number, y: number): Vector {
    const placed = { x: a * x + c * y + e, y: b * x + d * y + f };
    if (!(Math.hypot(placed.x, placed.y) < LARGEST_COORDINATE)) throw new ImportError("a coordinate is too large");
    return placed;
  }

  function add(controls: number[]): void {
    const [from, first, second, to] = [0, 2, 4, 6].map((at) => place(controls[at], controls[at + 1]));
    if (!loop) {
      loops.push((loop = []));
      vertices.push(from);
    }
    loop.push(segments.length);
    segments.push({
      start: vertices.length - 1,
      end: vertices.push(to) - 1,
      tangentStart: { x: first.x - from.x, y: first.y - from.y },
      tangentEnd: { x: second.x - to.x, y: second.y - to.y },
    });
  }

  function close(): void {
    if (!loop) return;
    const { start } = segments[loop[0]];
    const last = segments[segments.length - 1];
    const [from, to] = [vertices[last.end], vertices[start]];
    if (Math.hypot(to.x - from.x, to.y - from.y) <= ROUNDING * (1 + Math.hypot(to.x, to.y))) {
      vertices.pop();
      segments[segments.length - 1] = { ...last, end: start };
    } else {
      loop.push(segments.push({ start: last.end, end: start }) - 1);
    }
    loop = null;
  }

  const line = (x: number, y: number, toX: number, toY: number) => add([x, y, x, y, toX, toY, toX, toY]);
  const raised = (end: number, control: number) => end + (2 / 3) * (control - end);
  path
    .abs()
    .unshort()
    .unarc()
    .iterate(([command, ...rest], _, x, y) => {
      const [p, q, r, s] = rest as number[];
      if (command === "M") loop = null;
      else if (command === "L") line(x, y, p, q);
      else if (command === "H") line(x, y, p, y);
      else if (command === "V") line(x, y, x, p);
      else if (command === "C") add([x, y, ...(rest as number[])]);
      else if (command === "Q") add([x, y, raised(x, p), raised(y, q), raised(r, p), raised(s, q), r, s]);
      else if (command === "Z" || command === "z") close();
      else throw new ImportError(`its path data has the unknown command ${command}`);
    });

  return { vertices, segments, regions: windingRule && loops.length > 0 ? [{ windingRule, loops }] : [] };
}
