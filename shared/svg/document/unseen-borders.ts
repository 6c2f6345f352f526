/**
 * The merge sees one copy of each figure. Where another copy has a border that the merge does not see, as between two
 * tiles or two mirrored halves, the segments along it are frozen on both sides. Borders are told by their vertices.
 */
import { compose, invert, transformPoint } from "../../geometry/transform";
import { EXPORT_ROUNDING } from "../../topology/rounding";
import { cubicsOfSubpath, hasLength } from "../path/subpath";
import type { SvgFigure } from "./figures";

/** In pixels. Vertices in one cell of a grid this wide are the same point, but for the rounding of an export. */
const CELL = 2 * EXPORT_ROUNDING;
/** In cells, a shift of the grid. Round numbers would lie on the edge of a cell, and noise would decide. */
const CELL_OFFSET = 0.137;
/** With more segments than this in all copies together, figures with several copies just stay. */
const MOST_COPIED_SEGMENTS = 1_000_000;
const SEVERAL = "several";

export function withUnseenBorders(figures: readonly SvgFigure[]): readonly SvgFigure[] {
  if (figures.every(({ copies }) => copies.length === 1)) return figures;
  const cubics = figures.map(({ subpaths }) => subpaths.filter(hasLength).map(cubicsOfSubpath));
  const total = figures.reduce(
    (sum, { copies }, i) => cubics[i].reduce((more, { length }) => more + length * copies.length, sum),
    0,
  );
  if (total > MOST_COPIED_SEGMENTS)
    return figures.map((figure) => (figure.copies.length > 1 ? { ...figure, isFixed: true } : figure));

  const poses = new Map<string, string>();
  const cells = figures.map((figure, i) =>
    figure.copies.map(({ plane, transform }) => {
      // Copies with one pose, the map from their merged copy, have the same border as those, which the merge sees.
      const fromMerged = compose(transform, invert(figure.transform));
      const pose = `${figure.plane} ${fromMerged.map((row) => row.map((value) => Math.round(value * 1e4)))}`;
      const cellOf = (x: number, y: number): string => {
        const point = transformPoint(transform, { x, y });
        const cell = `${plane} ${Math.floor(point.x / CELL + CELL_OFFSET)} ${Math.floor(point.y / CELL + CELL_OFFSET)}`;
        poses.set(cell, (poses.get(cell) ?? pose) === pose ? pose : SEVERAL);
        return cell;
      };
      const ends: string[][] = [];
      for (const list of cubics[i]) for (const c of list) ends.push([cellOf(c[0], c[1]), cellOf(c[6], c[7])]);
      return ends;
    }),
  );
  return figures.map((figure, i) => {
    const frozen = new Set<number>();
    for (const ends of cells[i]) {
      for (const [segment, pair] of ends.entries())
        if (pair.every((cell) => poses.get(cell) === SEVERAL)) frozen.add(segment);
    }
    return { ...figure, frozen };
  });
}
