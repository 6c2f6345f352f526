/** The interface of the modes: contours in, fitted pieces out. Lengths are in the network's units. */
import type { Continuity } from "../merge/continuity";
import type { Path, Piece } from "../path/path";
import type { Steps } from "../steps";
import type { Workspace } from "./fewest-points/solver/workspace";

/** How much of a path Clean may treat as noise. */
export interface Noise {
  /** The standard deviation of a path from its shape. */
  readonly size: number;
  /** How far a free curve may deviate. The rest of the tolerance is kept for sharpening corners and for symmetry. */
  readonly reach: number;
  /** Whether the tolerance is so far above the automatic one that finished art gets simpler too. */
  readonly isRaised: boolean;
}

/** A chain of the network as a mode sees it. */
export interface Contour {
  readonly path: Path;
  readonly tolerance: number;
  readonly noise: Noise;
  /** Whether a vertex is a free end that is no anchor, and so may move. */
  isLoose(vertex: number): boolean;
  /** Whether a cubic must stay as it is. */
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

/** What a mode makes of one contour. */
export interface Outcome {
  /** In order along the path. A closed path may start at another place. */
  readonly pieces: readonly Piece[];
  /** Whether the last piece ends away from the path's last vertex, which then moves. */
  readonly movesEnd?: boolean;
  readonly curves?: readonly ExactCurve[];
  /** Missing if the contour has none, or is a circle. */
  readonly symmetries?: readonly Symmetry[];
}

/** The structure in a result, for the report: counts of lines and circular arcs, and the symmetries. */
export interface Findings {
  readonly lines: number;
  readonly arcs: number;
  /** The vertices with a corner radius, if live corners were asked for. */
  readonly liveCorners?: number;
  readonly symmetries: readonly Symmetry[];
}

export interface ModeEntry {
  /** Whether the mode keeps thin and tiny shapes and shared borders, and makes no crossing. */
  readonly keepsShapes: boolean;
  /** Whether its circular arcs, symmetries and equal shapes are exact, so that fairing must keep them. */
  readonly keepsStructure?: boolean;
  /** In tolerances: what a contour draws twice is fitted once if it is longer. That costs two anchors. */
  readonly leastRetrace?: number;
  /** One outcome for each contour. The contours come together, as a mode may relate them. */
  merge(contours: readonly Contour[], settings: ModeSettings, workspace: Workspace): Steps<Outcome[]>;
  /** The structure in the outcomes, for a mode that looks for it. */
  findings?(outcomes: readonly Outcome[]): Steps<Findings>;
}
