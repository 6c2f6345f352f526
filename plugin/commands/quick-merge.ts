/** The commands that merge without the panel. Each ends with one toast. */
import { withUsableDegree } from "../../shared/job/settings";
import type { Settings } from "../../shared/job/types";
import { parseTypedNumber } from "../../shared/job/typed-number";
import { readSelection, selectionOf } from "../read/reading";
import { inSlices } from "../slices";
import { storedSettings } from "../storage";
import { describeSkipped } from "../words";
import { applyResult } from "../write/apply-result";
import { compute } from "./compute";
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

/** Resolves to the closing toast, and rejects with what went wrong. */
async function merge(settings: Settings, onProgress: (done: number) => void): Promise<string> {
  const page = figma.currentPage;
  const selected = page.selection;
  for (let attempt = 0; attempt < MOST_ATTEMPTS && figma.currentPage.id === page.id; attempt++) {
    const reading = await inSlices(readSelection(page, selected));
    const { layers, skipped } = reading;
    if (layers.length === 0) throw new Error(skipped.length > 0 ? describeSkipped(skipped) : "Select a path to merge.");
    const selection = await inSlices(selectionOf(reading, attempt));
    const result = await compute({ selection, settings, picks: NO_PICKS }, onProgress);
    const outcome = await applyResult(reading, selected, result);
    if (outcome.type === "failed") throw new Error(outcome.message);
    if (outcome.type === "stale") continue;
    return skipped.length > 0 ? `${outcome.summary}. ${describeSkipped(skipped)}` : outcome.summary;
  }
  throw new Error("Nothing was merged, since the layers or the page changed meanwhile.");
}

async function mergeAndClose(settings: Settings): Promise<void> {
  const progress = new ProgressToast();
  let summary: string;
  try {
    summary = await merge(withUsableDegree(settings), progress.update);
  } finally {
    progress.stop();
  }
  figma.closePlugin(summary);
}

export async function mergeWithLastSettings(): Promise<void> {
  await mergeAndClose(await storedSettings.load());
}

export async function mergeWithTolerance(text: string): Promise<void> {
  const tolerance = typedTolerance(text);
  if (tolerance === null) throw new Error(NOT_A_TOLERANCE);
  // A typed tolerance is a promise, which one curve of a fixed degree could not keep.
  const settings: Settings = { ...(await storedSettings.load()), mode: "fewest-points", tolerance };
  await storedSettings.save(settings);
  await mergeAndClose(settings);
}
