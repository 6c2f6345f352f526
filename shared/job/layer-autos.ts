/** The automatic tolerance of each layer, raised to what its host needs for joining and for storing the result. */
import type { Auto } from "../network/auto";
import type { Scene } from "../scene/scene";
import type { Steps } from "../steps";
import { autosOf } from "./auto-tolerance";
import type { JobLayer, SceneOptions } from "./job-layer";

export function* autosWithin(scene: Scene<JobLayer>, source: SceneOptions["source"]): Steps<Auto[]> {
  const autos = yield* autosOf(scene, { source });
  return scene.layers.map(({ leastAuto }, i) =>
    leastAuto > autos[i].tolerance ? { ...autos[i], tolerance: leastAuto } : autos[i],
  );
}
