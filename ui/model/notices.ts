/** What the user should know before Merge, the most pressing first, each with what to change. */
import { notesBeforeMerge } from "../../shared/job/notes/notes";
import { counted, describeTidied, formatPixels, listed, quoteName } from "../../shared/job/notes/summary";
import type { JobResult, Note, Offers, Selection, Settings, SkippedLayer } from "../../shared/job/protocol/types";
import { unsimplifiedSentence } from "../../shared/job/unsimplified";
import { MAX_DEGREE } from "../../shared/merge/continuity";
import type { Unsimplified } from "../../shared/scene/hindrance";
import { isRevising, type PanelState } from "./panel-state";
import type { SettingsInForce } from "./settings-in-force";

export interface Notice {
  /** A "note" is something that Merge does besides removing points. */
  readonly tone: "error" | "warning" | "note" | "info";
  readonly text: string;
  /** Lines that unfold below the text. */
  readonly details?: readonly string[];
  /** The layers that it is about, which the preview can point out. */
  readonly layerIds?: readonly string[];
  readonly remedy?: { readonly label: string; readonly changes: Partial<Settings> };
}

/** Six pixels in a preview that fits the art: a change of shape that anyone sees. */
const STRAYING_SHARE = 1 / 50;
/** Figma holds cubics, and a lower degree cannot come back to its start around any area. */
const CUBIC = 3;

export function closingNotice(hasPicks: boolean, mostPoints: number | null): Notice {
  const lost = [
    ...(hasPicks ? ["what you picked"] : []),
    ...(mostPoints === null ? [] : [`your limit of ${counted(mostPoints, "point")}`]),
  ];
  return { tone: "warning", text: `Closing drops ${listed(lost)}. Press Esc again to close.` };
}

export function mergeNotices(state: PanelState): Notice[] {
  const { merge } = state;
  if (state.earlyEnter === "held")
    return [{ tone: "warning", text: "Not merged yet. Read what is below, and press Enter again." }];
  if (isRevising(state))
    return [{ tone: "info", text: "This starts from the original. Merge replaces the last result." }];
  if (merge.phase === "failed") return [{ tone: "error", text: merge.message }];
  if (merge.phase === "again") {
    return [{ tone: "info", text: "This starts from the merged path. To start from the original, undo first." }];
  }
  if (merge.phase !== "stale") return [];
  return [{ tone: "warning", text: "The layers had changed, so nothing was merged. This is a new preview." }];
}

export function previewNotices(
  selection: Selection,
  { settings, setAside }: SettingsInForce,
  hasClosedPath: boolean,
  result: JobResult | null,
  mostPoints: number | null = null,
): Notice[] {
  const notices: Notice[] = result ? strayingNotices(result, settings, selection.size, mostPoints) : [];
  for (const note of result ? notesBeforeMerge(selection, settings, result) : [])
    notices.push(noticeOf(note, result?.unsimplified));
  if (result?.unlikeLayers) {
    notices.push({
      tone: "info",
      ...result.unlikeLayers,
      remedy: { label: "Join anyway", changes: { joinUnlike: true } },
    });
  }
  if (result?.unevenJoints) {
    const stay = result.unevenJoints === 1 ? "stays" : "stay";
    const text = `${counted(result.unevenJoints, "smooth point")} ${stay} G1: no fair G2 curve was found within the tolerance and the original's number of points.`;
    notices.push({ tone: "info", text });
  }
  for (const { name, value } of setAside) {
    const length = formatPixels(value);
    notices.push({
      tone: "info",
      text: `Your last ${name === "tolerance" ? name : "join distance"} does not suit art of this size, so Auto is used.`,
      remedy: { label: `Use ${length}`, changes: { [name]: value } },
    });
  }
  if (settings.mode === "one-curve" && settings.degree !== "auto" && settings.degree < CUBIC && hasClosedPath) {
    notices.push({
      tone: "info",
      text: "Below degree 3, a closed path is left alone unless corners or pins divide it.",
      remedy: { label: "Use Auto", changes: { degree: "auto" } },
    });
  }
  return notices.concat(skippedNotices(selection.skipped));
}

