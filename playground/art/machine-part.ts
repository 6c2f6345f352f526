/** A bearing plate as CAD programs export it: every arc flattened to chords, and every number rounded. */
import type { Place } from "./formulas";

/** The most that a chord departs from its arc. */
const SAGITTA = 0.03;

/** Angles are in degrees, clockwise from the right. */
function arc(x: number, y: number, radius: number, from: number, to: number): Place[] {
  const [start, sweep] = [from, to - from].map((degrees) => (degrees * Math.PI) / 180);
  const chords = Math.ceil(Math.abs(sweep) / (2 * Math.acos(1 - SAGITTA / radius)));
  return Array.from({ length: chords + 1 }, (_, index) => {
    const angle = start + (sweep * index) / chords;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)].map((value) => Number(value.toFixed(3)));
  });
}

const hole = (x: number, y: number, radius: number) => arc(x, y, radius, 0, 360).slice(1);

export function machinePart(): Place[][] {
  const outline = [
    ...arc(200, 90, 80, 180, 360),
    ...arc(310, 170, 30, 180, 90),
    ...arc(370, 220, 20, 270, 360),
    ...arc(370, 280, 20, 0, 90),
    ...[250, 230, 170, 150].map((x, index) => [x, index % 3 === 0 ? 300 : 280]),
    ...arc(30, 280, 20, 90, 180),
    ...arc(30, 220, 20, 180, 270),
    ...arc(90, 170, 30, 90, 0),
  ];
  const slot = (x: number) => [...arc(x + 20, 250, 14, -90, 90), ...arc(x - 20, 250, 14, 90, 270)];
  const bolts = [0, 1, 2, 3, 4, 5].map((sixth) => {
    const angle = (sixth * Math.PI) / 3;
    return hole(200 + 57 * Math.cos(angle), 90 + 57 * Math.sin(angle), 8);
  });
  return [outline, hole(200, 90, 36), ...bolts, slot(76), slot(324)];
}
