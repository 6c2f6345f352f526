/** Copies the exact curves of One curve, which Figma itself can hold only up to degree 3. */
import { Button } from "@create-figma-plugin/ui";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ExactCurve } from "../shared/network/result";

export function CopyButton({ curves }: { curves: readonly ExactCurve[] }): JSX.Element {
  const [outcome, setOutcome] = useState<{ curves: typeof curves; words: string } | null>(null);
  const copy = (): void => setOutcome({ curves, words: copyText(asJson(curves)) ? "Copied" : "Could not copy" });
  return (
    <Button secondary aria-live="polite" disabled={curves.length === 0} onClick={copy} onBlur={() => setOutcome(null)}>
      {outcome?.curves === curves ? outcome.words : "Copy control points"}
    </Button>
  );
}

/** A list of curves, one to a line, each a list of [x, y] on the canvas: what mergeSegments takes. */
function asJson(curves: readonly ExactCurve[]): string {
  const lines = curves.map(({ controlPoints }) => `  ${JSON.stringify(controlPoints.map(({ x, y }) => [x, y]))}`);
  return `[\n${lines.join(",\n")}\n]\n`;
}

/** navigator.clipboard needs a permission that a frame without an origin does not get. */
function copyText(text: string): boolean {
  function fill(event: ClipboardEvent): void {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  }
  document.addEventListener("copy", fill);
  const isCopied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return isCopied;
}
