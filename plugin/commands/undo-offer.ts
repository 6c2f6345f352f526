/** The panel's Undo, which stands only while Figma's next undo would take back the last merge and nothing else. */
import { matches } from "../read/stamp";
import { inSlices, pause, pauseIfDue } from "../slices";
import { send } from "../window";
import { REPORT_DELAY_MS } from "../write/other-edits";
import type { Transaction } from "../write/transaction";

const USE_THE_CANVAS = "Click the canvas and undo there.";
const MISSED = "The merge was not undone, but another change may have been. If so, click the canvas and redo there.";

export class UndoOffer {
  private isOffered = false;

  constructor(readonly merge: Transaction) {
    merge.otherEdits.onSeen = () => this.withdraw();
    void this.offer();
  }

  withdraw(): void {
    this.merge.otherEdits.seen = true;
    this.merge.otherEdits.stop();
    if (this.isOffered) send({ type: "can-undo", canUndo: false });
    this.isOffered = false;
  }

  /** Resolves to why the merge was not undone, or to null if it was. */
  async accept(): Promise<string | null> {
    const isSafe = this.isOffered && (await this.isStillLast());
    this.withdraw();
    if (!isSafe) return `The merge is no longer the last change. ${USE_THE_CANVAS}`;
    figma.triggerUndo();
    await pause();
    // Figma reports no edit of a variable, a guide or a page, so one of those may have been the last step.
    if ((await inSlices(this.merge.standing())).merged > 0) return MISSED;
    this.merge.restoreSelection();
    return null;
  }

  private async offer(): Promise<void> {
    if (!(await this.isStillLast())) return this.withdraw();
    this.isOffered = true;
    send({ type: "can-undo", canUndo: true });
  }

  /** Waits for the changes that Figma has yet to report, and looks for those that it never does. */
  private async isStillLast(): Promise<boolean> {
    const { otherEdits } = this.merge;
    await pause(REPORT_DELAY_MS);
    otherEdits.settle();
    for (const [node, stamp] of this.merge.leftAs()) {
      await pauseIfDue();
      if (otherEdits.seen || !matches(node, stamp)) return false;
    }
    return !otherEdits.seen;
  }
}
