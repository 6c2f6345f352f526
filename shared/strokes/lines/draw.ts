/** Has Clean draw the centre lines, all of a layer's together, so that they share their radii, axes and directions. */
import type { Cubic } from "../../geometry/cubic";
import { lineBetween } from "../../geometry/hull";
import { CLEAN } from "../../modes/clean/clean";
import { Workspace } from "../../modes/fewest-points/solver/workspace";
import type { Contour } from "../../modes/mode";
import { settingsOf } from "../../network/entries";
import type { Steps } from "../../steps";
import type { Grain } from "../parameters";
import { type Spine, tellingPoints } from "./spine";

export interface DrawnLine extends Omit<Spine, "points"> {
  readonly cubics: readonly Cubic[];
}

export function* drawnLines(spines: readonly Spine[], { fit, noise, flatness }: Grain): Steps<DrawnLine[]> {
  const contours = spines.map((spine): Contour => {
    const { closed } = spine;
    // Clean's time grows faster than the number of its points.
    const points = tellingPoints(spine, flatness);
    const cubics = points.slice(1).map((point, i) => lineBetween(points[i], point));
    return {
      path: { cubics, closed, anchors: new Map() },
      tolerance: fit,
      noise: { size: noise, reach: fit, isRaised: false },
      isLoose: (vertex) => !closed && vertex % cubics.length === 0,
      isFrozen: () => false,
    };
  });
  const workspace = Workspace.borrow();
  const outcomes = yield* CLEAN.merge(contours, settingsOf({}), workspace);
  workspace.giveBack();
  return spines.map(({ closed, caps }, i) => ({ cubics: outcomes[i].pieces.map(({ cubic }) => cubic), closed, caps }));
}
