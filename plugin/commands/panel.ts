/** The sandbox's half of the open panel: it sends the selection, and writes what the panel has previewed. */
import type { SandboxMessage, WindowMessage } from "../../shared/job/protocol/messages";
import type { SelectionReading } from "../read/reading";
import { pause } from "../slices";
import { storedSettings, storedWindowSize } from "../storage";
import { listen, send } from "../window";
import { describeError, describeStanding, toast } from "../words";
import { applyResult, type WriteOutcome } from "../write/apply-result";
import { REPORT_DELAY_MS } from "../write/other-edits";
import { SelectionFeed } from "./selection-feed";
import { UndoOffer } from "./undo-offer";

type MergeRequest = Extract<WindowMessage, { type: "merge" }>;

/** What a command was about to merge with. It takes the place of the stored settings. */
type Handover = Omit<Extract<SandboxMessage, { type: "open-panel" }>, "type">;

/** A drag resizes many times a second, and only its last size is worth storing. */
const SAVE_SIZE_AFTER_MS = 300;

function refusalFor(outcome: Exclude<WriteOutcome, { type: "merged" }>, hasUndone: boolean): SandboxMessage {
  const undone = "The earlier merge was undone.";
  if (outcome.type === "stale")
    return hasUndone ? { type: "failed", message: `A layer was edited. ${undone}` } : outcome;
  const { cause, standing } = outcome;
  const states = [hasUndone && undone, (!hasUndone || standing.merged > 0) && describeStanding(standing)];
  return { type: "failed", message: [cause, ...states].filter(Boolean).join(" ") };
}

class PanelSession {
  private readonly feed = new SelectionFeed();
  private undoOffer: UndoOffer | null = null;
  private lastMerge: { readonly revision: number; readonly answer: SandboxMessage } | null = null;
  /** Edits run one after the other. */
  private edits = Promise.resolve();
  private saveSize: number | undefined;

  constructor(private readonly handover?: Handover) {
    this.feed.hold();
  }

  receive(message: WindowMessage): void {
    if (message.type === "ready") this.edit(() => this.greet());
    else if (message.type === "merge") this.edit(() => this.merge(message));
    else if (message.type === "undo") this.edit(() => this.undo());
    else if (message.type === "save-settings") void storedSettings.save(message.settings);
    else if (message.type === "resize") this.resize(message.width, message.height);
    else if (message.type === "close") void this.edits.then(() => figma.closePlugin());
  }

  /** `action` resolves to whether the panel's preview is void, even if the selection reads the same. */
  private edit(action: () => Promise<boolean>): void {
    this.edits = this.edits.then(async () => {
      this.feed.hold();
      const isVoid = await action().catch((error) => {
        send({ type: "failed", message: describeError(error) });
        return true;
      });
      this.feed.resume(isVoid);
    });
  }

  private async greet(): Promise<boolean> {
    send({ type: "open-panel", ...(this.handover ?? { settings: await storedSettings.load() }) });
    return true;
  }

  private async merge({ revision, result, settings, replaces = false }: MergeRequest): Promise<boolean> {
    // The second click of a double click gets the answer to the first.
    if (this.lastMerge?.revision === revision) {
      send(this.lastMerge.answer);
      return false;
    }
    const { shown } = this.feed;
    if (shown?.selection.revision !== revision) {
      send({ type: "stale" });
      return true;
    }
    const original = replaces ? await this.backToOriginal() : shown.reading;
    if (result.changed) this.undoOffer?.withdraw();
    const outcome = await applyResult(original, figma.currentPage.selection, result, { keepCopy: settings.keepCopy });
    if (outcome.type !== "merged") {
      send(refusalFor(outcome, replaces));
      return outcome.type === "stale";
    }
    const { summary, transaction } = outcome;
    send({ type: "merged", summary });
    figma.notify(toast(summary));
    if (!transaction) return false;
    this.lastMerge = { revision, answer: { type: "merged", summary } };
    this.undoOffer = new UndoOffer(transaction);
    void storedSettings.save(settings);
    return true;
  }

  /** Undoes the last merge, so that one undo takes back the merge that replaces it too. */
  private async backToOriginal(): Promise<SelectionReading> {
    const { undoOffer } = this;
    this.undoOffer = this.lastMerge = null;
    if (!undoOffer) throw new Error("There is no merge left to replace.");
    const refusal = await undoOffer.accept();
    if (refusal) throw new Error(refusal);
    // Reported during the next merge, the undo would pass for an edit of the user's.
    await pause(REPORT_DELAY_MS);
    return undoOffer.merge.reading;
  }

  private async undo(): Promise<boolean> {
    const { undoOffer } = this;
    this.undoOffer = this.lastMerge = null;
    const refusal = await undoOffer?.accept();
    if (refusal) send({ type: "failed", message: refusal });
    return false;
  }

  private resize(width: number, height: number): void {
    const size = storedWindowSize.repair({ width: Math.round(width), height: Math.round(height) });
    figma.ui.resize(size.width, size.height);
    if (this.saveSize !== undefined) clearTimeout(this.saveSize);
    this.saveSize = setTimeout(() => void storedWindowSize.save(size), SAVE_SIZE_AFTER_MS);
  }
}

export async function openPanel(handover?: Handover): Promise<void> {
  figma.showUI(__html__, { ...(await storedWindowSize.load()), themeColors: true });
  const panel = new PanelSession(handover);
  listen((message) => panel.receive(message));
}
