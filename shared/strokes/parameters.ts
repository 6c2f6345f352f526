/**
 * The values that tune Live strokes. Lengths are in half-weights, so a stroke reaches 1 from its centre line. Unless a
 * reason is given, a value was set by measurement on outlined and traced line icons.
 */
import { clamp } from "../numeric/clamp";
import { DEGREE } from "../path/path";

// The picture.

/** How far a polygon may lie from its curves. It counts toward the deviation, once for each picture. */
export const POLYGON_ERROR = 1 / 128;
/** A fine tolerance makes them finer, so that they take no more than this share of it. */
export const POLYGON_SHARE = 1 / 8;
/** Polygons are rounded to multiples of this. */
export const POLYGON_STEP = 1 / 4096;
/** The largest tolerance, a quarter of the weight. With more, a line of half the weight could pass. */
export const MOST_STROKE_TOLERANCE = 0.5;
/**
 * Auto is also at most this share of the layer's size: half a pixel of an icon's 20. It holds back a very bold
 * line.
 */
export const MOST_AUTO_SHARE = 1 / 40;
/** A gap this narrow between two strokes does not show: it covers under two thirds of a pixel of a stroke 64 wide. */
export const HAIRLINE_GAP = 0.02;

// The weight.

/**
 * So many cross-sections of an outline vote on its weight. A prime, so that they do not fall in step with a
 * pattern.
 */
export const WEIGHT_PROBES = 127;
/** Widths within this share of each other vote for one weight. */
export const WIDTH_SPREAD = 0.04;
/**
 * A stroke has at least this share of its outline opposite another side, at its weight. The rest is caps and
 * junctions.
 */
export const LEAST_PAIRED_SHARE = 0.3;
/** A part is thin below this share of the weight, and a stroke would make it visibly bolder. */
export const THIN_WIDTH = 0.8;
/** At most this share of an outline is thin, as where a pen was lifted. With more it has thick and thin. */
export const MOST_THIN_SHARE = 0.04;
/** At most this share belongs to bolder strokes, which become solid parts. A letter's stems have more. */
export const MOST_THICK_SHARE = 0.12;
/** An outline is at least this long. A disc (6.3), a square (8) or a stout bar is a shape, and no line. */
export const SHORTEST_OUTLINE = 16;
/** The most outline in one layer, which takes some twenty seconds, and in one blot, which takes half a gigabyte. */
export const LONGEST_OUTLINE = 1e6;
export const LONGEST_BLOT = 1e5;
/** Widths that scatter by more than this are as rough as those of a trace, wherever they came from. */
export const EXACT_SCATTER = 0.012;

// The centre line.

/** The outline is sampled this often. */
export const SIDE_SPACING = 0.2;
/** The two sides of a stroke are parallel within this angle. */
export const FACING_TURN = 20 * DEGREE;
/** Sides that are parallel within this angle are one stroke even if its width is off. Those of a fork part faster. */
export const PARALLEL_TURN = 2.5 * DEGREE;
/** Such a stroke is at most this much wider. A wider one is two strokes side by side, or a solid part. */
export const MOST_EXCESS = 0.3;
/** A side that turns inward by more than this for each half-weight is a corner between two strokes. */
export const REFLEX_CURVATURE = 1.5;
/** A piece of line that is shorter has no direction of its own. */
export const SHORTEST_SPINE = 0.3;
/** Ends this close were cut apart by sampling, or by a join that shows. */
export const SPLICE_REACH = 0.9;
/** The longest stretch of a line that other strokes may hide. Two that cross at 20° hide 11. */
export const LONGEST_HIDDEN = 12;
/** Two ends are one smooth line if their directions, carried on, differ by less. */
export const MOST_BRIDGE_TURN = 14 * DEGREE;
/** An end that comes this close to a line or a cap, when carried on, meets it. */
export const MEETING_GAP = 0.25;
/** A dot is a line this long, as Figma draws nothing for a segment of no length. */
export const DOT_LENGTH = 0.02;

/** What depends on how precisely an outline gives its shape. */
export interface Grain {
  /** How far the outline may lie from that of the stroke by noise alone. */
  readonly slack: number;
  /** Directions are measured over this many samples each way. */
  readonly window: number;
  /** A convex side with more curvature than this is a round cap or join, whose curvature is 1. */
  readonly capCurvature: number;
  /** Two lines this close are one. */
  readonly sameLine: number;
  /** The tolerance and the noise with which Clean draws the centre line. */
  readonly fit: number;
  readonly noise: number;
  /** It gets the line as a polyline that is this close to it. */
  readonly flatness: number;
  /** An end of a line, or a point beside the grid, may be this far off. */
  readonly shift: number;
  /** The share by which the measured weight may be off. */
  readonly weightError: number;
}

export const EXACT_GRAIN: Grain = {
  slack: 0.04,
  window: 1,
  capCurvature: 0.85,
  sameLine: 0.08,
  fit: 0.05,
  noise: 0.006,
  flatness: 0.008,
  shift: 0.015,
  weightError: 0.004,
};

/** The noise of an icon that was traced from some 600 pixels. A finer trace is read as that one is. */
const ICON_NOISE = 0.015;
/** A trace counts as at most this many times as rough. Beyond that its errors use up the tolerance. */
const MOST_ROUGHNESS = 2;

/** For a trace whose outline has this standard deviation from its shape. */
export function tracedGrain(noise: number): Grain {
  const roughness = clamp(noise / ICON_NOISE, 1, MOST_ROUGHNESS);
  return {
    // Too much slack lets a line run on round the corner of a junction, so it grows more slowly.
    slack: 0.1 * Math.sqrt(roughness),
    window: 2,
    capCurvature: 0.74,
    sameLine: 0.16 * roughness,
    fit: 0.12 * roughness,
    noise: ICON_NOISE * roughness,
    flatness: 0.012 * roughness,
    shift: 0.08 * roughness,
    weightError: 0.02 * roughness,
  };
}
