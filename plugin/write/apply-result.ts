/** The one way by which a result enters the document. */
import { summarize } from "../../shared/job/summary";
import type { JobResult } from "../../shared/job/types";
import { isSameReading, type Reading, readSelection } from "../read/reading";
import type { Stamp } from "../read/stamp";
import { inSlices } from "../slices";
import { describeError } from "../words";
import { loadImageSizes, planResult } from "./plan";
import { Stale, Transaction } from "./transaction";

export type Outcome =
  /** There is no transaction if the result changes nothing. */
  | { readonly type: "merged"; readonly summary: string; readonly transaction: Transaction | null }
  | { readonly type: "stale" }
  | { readonly type: "failed"; readonly message: string };

/** Writes `result`, which was made from `previewed`, if reading `selected` again gives the same. */
export async function applyResult(
  previewed: Reading,
  selected: readonly SceneNode[],
  result: JobResult,
): Promise<Outcome> {
  let transaction: Transaction | null = null;
  try {
    const summary = summarize(result);
    if (!result.changed) return { type: "merged", summary, transaction };
    const isOnPage = (): boolean => figma.currentPage.id === previewed.page.id;
    if (!isOnPage()) throw new Stale();
    const stamps = new Map<string, Stamp>();
    const reading = await inSlices(readSelection(previewed.page, selected, { stamps }));
    if (!(await inSlices(isSameReading(previewed, reading)))) throw new Stale();
    const plans = await inSlices(planResult(reading.layers, result));
    const images = await loadImageSizes(plans);
    if (!isOnPage()) throw new Stale();
    transaction = new Transaction(reading, stamps, images);
    await transaction.write(plans);
    return { type: "merged", summary, transaction };
  } catch (error) {
    const isStale = error instanceof Stale;
    const isAsBefore = (await transaction?.rollBack(isStale)) ?? true;
    if (isStale && isAsBefore) return { type: "stale" };
    const state = isAsBefore ? "Nothing was changed." : "The merge stopped half way: undo it on the canvas.";
    return { type: "failed", message: `${state} ${isStale ? "A layer was edited meanwhile." : describeError(error)}` };
  }
}
