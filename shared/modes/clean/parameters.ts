/**
 * The values that tune what Clean makes of a path. Unless a reason is given, each was set by measurement on traced and
 * flattened drawings. Limits of iteration and memory, and the promised figures, stand beside the code that keeps them.
 */
import { DEGREE } from "../../path/path";

// Angles, in radians.

/** Directions this close may be one, as when a line or an axis is made level. Beyond it the eye sees a slant. */
export const SAME_DIRECTION = 2.5 * DEGREE;
/** The most that one cubic turns, just over 120°. It then follows an arc to 0.15 % of its radius. */
export const MOST_TURN = 2.1;
/** An arc that turns this far between two much flatter curves is the round cap of a stroke. */
export const CAP_TURN = 100 * DEGREE;

// Lengths, in tolerances.

/** A distance too small to see or to act on, even in exact art. */
export const NEGLIGIBLE = 0.15;
/** How far a point, an axis or a centre may be from another and still be taken for it. */
export const SNAP = 0.3;
/** Arcs that run into each other and bulge by less are a ripple on one curve. */
export const LEAST_BULGE = 0.5;
/** How far a sample may be from a free curve. The rest of the tolerance is for the path between the samples. */
export const SAMPLE_LIMIT = 0.8;
/** The same for a line or an arc, which cannot wave between its samples. */
export const SUPPORT_LIMIT = 0.92;
/** How far a sharpened corner may stand off the path.  The rest of the tolerance is for its two sides. */
export const MOST_SHIFT = 0.7;
/** The same in exact art, as a root mean square. Designers draw no more evenly, and more is a difference on purpose. */
export const EXACT_MISMATCH = 0.12;
/** Two points this close are within the tolerance of one, so nothing shorter has a direction or needs a joint. */
export const RESOLUTION = 2;
/** An extreme gets a point if the path falls back by this much on both sides. Lower ones are not seen as extremes. */
export const PROMINENCE = 3.6;
/** A vertex between curves is redundant if the path moves by less without it. A designer's points move it more. */
export const REDUNDANT_MOVE = 0.07;

// Lengths, in standard deviations of the noise.

/** Noise seldom explains a larger error: the usual three standard deviations. */
export const NOISE_BOUND = 3;
/** How far a tracer bows or shifts a whole edge. Such errors are correlated, and do not average out. */
export const TRACE_BIAS = 4.5;
/** The length over which a trace blurs its shape. A shorter line is found on any curve, and a shorter tip is a corner. */
export const BLUR_LENGTH = 60;
/** A trace rounds a corner off like a circle of this radius, and cuts even a blunt one by half of that. */
export const BLUR_RADIUS = 12;
/** A line this long is no chance, whatever lies beside it. */
export const LONG_LINE = 250;
/** An arc counts as constructed if its length × turn is above this. */
export const BOLD_ARC = 600;
/** The same for an arc, by its length × turn². */
export const SURE_ARC = 6000;
/** A line is significant if the curve beside it, carried on, would leave it by an eighth of this: curvature × length². */
export const BEND_BESIDE_CURVE = 120;
/** The same beside an arc, which unlike a free curve does not flatten out by itself. */
export const BEND_BESIDE_ARC = 40;

// Ratios.

/** A level line is seldom chance, so it counts as this many times as long. */
export const LEVEL_FAVOUR = 2;
/** Neighbouring arcs whose curvatures differ by less than this factor stand for one free curve. */
export const CURVATURE_JUMP = 2;
/** Radii that differ by more than this share are different, however noisy they are. */
export const RADIUS_SHARE = 0.08;
/** Redrawing some runs has to remove this share of their redundant vertices. Otherwise those were needed after all. */
export const LEAST_IDLE_SHARE = 0.6;
/** Constructed art has at least this share of its length in long lines and arcs. With less it is organic. */
export const CONSTRUCTED_SHARE = 0.2;

// Limits that several stages share.

/** The most steps of Newton's method or of a least-squares fit. They start close, and most settle in a few. */
export const MOST_STEPS = 12;
/** In tolerances. A step that moves less is the last. It is far below what joints are checked to. */
export const SETTLED_MOVE = 1e-7;
/** The most rounds of giving up primitives and trying again. Mending one fault seldom leaves another more often. */
export const MOST_ROUNDS = 4;
/** The most samples in one fit, which keeps the time linear. More tell nothing new of a few unknowns. */
export const MOST_FITTED = 96;
/** The same for one cubic, of the input or of a spline. */
export const MOST_PER_CUBIC = 16;
/** The highest order of rotation that is looked for, which is that of a fine gear. */
export const MOST_ORDER = 120;
/** How many values of a kind are kept for later parts to snap to. With more, each would find a like one by chance. */
export const REMEMBERED = 48;
/** How many candidates for a mirror or a copy are registered, best first. Each costs a run of ICP. */
export const MOST_CANDIDATES = 3;
