/** Figma stores float32, good to 2⁻²⁴ of a number. Both axes round, and may do so again when the box is refitted. */
const STORAGE_ERROR = 2 * Math.SQRT2 * 2 ** -24;

/** How far storing may move art of this `size`, whose vertices lie up to `reach` from the origin. */
export function float32Reserve(reach: number, size: number): number {
  return STORAGE_ERROR * (reach + size);
}
