/** The panel's Undo, which stands only while Figma's next undo would take back the last merge and nothing else. */
import { matches } from "../read/stamp";
import { pause, pauseIfDue } from "../slices";
import { send } from "../window";
import { REPORT_DELAY_MS } from "../write/other-edits";
import type { Transaction } from "../write/transaction";

const USE_THE_CANVAS = "Click the canvas and undo there.";

export class UndoOffer {
  private isOffered = false;

  constructor(private readonly merge: Transaction) {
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
    if (this.merge.isWritten()) return `Figma did not undo the merge. ${USE_THE_CANVAS}`;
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
    const { otherEdits, written } = this.merge;
    await pause(REPORT_DELAY_MS);
    otherEdits.settle();
    for (const [vector, stamp] of written) {
      await pauseIfDue();
      if (otherEdits.seen || !matches(vector, stamp)) return false;
    }
    return !otherEdits.seen;
  }
}
