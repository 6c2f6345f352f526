/** The commands that merge without the panel. Each ends with one toast, or opens the panel if more than paths would change. */
import type { Settings } from "../../shared/job/protocol/types";
import { withUsableDegree } from "../../shared/job/settings";
import { parseTypedNumber } from "../../shared/job/typed-number";
import { readSelection, selectionOf } from "../read/reading";
import { inSlices } from "../slices";
import { storedSettings } from "../storage";
import { describeHeldBack, describeSkipped, describeStanding, NOTHING_CHANGED, NOTHING_MERGED, toast } from "../words";
import { applyResult } from "../write/apply-result";
import { compute } from "./compute";
import { openPanel } from "./panel";
import { ProgressToast } from "./progress-toast";

const SUGGESTED_TOLERANCES = [0.1, 0.25, 0.5, 1, 2];
const NOT_A_TOLERANCE = "Type a tolerance above 0, such as 0.5 px.";
/** A layer that someone keeps editing would otherwise hold the command for ever. */
const MOST_ATTEMPTS = 3;
const NO_PICKS = { pinned: {}, only: null };

function typedTolerance(text: string): number | null {
  const tolerance = parseTypedNumber(text);
  return tolerance !== null && tolerance > 0 ? tolerance : null;
}

export function suggestTolerances(query: string, result: SuggestionResults): void {
  const tolerance = typedTolerance(query);
  if (query.trim() === "") result.setSuggestions(SUGGESTED_TOLERANCES.map((value) => `${value} px`));
  else if (tolerance !== null) result.setSuggestions([`${tolerance} px`]);
  else result.setError(NOT_A_TOLERANCE);
}

interface Ending {
  readonly toast: string;
  /** The size of the selection, if nothing was written since the result needs a preview. */
  readonly sizeToPreview?: number;
}

class QuickMerge {
  private readonly progress = new ProgressToast(() => this.cancel());
  private isWriting = false;
  private state = NOTHING_CHANGED;
  private isCancelled = false;

  /** Resolves to how the command ends. Rejects with what went wrong. */
  async run(settings: Settings): Promise<Ending> {
    try {
      return await this.merge(withUsableDegree(settings));
    } finally {
      this.progress.stop();
    }
  }

  /** Taking writes back needs time, which a plugin that closes does not get. */
  private cancel(): void {
    this.isCancelled = true;
    if (!this.isWriting) figma.closePlugin(`Cancelled. ${this.state}`);
  }

  private async merge(settings: Settings): Promise<Ending> {
    const page = figma.currentPage;
    const selected = page.selection;
    for (let attempt = 0; attempt < MOST_ATTEMPTS && figma.currentPage.id === page.id; attempt++) {
      const reading = await inSlices(readSelection(page, selected));
      const { layers, skipped } = reading;
      if (layers.length === 0)
        throw new Error(skipped.length > 0 ? describeSkipped(skipped) : "Select a path to merge.");
      const selection = await inSlices(selectionOf(reading, attempt));
      const result = await compute({ selection, settings, picks: NO_PICKS }, this.progress.update);
      if (result.alsoChanges.length > 0) return { toast: describeHeldBack(result), sizeToPreview: selection.size };
      this.isWriting = true;
      const outcome = await applyResult(reading, selected, result, {
        keepCopy: settings.keepCopy,
        isCancelled: () => this.isCancelled,
      });
      if (outcome.type === "merged") return { toast: toast(outcome.summary) };
      if (outcome.type === "failed") throw new Error(toast(outcome.cause, describeStanding(outcome.standing)));
      if (outcome.type === "cancelled") return { toast: toast(outcome.cause, describeStanding(outcome.standing)) };
      if (this.isCancelled) return { toast: `Cancelled. ${NOTHING_MERGED}` };
      [this.isWriting, this.state] = [false, NOTHING_MERGED];
    }
    throw new Error(`The layers or the page changed meanwhile. ${NOTHING_MERGED}`);
  }
}

/** `remembered` is stored unless the panel has to open. */
async function mergeAndClose(settings: Settings, remembered?: Settings): Promise<void> {
  const { toast: message, sizeToPreview } = await new QuickMerge().run(settings);
  if (sizeToPreview !== undefined) {
    figma.notify(message);
    return openPanel({ settings, chosenForSize: sizeToPreview });
  }
  if (remembered) await storedSettings.save(remembered);
  figma.closePlugin(message);
}

export async function mergeWithLastSettings(): Promise<void> {
  await mergeAndClose(await storedSettings.load());
}

export async function mergeWithTolerance(text: string): Promise<void> {
  const tolerance = typedTolerance(text);
  if (tolerance === null) throw new Error(NOT_A_TOLERANCE);
  const last = { ...(await storedSettings.load()), tolerance };
  // A typed tolerance is a promise, which one curve of a fixed degree could not keep.
  await mergeAndClose(last.mode === "one-curve" ? { ...last, mode: "fewest-points" } : last, last);
}
