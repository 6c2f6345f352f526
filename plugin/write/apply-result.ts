/** The one way by which a result enters the document. */
import type { JobResult } from "../../shared/job/protocol/types";
import { loadFonts } from "../fonts";
import { isSameReading, type SelectionReading, readSelection } from "../read/reading";
import { Stamps } from "../read/stamp";
import { Cancelled, inSlices } from "../slices";
import { describeError, describeMerge } from "../words";
import type { Standing } from "../words";
import { Stale } from "./layer-write";
import { type LayerPlan, layersIn, loadImageSizes, planResult } from "./plan";
import { readSiblings } from "./siblings";
import { Transaction } from "./transaction";

export type WriteOutcome =
  /** There is no transaction if the result changes nothing. */
  | { readonly type: "merged"; readonly summary: string; readonly transaction: Transaction | null }
  /** No layer is merged. */
  | { readonly type: "stale" }
  | { readonly type: "failed" | "cancelled"; readonly cause: string; readonly standing: Standing };

export interface WriteOptions {
  readonly keepCopy: boolean;
  readonly isCancelled?: () => boolean;
}

const UNTOUCHED: Standing = { hasWritten: false, merged: 0, planned: 0, leftOver: 0 };

/** The shapes that will be cloned. Any other is only removed. */
function clonedShapes(plans: readonly LayerPlan[], keepCopy: boolean): SceneNode[] {
  const shapes: SceneNode[] = [];
  for (const { survivor, absorbed } of plans) {
    for (const { node, source } of [survivor, ...(keepCopy ? absorbed : [])])
      if (source.traits.shape) shapes.push(node);
  }
  return shapes;
}

async function prepare(
  previewed: SelectionReading,
  selected: readonly SceneNode[],
  result: JobResult,
  keepCopy: boolean,
): Promise<Transaction> {
  const isOnPage = (): boolean => figma.currentPage.id === previewed.page.id;
  if (!isOnPage()) throw new Stale();
  const stamps = new Stamps();
  const reading = await inSlices(readSelection(previewed.page, selected, { stamps }));
  if (!(await inSlices(isSameReading(previewed, reading)))) throw new Stale();
  const plan = await inSlices(planResult(reading.layers, result));
  const images = await loadImageSizes(plan.written);
  await loadFonts(clonedShapes(plan.written, keepCopy));
  const siblings = await inSlices(readSiblings(layersIn(plan)));
  if (!isOnPage()) throw new Stale();
  return new Transaction(reading, plan, { stamps, images, siblings, keepCopy });
}

/** Writes `result`, which was made from `previewed`, if reading `selected` again gives the same. */
export async function applyResult(
  previewed: SelectionReading,
  selected: readonly SceneNode[],
  result: JobResult,
  { keepCopy, isCancelled = (): boolean => false }: WriteOptions,
): Promise<WriteOutcome> {
  const summary = describeMerge(result, previewed, keepCopy);
  if (!result.changed) return { type: "merged", summary, transaction: null };
  let transaction: Transaction | null = null;
  try {
    transaction = await prepare(previewed, selected, result, keepCopy);
    await transaction.write(isCancelled);
    return { type: "merged", summary, transaction };
  } catch (error) {
    const standing = (await transaction?.giveUp()) ?? UNTOUCHED;
    if (transaction && standing.merged === standing.planned) return { type: "merged", summary, transaction };
    transaction?.otherEdits.stop();
    if (error instanceof Cancelled) return { type: "cancelled", cause: "Cancelled.", standing };
    if (!(error instanceof Stale)) return { type: "failed", cause: describeError(error), standing };
    return standing.merged > 0 ? { type: "failed", cause: "A layer was edited.", standing } : { type: "stale" };
  }
}
