/** The toast that shows how far a command is, with a Cancel button. */

/** Quick work shows no toast, and a toast that is replaced more often than this cannot be clicked. */
const INTERVAL_MS = 1000;

export class ProgressToast {
  private toast: NotificationHandler | null = null;
  private done = 0;
  private shownText = "";
  private readonly timer = setInterval(() => this.show(), INTERVAL_MS);

  constructor(private readonly onCancel: () => void) {
    figma.on("close", () => this.toast?.cancel());
  }

  readonly update = (done: number): void => {
    this.done = done;
  };

  stop(): void {
    clearInterval(this.timer);
    this.toast?.cancel();
    this.toast = null;
  }

  private show(): void {
    const text = `Merging… ${Math.floor(this.done * 100)}%`;
    if (text === this.shownText) return;
    this.shownText = text;
    this.toast?.cancel();
    const button = { text: "Cancel", action: this.onCancel };
    this.toast = figma.notify(text, { timeout: Infinity, button });
  }
}
