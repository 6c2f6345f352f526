/** Random centre lines for a stroke 2 wide, as path data. Parts that are not meant to meet keep well apart. */
import type { Random } from "../../support/random";

const DEGREE = Math.PI / 180;

const at = (angle: number, distance: number, [x, y] = [0, 0]) => [
  x + distance * Math.cos(angle),
  y + distance * Math.sin(angle),
];
const arcTo = (radius: number, turn: number, end: number[]) =>
  `A${radius} ${radius} 0 ${Number(Math.abs(turn) > Math.PI)} ${Number(turn > 0)} ${end}`;
const circle = (radius: number) => `M${radius} 0${arcTo(radius, 1, [-radius, 0])}${arcTo(radius, 1, [radius, 0])}Z`;

/** Lines and arcs that meet smoothly or at corners. It never turns back, so it cannot touch itself. */
function openPath(random: Random): string {
  const ahead = random.between(0, 2 * Math.PI);
  let [place, heading] = [[0, 0], random.signed(60 * DEGREE)];
  let data = "M0 0";
  /** A turn of 35° to 120° that leaves the heading within 60° of straight ahead. */
  const nextTurn = () => -Math.sign(heading) * random.between(35 * DEGREE, 60 * DEGREE + Math.abs(heading));
  for (let parts = random.whole(2, 5), wasLine = false; parts > 0; parts--) {
    if (random.chance(0.5)) {
      if (wasLine || (data.length > 4 && random.chance(0.5))) heading += nextTurn();
      place = at(ahead + heading, random.between(6, 14), place);
      [data, wasLine] = [`${data}L${place}`, true];
    } else {
      const [radius, turn] = [random.between(6, 12), nextTurn()];
      place = at(ahead + heading + turn / 2, 2 * radius * Math.sin(Math.abs(turn) / 2), place);
      [data, wasLine, heading] = [data + arcTo(radius, turn, place), false, heading + turn];
    }
  }
  return data;
}

function polygon(random: Random): string {
  const [count, phase] = [random.whole(3, 6), random.between(0, 2 * Math.PI)];
  const corners = Array.from({ length: count }, (_, i) =>
    at(phase + (2 * Math.PI * (i + random.signed(0.08))) / count, 12),
  );
  return `M${corners.join("L")}Z`;
}

/** Two lines from 40° to 140° apart. The second crosses the first, or ends on it. */
function twoLines(random: Random, crosses: boolean): string {
  const first = random.between(0, 2 * Math.PI);
  const second = first + random.between(40, 140) * DEGREE;
  const arm = (angle: number) => at(angle, random.between(7, 14));
  return `M${arm(first)}L${arm(first + Math.PI)}M${arm(second)}L${crosses ? arm(second + Math.PI) : [0, 0]}`;
}

/** A line that passes right through a circle, off its centre. */
function piercedCircle(random: Random): string {
  const [radius, angle] = [random.between(7, 12), random.between(0, 2 * Math.PI)];
  const middle = at(angle + Math.PI / 2, random.between(0, radius / 2));
  return `${circle(radius)}M${at(angle, radius + 5, middle)}L${at(angle, -radius - 5, middle)}`;
}

/** Three lines that meet, none of which goes on from another. */
function fork(random: Random): string {
  const phase = random.between(0, 2 * Math.PI);
  const [a, b, c] = [0, 1, 2].map((i) => at(phase + (120 * i + random.signed(12)) * DEGREE, random.between(7, 12)));
  return `M${a}L0 0L${b}M${c}L0 0`;
}

export const FIGURES: Record<string, (random: Random) => string> = {
  "lines and arcs": openPath,
  polygons: polygon,
  crossings: (random) => twoLines(random, true),
  "T junctions": (random) => twoLines(random, false),
  "pierced circles": piercedCircle,
  forks: fork,
};
