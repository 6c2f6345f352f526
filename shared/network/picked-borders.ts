/** A part that is picked on a border is picked in every contour that draws it, or it could not change in any. */
import type { Cubic } from "../geometry/cubic";
import { footOnCubic, hullBox, placeOn } from "../geometry/hull";
import { segmentOf } from "../graph/graph";
import type { Contour } from "../modes/mode";
import type { Steps } from "../steps";
import { IndexedCurves } from "../topology/indexed-curves";
import type { Rounding } from "../topology/rounding";
import { blurOf } from "./as-seen";
import { type BoundedSheet, sheetOf } from "./sheet";

/** One cubic lies along others if it does at these parameters. One point alone could be a crossing. */
const PROBED = [0.25, 0.75];

export function* withBordersPicked<Paint>(
  sheets: readonly BoundedSheet<Paint>[],
  rounding: Rounding,
): Steps<BoundedSheet<Paint>[]> {
  const [cubics, owners] = [[] as Cubic[], [] as Contour[]];
  for (const { contours } of sheets.filter(({ followsBorders }) => followsBorders)) {
    for (const contour of contours) {
      yield;
      for (const [i, cubic] of contour.path.cubics.entries())
        if (!contour.isFrozen(i)) owners[cubics.push(cubic) - 1] = contour;
    }
  }
  const picked = yield* IndexedCurves.of(cubics);
  const result: BoundedSheet<Paint>[] = [];
  for (const sheet of sheets) {
    const { contours, chains, options, source, followsBorders } = sheet;
    const added: number[] = [];
    for (const [at, contour] of followsBorders ? contours.entries() : []) {
      const reach = Math.max(rounding(contour.tolerance), source === "traced" ? blurOf(sheet) : 0);
      const liesAlong = (cubic: Cubic, some: readonly number[]): boolean =>
        PROBED.every((t) => some.some((i) => footOnCubic(cubics[i], placeOn(cubic, t), reach)));
      for (const [i, cubic] of contour.path.cubics.entries()) {
        if ((i & 15) === 0) yield;
        const near = contour.isFrozen(i)
          ? picked.boxes.all(hullBox(cubic, reach)).filter((other) => owners[other] !== contour)
          : [];
        const carries = (other: number): boolean =>
          PROBED.every((t) => footOnCubic(cubic, placeOn(cubics[other], t), reach));
        if (liesAlong(cubic, near) || near.some(carries)) added.push(segmentOf(chains[at].entries[i]));
      }
    }
    const wider = { ...options, only: options.only?.concat(added) };
    result.push(added.length > 0 ? { ...sheet, ...(yield* sheetOf(sheet.graph.network, wider, sheet.origin)) } : sheet);
  }
  return result;
}
