/** The line under Tolerance, for a selection whose layers get different tolerances. */
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { formatPixels } from "../../shared/job/notes/summary";
import type { JobResult, Selection } from "../../shared/job/protocol/types";

interface ToleranceRangeProps {
  selection: Selection;
  used: JobResult | null;
  isAuto: boolean;
}

export function ToleranceRange({ selection, used, isAuto }: ToleranceRangeProps): JSX.Element | null {
  // Once shown, the line stays for this selection, or the slider would move under the pointer.
  const shownFor = useRef<Selection | null>(null);
  const [finest, coarsest] = [used?.finestTolerance ?? 0, used?.tolerance ?? 0].map(formatPixels);
  if (finest !== coarsest) shownFor.current = selection;
  if (shownFor.current !== selection) return null;
  const range = isAuto
    ? `Auto differs by layer: ${finest} to ${coarsest}.`
    : `Layers with a lower Auto keep it, down to ${finest}.`;
  return <p class="row-note">{finest === coarsest ? "The same for every layer." : range}</p>;
}
