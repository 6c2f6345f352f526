/** What every mode takes and gives. Lengths are in the network's units. */
import type { Continuity } from "../merge/continuity";
import type { Path, Piece } from "../path/path";
import type { Steps } from "../steps";
import type { Workspace } from "./fewest-points/solver/workspace";

/** What Clean may take for chance. */
export interface Noise {
  /** The standard deviation of a path from its shape. */
  readonly size: number;
  /** How far a free curve may stray. What a trace needs beyond that is for its corners and its symmetry. */
  readonly reach: number;
  /** Whether the tolerance is so far above the automatic one that finished art gets simpler too. */
  readonly isRaised: boolean;
}

export interface Contour {
  readonly path: Path;
  readonly tolerance: number;
  readonly noise: Noise;
  /** Whether nothing else holds this vertex of the path, so that it may move. */
  isLoose(vertex: number): boolean;
  isFrozen(cubic: number): boolean;
}

export interface ModeSettings {
  /** In radians. */
  readonly cornerAngle: number;
  readonly keepExtremes: boolean;
  readonly keepCorners: boolean;
  readonly degree: number | "auto";
  readonly start: Continuity;
  readonly end: Continuity;
}

/** The exact curve that a run became, before it was written as cubics. */
export interface ExactCurve {
  readonly controlPoints: readonly { readonly x: number; readonly y: number }[];
  readonly l2Error: number;
}

/** A shape that is the same when turned about (x, y) by 1/`order` of a turn, and when mirrored in each axis. */
export interface Symmetry {
  readonly x: number;
  readonly y: number;
  readonly order: number;
  /** The directions of the axes through (x, y), in radians. */
  readonly axes: readonly number[];
  /** How far the shape reaches from (x, y). */
  readonly reach: number;
}

export interface Outcome {
  /** In order along the path. A closed path may start at another place. */
  readonly pieces: readonly Piece[];
  /** Whether the last piece ends away from the path's last vertex, which then moves. */
  readonly movesEnd?: boolean;
  readonly curves?: readonly ExactCurve[];
  /** Missing if the contour has none, or is a circle. */
  readonly symmetries?: readonly Symmetry[];
}

export interface Findings {
  readonly lines: number;
  readonly arcs: number;
  /** The vertices with a corner radius, if live corners were asked for. */
  readonly liveCorners?: number;
  readonly symmetries: readonly Symmetry[];
}

export interface ModeEntry {
  /** Whether the mode keeps the tolerance, and so must keep thin and tiny shapes too. */
  readonly keepsShapes: boolean;
  /** Whether its circular arcs, symmetries and equal shapes are exact, so that fairing must keep them. */
  readonly keepsStructure?: boolean;
  /** In tolerances. What one contour draws twice is fitted once if it is longer than this, at the cost of two anchors. */
  readonly leastRetrace?: number;
  /** One outcome for each contour. The contours come together, as a mode may relate them. */
  merge(contours: readonly Contour[], settings: ModeSettings, workspace: Workspace): Steps<Outcome[]>;
  /** The structure in the outcomes, for a mode that looks for it. */
  findings?(outcomes: readonly Outcome[]): Steps<Findings>;
}
