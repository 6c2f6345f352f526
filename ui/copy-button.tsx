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

/** navigator.clipboard is absent from Figma's window. Copying a selected textarea is the way that is known to work. */
function copyText(text: string): boolean {
  const focused = document.activeElement;
  const area = Object.assign(document.createElement("textarea"), { className: "for-screen-readers", value: text });
  document.body.append(area);
  area.select();
  const isCopied = document.execCommand("copy");
  area.remove();
  if (focused instanceof HTMLElement) focused.focus();
  return isCopied;
}
