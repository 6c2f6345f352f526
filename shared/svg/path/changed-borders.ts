/** Tells which paths got the same new segment from a merge. If one of them goes back to its source, they come apart. */
import { placeOn } from "../../geometry/hull";
import { transformPoint } from "../../geometry/transform";
import { coincidences, type PathPoint, SAME_POINT } from "./coincidences";
import type { MergedPath } from "./round";
import { cubicsOfSubpath } from "./subpath";

/** For each path, the indices of paths that lead to all its partners in a changed border. */
export function changedBorders(paths: readonly MergedPath[]): number[][] {
  const middles: PathPoint[] = [];
  for (const [path, { source, subpaths, transform }] of paths.entries()) {
    if (subpaths === source) continue;
    const old = new Set<string>();
    for (const subpath of source) for (const cubic of cubicsOfSubpath(subpath)) old.add(cubic.join());
    for (const subpath of subpaths) {
      for (const c of cubicsOfSubpath(subpath).filter((cubic) => !old.has(cubic.join()))) {
        middles.push({ path, ...transformPoint(transform, placeOn(c, 0.5)) });
      }
    }
  }
  const partners = paths.map((): number[] => []);
  for (const [first, ...others] of coincidences(middles, (path) => SAME_POINT * paths[path].tolerance)) {
    for (const { path } of others) {
      partners[first.path].push(path);
      partners[path].push(first.path);
    }
  }
  return partners;
}
