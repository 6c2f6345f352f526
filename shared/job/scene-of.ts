/** Makes a scene of the groups of a job: each is joined, and taken to the canvas. */
import type { Bounds } from "../geometry/cubic";
import { intersect, NO_BOUNDS, unite } from "../graph/bounds";
import { transformNetwork } from "../graph/transform-network";
import type { Auto } from "../network/auto";
import type { Source } from "../network/options";
import { type Scene, type SceneLayer, transformLook, UNKNOWN_LOOK } from "../scene/scene";
import type { Steps } from "../steps";
import { autosOf } from "./auto-tolerance";
import { joinGroup, type JoinedNetwork } from "./join/assemble";
import type { Group } from "./join/groups";
import type { Settings } from "./protocol/types";

export interface JobLayer extends SceneLayer, Group {
  /** In the survivor's coordinates. */
  readonly assembly: JoinedNetwork;
}

/** The box around what the frames let show, or around all of the art if they hide it all. */
function shownBoxOf(groups: readonly Group[]): Bounds {
  let [all, shown] = [NO_BOUNDS, NO_BOUNDS];
  for (const { parts } of groups) {
    for (const { bounds, traits } of parts) {
      const visible = traits.clip ? intersect(bounds, traits.clip) : bounds;
      all = unite(all, bounds);
      if (visible.minX <= visible.maxX && visible.minY <= visible.maxY) shown = unite(shown, visible);
    }
  }
  return shown === NO_BOUNDS ? all : shown;
}

export function* sceneOf(
  groups: readonly Group[],
  { cornerAngle }: Settings,
  shown = shownBoxOf(groups),
): Steps<Scene<JobLayer>> {
  const layers: JobLayer[] = [];
  for (const group of groups) {
    const { look = UNKNOWN_LOOK, transform } = group.survivor.layer;
    const assembly = yield* joinGroup(group, cornerAngle);
    const network = yield* transformNetwork(assembly.network, transform);
    layers.push({ ...group, assembly, network, look: transformLook(look, transform) });
    yield;
  }
  return { layers, shown };
}

export function autosFor(scene: Scene<JobLayer>, settings: Settings): Steps<(Auto & { source?: Source })[]> {
  return autosOf(scene, settings);
}
