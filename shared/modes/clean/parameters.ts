/**
 * The values that tune what Clean makes of a path. Unless a reason is given, each was set by measurement on traced and
 * flattened drawings. What follows from mathematics, and what only one solver needs, stands beside its code.
 */
import { DEGREE } from "../../path/path";

// Angles, in radians.

/** Directions this close may be one, as in an edge or a line that is made level. Beyond it the eye sees a slant. */
export const SAME_DIRECTION = 2.5 * DEGREE;
/** A joint that turns by more looks like a corner, and not like a smooth joint gone wrong. */
export const PLAIN_CORNER = 12.5 * DEGREE;
/** A bend of this much, against the way that a path turns on both sides of it, shows as a bump or a step. */
export const LEAST_WIGGLE = 8 * DEGREE;
/** A wiggle that the input has too may grow by less than this, out and back together. */
export const MOST_ADDED_TURN = 40 * DEGREE;
/** No flattener turns by more than this at a vertex, and by more than the corner angle only on a tiny curve. */
export const SHARPEST_CHORD_TURN = 50 * DEGREE;
/** An arc that turns this far between two much flatter curves is the round cap of a stroke. */
export const CAP_TURN = 100 * DEGREE;
/** The most that one cubic turns, just over 120°. It then follows an arc to 0.15 % of its radius. */
export const MOST_TURN = 2.1;

// Lengths, in tolerances.

/** The noise of exact art. It is not 0, as its numbers are rounded and its arcs are cubics. */
export const LEAST_NOISE = 0.0203;
/** The noise of a trace at the automatic tolerance. */
export const NOISE_SHARE = 0.15;
/** A vertex between curves is redundant if the path moves by less without it. A designer's points move it more. */
export const REDUNDANT_MOVE = 0.2;
/** The root mean square by which exact art may differ from its image. More is a difference on purpose. */
export const EXACT_MISMATCH = 0.12;
/** A distance too small to see or to act on, even in exact art. */
export const NEGLIGIBLE = 0.15;
/** How far a point may be from another and still be taken for it. Noise is never more. */
export const SNAP = 0.3;
/** Arcs that run into each other and bulge by less are a ripple on one curve. */
export const LEAST_BULGE = 0.5;
/** A traced edge strays from its line by a pixel to either side, which is about this much at Auto. */
export const MOST_JOG = 0.6;
/** How far off the path a point may go to sharpen a corner or meet its image. The rest is for the curves beside it. */
export const MOST_SHIFT = 0.7;
/** How far a sample may be from a free curve. The rest of the tolerance is for the path between the samples. */
export const SAMPLE_LIMIT = 0.75;
/** The same for a line or an arc, which cannot wave between its samples. */
export const SUPPORT_LIMIT = 0.92;
/** The tolerance itself, less a margin for rounding. */
export const MOST_MOVE = 0.99;
/** Two points this close are within the tolerance of one, so nothing shorter has a direction or needs a joint. */
export const RESOLUTION = 2;
/** An extreme gets a point if the path falls back by this much on both sides. Lower ones are not seen as extremes. */
export const PROMINENCE = 3.6;

// Lengths, in standard deviations of the noise.

/** Noise seldom explains a larger error or difference: the usual three standard deviations. */
export const NOISE_BOUND = 3;
/** How far a tracer bows or shifts a whole edge. Constraints may pull a line or an arc as far. */
export const TRACE_BIAS = 4;
/** A trace rounds a corner off like a circle of this radius, which also bounds its error at any one place. */
export const BLUR_RADIUS = 13;
/** Errors of a trace or a hand hang together over this length, so closer samples count for less. */
export const NOISE_LENGTH = 25;
/** The length over which a trace blurs its shape. A shorter line is found on any curve, and a shorter tip is a corner. */
export const BLUR_LENGTH = 60;
/** A line this long is no chance, whatever lies beside it. */
export const LONG_LINE = 250;
/** The same for an arc, by its length × turn². */
export const SURE_ARC = 6000;
/** An arc counts as constructed if its length × turn is above this. */
export const BOLD_ARC = 600;
/** A line is significant if the curve beside it, carried on, would leave it by an eighth of this: curvature × length². */
export const BEND_BESIDE_CURVE = 120;
/** The same beside an arc, which unlike a free curve does not flatten out by itself. */
export const BEND_BESIDE_ARC = 40;

// Reading the noise.

/** The first scale is this part of the picture's size. */
export const SIZE_PER_SCALE = 900;
/** Each further scale is this many times as coarse. */
export const SCALE_STEP = 2.5;
/** A residual below this part of the picture's size comes from rounded numbers. */
export const SIZE_PER_ROUNDING = 20000;
/** Noise is everywhere and detail is local, so the residual is that of the primitive at this rank, from 0 to 1. */
export const RESIDUAL_RANK = 0.35;
/** Any curve leaves a residual above this share of the scale, as it is cut more coarsely. Noise stays as it is. */
export const PLATEAU = 0.35;
/** The residuals of single primitives scatter by this share of the scale, so a few get the benefit of the doubt. */
export const SCATTER = 0.6;
/** Smoothing a kink moves the segments beside it by about their length × its turn over this, on average. */
export const KINK_PER_RESIDUAL = 40;
/** Each end of a chord has an error of its own. This many of them are as much evidence as one primitive. */
export const CHORDS_PER_PRIMITIVE = 8;
/** A polyline with fewer points across its picture was drawn or flattened, and not sampled. */
export const LEAST_SAMPLES_ACROSS = 60;