/** What was left changes nothing, so its note is plain. Several reasons would fill the panel, and are folded. */
function noticeOf(note: Note, unsimplified?: Unsimplified): Notice {
  if (!unsimplified || note.text !== unsimplifiedSentence(unsimplified)) return { tone: "note", ...note };
  const counts = Object.values(unsimplified);
  if (counts.length === 1) return { tone: "info", ...note };
  const total = counts.reduce((sum, count) => sum + count, 0);
  const text = `${counted(total, "segment")} had to stay, for ${counts.length} reasons`;
  return { tone: "info", ...note, text, details: [note.text] };
}

/** Why the result has more points than the user allowed. */
export function budgetNotices(
  { pointsAfter, found }: JobResult,
  mostPoints: number | null,
  { mode }: Settings,
  hasPart: boolean,
): Notice[] {
  if (mostPoints === null) return [];
  if (mode === "one-curve") {
    const text = `Your limit of ${counted(mostPoints, "point")} does not apply in One curve. It holds again in the other modes.`;
    return [{ tone: "info", text }];
  }
  if (pointsAfter <= mostPoints) return [];
  const fewest = `The fewest found is ${counted(pointsAfter, "point")}.`;
  if (hasPart)
    return [{ tone: "warning", text: `${fewest} Those outside the picked part count too, and they all stay.` }];
  const text = `${fewest} Corners and pins stay.`;
  const remedy = { label: "Fewest points", changes: { mode: "fewest-points" } } as const;
  return [{ tone: "warning", text, remedy: found && remedy }];
}

/** The switches that would help here, each with what it would do. */
export function offerNotices({ tidyLayers, liveStrokes }: Offers, result: JobResult | null): Notice[] {
  const notices: Notice[] = [];
  if (tidyLayers) {
    // A line may break after the comma, and not inside a count.
    const text = `This trace could be tidied: ${describeTidied(tidyLayers).replace(/([^,]) /g, "$1\u00a0")}.`;
    notices.push({ tone: "info", text, remedy: { label: "Tidy layers", changes: { tidyLayers: true } } });
  }
  // The halos of a colour trace look like strokes, and are better removed.
  const tidied = tidyLayers ?? result?.tidied;
  if (liveStrokes && !(tidied && tidied.colorsAfter < tidied.colorsBefore)) {
    const outlines = liveStrokes === 1 ? "looks like an outlined stroke" : "look like outlined strokes";
    const text = `${counted(liveStrokes, "layer")} ${outlines}.`;
    notices.push({ tone: "info", text, remedy: { label: "Live strokes", changes: { liveStrokes: true } } });
  }
  return notices;
}

export function skippedLine({ name, reason }: SkippedLayer): string {
  return `${quoteName(name)} ${reason}.`;
}

function skippedNotices(skipped: readonly SkippedLayer[]): Notice[] {
  if (skipped.length === 0) return [];
  if (skipped.length === 1) return [{ tone: "info", text: `Skipped: ${skippedLine(skipped[0])}` }];
  return [{ tone: "info", text: `${skipped.length} layers are skipped`, details: skipped.map(skippedLine) }];
}

function strayingNotices(
  { deviation, tolerance }: JobResult,
  settings: Settings,
  size: number,
  mostPoints: number | null,
): Notice[] {
  const hasChosenDegree = settings.mode === "one-curve" && settings.degree !== "auto";
  if (deviation <= size * STRAYING_SHARE) return [];

  const warn = (advice: string, label: string, changes: Partial<Settings>): Notice[] => [
    {
      tone: "warning",
      text: `Strays ${formatPixels(deviation)} from the original. ${advice}`,
      remedy: { label, changes },
    },
  ];
  if (hasChosenDegree) {
    const advice = settings.degree === MAX_DEGREE ? "It needs more than one curve." : "Raise the degree.";
    return warn(advice, "Use Auto", { degree: "auto" });
  }
  if (deviation > tolerance) return warn("Lower the join distance.", "Use Auto", { joinDistance: "auto" });
  return warn(mostPoints ? "Allow more points." : "Lower the tolerance.", "Use Auto", { tolerance: "auto" });
}

/** Why a result that changes nothing does so, and what would help. */
export function unchangedAdvice(settings: Settings, hasStretch: boolean): string {
  if (hasStretch) return "This part has no point to spare. Pick a longer one.";
  if (settings.mode === "one-curve" && settings.degree !== "auto")
    return "Each path is one curve already, or cannot become one.";
  return "No point can go within this tolerance. Try a higher one.";
}
