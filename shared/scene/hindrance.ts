/** Why a merge leaves segments as they were, though a simpler path lies within the tolerance. */

/**
 * The simpler path would cross another, part from its neighbour along their border, change the width of a thin part or
 * gap, reverse or shrink a small shape, change a box that must stay, take more text in a file, or need another
 * kind of SVG element.
 */
export const HINDRANCES = ["crossing", "border", "width", "shape", "box", "text", "name"] as const;
export type Hindrance = (typeof HINDRANCES)[number];

/** How many of the input's segments were left, for each reason. */
export type Unsimplified = Readonly<Partial<Record<Hindrance, number>>>;
