/** Where the sliders stop. Those for lengths are logarithmic, over a range that follows the size of the selection. */

/** Round numbers, about a tenth apart: a slider only ever stops at a value that someone might have typed. */
const STOPS_IN_A_DECADE = [10, 11, 12, 14, 16, 18, 20, 22, 25, 28, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90];

/** From a change that shows at no zoom that fits the art, to one that leaves only its rough shape. */
const FINEST_SHARE = 1 / 10_000;
const COARSEST_SHARE = 1 / 20;

export function lengthStops(size: number, coarsestShare = COARSEST_SHARE): number[] {
  // A single point has no size, and any range will do for it.
  const [min, max] = [FINEST_SHARE, coarsestShare].map((share) => share * (size > 0 ? size : 1));
  const stops: number[] = [];
  for (let exponent = Math.floor(Math.log10(min)) - 1; exponent < Math.log10(max); exponent++) {
    // Read from decimal text, since 11 × 0.1 is not 1.1.
    stops.push(...STOPS_IN_A_DECADE.map((digits) => Number(`${digits}e${exponent}`)));
  }
  return stops.filter((stop) => stop >= min && stop <= max);
}

export function wholeStops(from: number, to: number): number[] {
  return Array.from({ length: to - from + 1 }, (_, index) => from + index);
}
