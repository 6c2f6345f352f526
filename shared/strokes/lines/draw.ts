/** Has Clean draw the centre lines, all of a layer's together, so that they share their radii, axes and directions. */
import type { Cubic } from "../../geometry/cubic";
import { distanceToChord, lineBetween } from "../../geometry/hull";
import { CLEAN } from "../../modes/clean/clean";
import { Workspace } from "../../modes/fewest-points/solver/workspace";
import type { Contour } from "../../modes/mode";
import { settingsOf } from "../../network/entries";
import type { Steps } from "../../steps";
import type { Grain } from "../parameters";
import type { Spine, SpinePoint } from "./spine";

export interface DrawnLine extends Omit<Spine, "points"> {
  readonly cubics: readonly Cubic[];
}

export function* drawnLines(spines: readonly Spine[], { fit, noise, flatness }: Grain): Steps<DrawnLine[]> {
  const contours = spines.map(({ points: all, closed }): Contour => {
    const points = telling(closed ? all.concat(all[0]) : all, flatness);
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

/** The points that keep a polyline within `flatness`, by Douglas and Peucker. Clean's time grows with their number. */
function telling(points: readonly SpinePoint[], flatness: number): SpinePoint[] {
  const kept = [points[0]];
  const waiting = [points.length - 1];
  for (let from = 0; waiting.length > 0;) {
    const to = waiting[waiting.length - 1];
    const chord = lineBetween(points[from], points[to]);
    let [farthest, most] = [-1, flatness];
    for (let i = from + 1; i < to; i++) {
      const distance = distanceToChord(chord, points[i].x, points[i].y);
      if (distance > most) [farthest, most] = [i, distance];
    }
    if (farthest >= 0) waiting.push(farthest);
    else {
      kept.push(points[to]);
      from = to;
      waiting.pop();
    }
  }
  return kept;
}
