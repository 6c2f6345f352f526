/** Reads SVG paths as the layers of a scene, and turns the edit of such a layer back into subpaths. */
import { type Bounds, longerSide } from "../geometry/cubic";
import { float32Reserve } from "../geometry/float32";
import type { Vector } from "../geometry/point";
import { compose, largestScale, type Transform, translation } from "../geometry/transform";
import { networkBounds, NO_BOUNDS, unite } from "../graph/bounds";
import { transformNetwork } from "../graph/transform-network";
import type { VectorNetwork } from "../graph/types";
import { finestTolerance } from "../job/fit-task";
import type { JobLayer, LayerEdit } from "../job/job-layer";
import type { Look } from "../scene/look";
import { type Scene, transformLook, UNKNOWN_LOOK } from "../scene/scene";
import { runToEnd } from "../steps";
import { allBut, arcAllowance, networkOf, type PathPaint, subpathsOf } from "./path/network";
import { restore } from "./path/restore";
import type { MergedPath } from "./path/round";
import { boundsOf, hasLength, type Subpath } from "./path/subpath";

export interface PathLayer extends PathPaint {
  readonly name: string;
  /** At least one has length. */
  readonly subpaths: readonly Subpath[];
  readonly transform: Transform;
  /** With the stroke's width in the path's coordinates. */
  readonly look?: Look;
  /** The part of the plane that is shown, the same for all its paths. Default: the box around them. */
  readonly shown?: Bounds;
  /** Shapes can move only between paths with the same number. */
  readonly stack?: number;
  /** Nothing is lost if Tidy layers removes or recolours it. */
  readonly mayBeTidied?: boolean;
  /** Why its fill cannot become a live stroke, if the file gives a reason. */
  readonly keepsOutline?: string;
  /** How much larger an error can show in another copy of the path than under `transform`. At least 1. */
  readonly magnification: number;
  readonly keepsBox: boolean;
  /** It stays as it is, and its neighbours keep to it. */
  readonly isFixed: boolean;
  /** The segments that stay. */
  readonly frozen: ReadonlySet<number>;
}

/** As in Figma, the origin of a path's network is the corner of its box, which keeps the numbers small. */
export function originOf({ subpaths }: Pick<PathLayer, "subpaths">): Vector {
  const { minX, minY } = boundsOf(subpaths.filter(hasLength));
  return { x: minX, y: minY };
}

/** The network of a path about its origin, and what its arcs take of a tolerance on the canvas. */
export function readPath(
  path: Pick<PathLayer, "subpaths" | "transform" | "frozen"> & PathPaint,
): Required<Pick<JobLayer, "approximation">> & { network: VectorNetwork } {
  const network = networkOf(path.subpaths.filter(hasLength), path, originOf(path));
  const scale = largestScale(path.transform);
  return {
    network,
    approximation(tolerance) {
      const { error, frozen } = arcAllowance(path.subpaths, tolerance / scale);
      for (const segment of path.frozen) frozen.add(segment);
      return { error: error * scale, only: allBut(frozen, network) ?? null };
    },
  };
}

function layerOfPath(path: PathLayer, before: PathLayer | undefined): JobLayer {
  const { name, magnification, isFixed, frozen, mayBeTidied, look = UNKNOWN_LOOK } = path;
  const { network: own, approximation } = readPath(path);
  const { x, y } = originOf(path);
  const transform = compose(path.transform, translation(x, y));
  const network = runToEnd(transformNetwork(own, transform));
  const bounds = runToEnd(networkBounds(network));
  // Renderers and editors read the file into float32.
  const storageError = float32Reserve(longerSide(bounds), longerSide(bounds));
  return {
    name,
    network,
    look: transformLook(look, transform),
    bounds,
    own: { network: own, pinned: [], only: allBut(frozen, own) ?? null },
    transform,
    storageError,
    leastAuto: 2 * finestTolerance(storageError),
    magnification,
    approximation,
    isFixed,
    keepsBox: path.keepsBox && !isFixed,
    mayBeTidied: mayBeTidied && frozen.size === 0,
    keepsOutline: path.fill ? path.keepsOutline : undefined,
    isAfterSeam: before && before.stack !== path.stack,
  };
}

/** The paths lie in one plane, from back to front. */
export function sceneOfPaths(paths: readonly PathLayer[]): Scene<JobLayer> {
  const layers = paths.map((path, i) => layerOfPath(path, paths[i - 1]));
  return { layers, shown: paths[0]?.shown ?? layers.reduce((all, { bounds }) => unite(all, bounds), NO_BOUNDS) };
}

/** A path with the simpler network of its edit, if that has one. Subpaths keep their order and their closing. */
export function mergedPathOf(
  path: Pick<PathLayer, "subpaths" | "transform" | "keepsBox">,
  { network, tolerance, deviation }: LayerEdit,
): MergedPath {
  const { subpaths: source, transform, keepsBox } = path;
  const merged = { source, subpaths: source, transform, tolerance, deviation, keepsBox };
  if (!network) return merged;
  const drawn = source.filter(hasLength);
  const subpaths = subpathsOf(network, originOf(path)).map((subpath, i) => ({ ...subpath, closed: drawn[i].closed }));
  return { ...merged, subpaths: restore(source, subpaths) };
}
