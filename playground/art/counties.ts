/** A map of neighbours: each county is a closed path of its own, and both sides of a border draw the same points. */
import { noise, type Place } from "./formulas";

const [COLUMNS, ROWS, CELL] = [4, 3, 150];
/** Each border is halved this often, and each new point set aside by up to this share of the piece that it halves. */
const HALVINGS = 6;
const ROUGHNESS = 0.14;

export function counties(): Place[][] {
  const random = noise(31);
  const corners = Array.from({ length: ROWS + 1 }, (_, row) =>
    Array.from({ length: COLUMNS + 1 }, (_, column) => [column, row].map((at) => CELL * (at + 0.22 * random()))),
  );

  function wander(from: Place, to: Place, halvings = HALVINGS): Place[] {
    if (halvings === 0) return [from, to];
    const [x, y, aside] = [to[0] - from[0], to[1] - from[1], ROUGHNESS * random()];
    const middle = [from[0] + x / 2 - aside * y, from[1] + y / 2 + aside * x];
    return [...wander(from, middle, halvings - 1), ...wander(middle, to, halvings - 1).slice(1)];
  }
  const eastward = corners.map((line) => line.slice(1).map((corner, column) => wander(line[column], corner)));
  const southward = corners.slice(1).map((line, row) => line.map((to, column) => wander(corners[row][column], to)));

  return Array.from({ length: ROWS * COLUMNS }, (_, index) => {
    const [row, column] = [Math.floor(index / COLUMNS), index % COLUMNS];
    const back = [eastward[row + 1][column], southward[row][column]].map((border) => [...border].reverse());
    return [eastward[row][column], southward[row][column + 1], ...back].flatMap((border) => border.slice(1));
  });
}
