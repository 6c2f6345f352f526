/**
 * The outline of a shape as path data. Figma may give none for an unfilled shape with a centred stroke, so that of an
 * ellipse, rectangle, polygon or star is then built from its parameters. Smoothed corners and the rounded corners of
 * an arc are not, since Figma does not say how it draws them.
 */
import { arcCubic } from "../../shared/geometry/arc";
import { norm, turnBetween } from "../../shared/geometry/cubic";
import type { Vector } from "../../shared/geometry/point";
import type { ShapeNode } from "./targets";

/** Figma stores angles as float32, so a sweep is off a whole number of quarter turns by up to this, in radians. */
const ANGLE_SLACK = 1e-5;
/** Two roundings that leave less of their edge than this, in pixels, meet in one point. */
const SHORTEST_EDGE = 1e-4;

/** The points of a line or a cubic. */
type PathStep = readonly Vector[];

/** A closed contour through the pieces, with a line across each gap between them. */
function contour(pieces: readonly PathStep[]): string {
  const text = (points: PathStep): string => points.map(({ x, y }) => `${x} ${y}`).join(" ");
  const isApart = (a: Vector, b: Vector): boolean => norm(a.x - b.x, a.y - b.y) > SHORTEST_EDGE;
  const endOf = (piece: PathStep): Vector => piece[piece.length - 1];
  // Starting where the last piece ends closes the contour exactly.
  const start = endOf(pieces[pieces.length - 1]);
  const commands = pieces.map((piece, index) => {
    const line = isApart(index > 0 ? endOf(pieces[index - 1]) : start, piece[0]) ? ` L ${text([piece[0]])}` : "";
    return piece.length > 1 ? `${line} C ${text(piece.slice(1))}` : line;
  });
  return `M ${text([start])}${commands.join("")} Z`;
}

function arc(from: Vector, to: Vector, turn: number): PathStep {
  const cubic = arcCubic(from.x, from.y, to.x, to.y, turn);
  return [0, 2, 4, 6].map((at) => ({ x: cubic[at], y: cubic[at + 1] }));
}

function onCircle(angle: number, radius: number): Vector {
  return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
}

/** From the unit circle to the ellipse inscribed in the box. */
function inBox({ width, height }: ShapeNode): (point: Vector) => Vector {
  return ({ x, y }) => ({ x: ((1 + x) * width) / 2, y: ((1 + y) * height) / 2 });
}

/** A radius r trims r·tan(turn/2) from both its edges. Where two trims exceed an edge, both shrink to fit it. */
function rounded(corners: readonly Vector[], radii: readonly number[]): string {
  const count = corners.length;
  const before = (index: number): number => (index + count - 1) % count;
  const edges = corners.map(({ x, y }, index) => {
    const next = corners[(index + 1) % count];
    return { angle: Math.atan2(next.y - y, next.x - x), length: norm(next.x - x, next.y - y) };
  });
  const turns = edges.map(({ angle }, index) => turnBetween(edges[before(index)].angle, angle));
  const trims = turns.map((turn, index) => radii[index] * Math.tan(Math.abs(turn) / 2));
  const room = edges.map(({ length }, index) => length / (trims[index] + trims[(index + 1) % count]));
  return contour(
    corners.map((corner, index) => {
      const trim = trims[index] * Math.min(1, room[before(index)], room[index]);
      if (!(trim > SHORTEST_EDGE)) return [corner];
      const along = ({ x, y }: Vector): Vector => ({ x: corner.x + x, y: corner.y + y });
      const [from, to] = [onCircle(edges[before(index)].angle, -trim), onCircle(edges[index].angle, trim)];
      return arc(along(from), along(to), turns[index]);
    }),
  );
}

function ellipse(node: EllipseNode): string | null {
  const { startingAngle, endingAngle, innerRadius } = node.arcData;
  const isWhole = Math.abs(endingAngle - startingAngle) > 2 * Math.PI - ANGLE_SLACK;
  const [start, sweep] = isWhole ? [0, 2 * Math.PI] : [startingAngle, endingAngle - startingAngle];
  const count = Math.ceil((Math.abs(sweep) - ANGLE_SLACK) / (Math.PI / 2));
  if (count < 1 || innerRadius >= 1 || (!isWhole && node.cornerRadius !== 0)) return null;
  const place = inBox(node);
  const rim = (from: number, turn: number, radius: number): PathStep[] =>
    Array.from({ length: count }, (_, index) =>
      arc(onCircle(from + index * turn, radius), onCircle(from + (index + 1) * turn, radius), turn).map(place),
    );
  const outer = rim(start, sweep / count, 1);
  if (innerRadius === 0) return contour(isWhole ? outer : [...outer, [place({ x: 0, y: 0 })]]);
  const inner = rim(start + sweep, -sweep / count, innerRadius);
  return isWhole ? `${contour(outer)} ${contour(inner)}` : contour([...outer, ...inner]);
}

function polygon(node: RectangleNode | PolygonNode | StarNode): string | null {
  let corners: Vector[];
  let radii: number[];
  if (node.type === "RECTANGLE") {
    const { width, height } = node;
    corners = [0, width, width, 0].map((x, index) => ({ x, y: index < 2 ? 0 : height }));
    radii = [node.topLeftRadius, node.topRightRadius, node.bottomRightRadius, node.bottomLeftRadius];
  } else {
    const { pointCount, cornerRadius } = node;
    if (cornerRadius === figma.mixed) return null;
    const reaches = node.type === "STAR" ? [1, node.innerRadius] : [1];
    const length = pointCount * reaches.length;
    const corner = (index: number): Vector =>
      onCircle(2 * Math.PI * (index / length - 1 / 4), reaches[index % reaches.length]);
    corners = Array.from({ length }, (_, index) => corner(index)).map(inBox(node));
    radii = corners.map(() => cornerRadius);
  }
  return node.cornerSmoothing > 0 && radii.some((radius) => radius > 0) ? null : rounded(corners, radii);
}

/** Empty if Figma gives no outline and none can be built. */
export function shapePaths(node: ShapeNode): VectorPaths {
  const given = node.fillGeometry;
  if (given.some(({ data }) => data !== "")) return given;
  const isPolygon = node.type === "RECTANGLE" || node.type === "POLYGON" || node.type === "STAR";
  const data = node.type === "ELLIPSE" ? ellipse(node) : isPolygon ? polygon(node) : null;
  return data ? [{ windingRule: "NONZERO", data }] : [];
}
