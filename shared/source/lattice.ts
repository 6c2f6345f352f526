/** Finds the square lattice on which points lie, as pixels, a pointer's steps and rounded numbers do. */
import { type Cubic, isLine } from "../geometry/cubic";

/** A finer lattice than this share of the picture cannot be told from the rounding of the numbers that hold it. */
const FINEST_PITCH = 1 / 4000;
/** Fewer distances lie on some lattice by chance. */
const LEAST_DISTANCES = 12;
/** A distance is on the lattice if it is within this many pitches of a multiple. By chance, a quarter are. */
const SLACK = 0.12;
/** The share of the distances that must be on it. The rest allows for a few points that were moved. */
const LEAST_ON_LATTICE = 0.85;
/** The shortest distance is at most this many pitches. */
const MOST_MULTIPLE = 4;

/**
 * The pitch of the lattice under the ends of cubics, or 0 if there is none. `size` is that of the picture. It is an
 * approximate greatest common divisor, which each distance refines by least squares, from the shortest up.
 */
export function pitchOf(cubics: readonly Cubic[], size: number): number {
  const finest = FINEST_PITCH * size;
  const found: number[] = [];
  for (const c of cubics) found.push(Math.abs(c[6] - c[0]), Math.abs(c[7] - c[1]));
  const distances = Float64Array.from(found.filter((distance) => distance > finest / 2)).sort();
  if (distances.length < LEAST_DISTANCES) return 0;
  const shortest = distances[Math.floor(distances.length / 50)];
  for (let multiple = 1; multiple <= MOST_MULTIPLE && shortest / multiple > finest; multiple++) {
    let pitch = shortest / multiple;
    let [hits, products, squares] = [0, 0, 0];
    for (const distance of distances) {
      const steps = Math.round(distance / pitch);
      if (steps === 0 || Math.abs(distance - steps * pitch) > SLACK * pitch) continue;
      hits++;
      pitch = (products += distance * steps) / (squares += steps * steps);
    }
    if (hits >= LEAST_ON_LATTICE * distances.length) return pitch;
  }
  return 0;
}

/** It takes so many distances between level edges to confirm a pixel. */
const LEAST_EDGES = 3;

/** A tracer's level edges lie between rows of pixels. Gives the pixel if they confirm it as so many pitches, or else 0. */
export function pixelOf(cubics: readonly Cubic[], pitch: number, pitches: number): number {
  const pixel = pitches * pitch;
  let [hits, count] = [0, 0];
  for (const axis of [0, 1]) {
    const isLevel = (c: Cubic): boolean => Math.abs(c[isLine(c) ? 6 + axis : 2 + axis] - c[axis]) < pitch / 2;
    const levels = cubics.filter(isLevel).map((c) => c[axis] / pixel);
    for (let i = 1; i < levels.length; i++) {
      const steps = Math.abs(levels[i] - levels[i - 1]);
      if (steps < 1 / 2) continue;
      count++;
      if (Math.abs(steps - Math.round(steps)) < SLACK) hits++;
    }
  }
  return hits >= LEAST_EDGES && 3 * hits >= 2 * count ? pixel : 0;
}