// Samples.

/** In tolerances: a curve is sampled about this often. */
export const SPACING = 8.1;
/** In radians: it is sampled more often where it turns by more than this. */
export const TURN_PER_SAMPLE = 0.21;
/** In tolerances: samples closer together than this add nothing. */
export const CLOSEST = 0.71;
/** Samples of an edge, or of a curve on trial: enough that no fit passes through them by chance. */
export const LEAST_PER_SEGMENT = 4;
/** Neighbouring chords of one flattened curve differ in length by less than this factor. */
export const CHORD_RATIO = 2.03;
/** A point on a chord is off the curve that the chord stands for, and has this weight against 1 for a vertex. */
export const CHORD_WEIGHT = 0.1;
/** A quadratic stands about length × turn² / this off the curve that it was made from. */
export const QUADRATIC_ERROR = 150;
/** The most samples for the circle at a free curve's end: enough to average out noise, and few enough to be local. */
export const NEAR_SAMPLES = 7;
/** Shapes are compared at this many points, a prime so that they do not fall in step with a shape's own period. */
export const SHAPE_PROBES = 61;

// The price of a primitive, in squared noise.

/** A level or upright line has no direction to pay for. */
export const LEVEL_PRICE = 3;
export const LINE_PRICE = 8;
export const ARC_PRICE = 11;
/** A little more than two arcs and a level line. */
export const FREE_PRICE = 27.5;

// Ratios and counts.

/** A line or an arc may fit a trace with this many times the expected variance, and exact art with as many times less. */
export const LOOSE_FIT = 3;
/** A level line is seldom chance, so it counts as this many times as long. */
export const LEVEL_FAVOUR = 2;
/** An edge is at least this many times as long as its jogs are high. A shorter one may be the top of an arc. */
export const EDGE_PER_JOG = 60;
/** Neighbouring arcs whose curvatures differ by less than this factor stand for one free curve. */
export const CURVATURE_JUMP = 2;
/** Radii or centres that differ by more than this share of the radius are different, however noisy they are. */
export const RADIUS_SHARE = 0.08;
/** The root mean square by which the cubics of a drawn circle are out of round, as a share of its radius. */
export const OUT_OF_ROUND = 0.003;
/** A cubic whose handles are within this share of its chord from it is all but straight. */
export const STRAIGHT_SHARE = 0.02;
/** A fillet that replaces a chamfer starts this many times as far from the corner, and so passes close to it. */
export const FILLET_INSET = 1.3;
/** Constructed art has at least this share of its length in long lines and arcs. With less it is organic. */
export const CONSTRUCTED_SHARE = 0.2;
/** A closed contour of so few primitives is a plain bowl or leaf, and is drawn best from its extremes. */
export const PLAIN_PARTS = 4;
/** So many redundant vertices in a row are a program's work, between chords or exact cuts of a cubic. */
export const ROW_OF_CHORDS = 2;
/** The same between other curves. */
export const ROW_OF_CURVES = 3;
/** Redrawing some runs has to remove this share of their redundant vertices. Otherwise those were needed after all. */
export const LEAST_IDLE_SHARE = 0.6;
/** Noisy copies differ in length by less than this share, and in area by less than twice that. */
export const LENGTH_SHARE = 0.02;
/** The order of rotation is at most the number of primitives, or this, as one free curve may hold several periods. */
export const MOST_SMOOTH_ORDER = 12;
/** The share of its lines' length that a sector has to keep through construction, or its symmetry is given up. */
export const KEPT_LINES = 0.8;
/** A handle is at least this share of its chord, and that much short of all of it: no hidden corner, and no loop. */
export const SHORTEST_HANDLE = 0.08;
/** The weight, against 1 for a sample, that pulls a handle to its balanced length where the samples do not decide. */
export const BALANCE_WEIGHT = 0.0002;

// Limits that several stages share.

/** The most steps of Newton's method or of a least-squares fit. They start close, and most settle in a few. */
export const MOST_STEPS = 12;
/** In tolerances. A step that moves less is the last. It is far below what joints are checked to. */
export const SETTLED_MOVE = 1e-7;
/** The most rounds of trying again, with fewer primitives or at a coarser scale. A later one seldom helps. */
export const MOST_ROUNDS = 4;
/** The most samples in one fit, which keeps the time linear. More tell nothing new of a few unknowns. */
export const MOST_FITTED = 96;
/** The same for one cubic, of the input or of a spline. */
export const MOST_PER_CUBIC = 16;
/** The highest order of rotation that is looked for, which is that of a fine gear. */
export const MOST_ORDER = 120;
/** How many values of a kind are kept for later parts to snap to. With more, each would find a like one by chance. */
export const REMEMBERED = 48;
/** How many poses of a mirror, a copy or a turn are laid on a contour. Each costs a search all along it. */
export const MOST_POSES = 3;
