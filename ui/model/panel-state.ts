/** All that the panel remembers, and how each message and each act of the user changes it. */
import type { Settings } from "../../shared/job/types";
import type { SandboxMessage } from "../../shared/messages";
import { type Artwork, isNumberedAlike } from "./artwork";
import { NOTHING_PICKED, type Picking } from "./picking";
import { type ChosenForSize, LENGTH_SETTINGS } from "./settings-in-force";
import { isSameArt, type Source } from "./source";

export type MergePhase =
  | { readonly phase: "none" | "writing" }
  /** Lasts while the selection is the merged art, whose `revision` is null until it arrives. */
  | { readonly phase: "merged"; readonly summary: string; readonly revision: number | null }
  /** The same, once the user has asked for a preview of merging it further. */
  | { readonly phase: "again"; readonly revision: number | null }
  /** Nothing was written, since the layers had changed. Lasts for the preview that is made in its place. */
  | { readonly phase: "stale"; readonly revision: number | null }
  | { readonly phase: "failed"; readonly message: string };

export interface PanelState {
  readonly chosen: Settings;
  readonly chosenForSize: ChosenForSize;
  /** Null until the first selection has been read. */
  readonly source: Source | null;
  readonly reading: boolean;
  /** Outlives its selection, so that picks come back after Undo. */
  readonly picked: { readonly picking: Picking; readonly artwork: Artwork } | null;
  readonly merge: MergePhase;
  readonly canUndo: boolean;
}

export type PanelAction =
  | Exclude<SandboxMessage, { type: "selection" }>
  | { readonly type: "source"; readonly source: Source }
  | { readonly type: "change"; readonly changes: Partial<Settings> }
  | { readonly type: "pick"; readonly picking: Picking }
  | { readonly type: "merge-sent" }
  | { readonly type: "undo-sent" };

const NO_MERGE: MergePhase = { phase: "none" };

export function initialState(chosen: Settings): PanelState {
  return { chosen, chosenForSize: {}, source: null, reading: true, picked: null, merge: NO_MERGE, canUndo: false };
}

export function nextState(state: PanelState, action: PanelAction): PanelState {
  switch (action.type) {
    case "reading":
      return { ...state, reading: true };
    case "source": {
      const { source } = action;
      return { ...state, source, reading: false, merge: afterSelection(state, source) };
    }
    case "change": {
      const chosenForSize = { ...state.chosenForSize };
      for (const name of LENGTH_SETTINGS) {
        if (name in action.changes) chosenForSize[name] = state.source?.selection.size;
      }
      return { ...state, chosen: { ...state.chosen, ...action.changes }, chosenForSize, merge: afterEdit(state.merge) };
    }
    case "pick": {
      const picked = state.source && { picking: action.picking, artwork: state.source.artwork };
      return { ...state, picked, merge: afterEdit(state.merge) };
    }
    case "merge-sent":
      return { ...state, merge: { phase: "writing" } };
    case "merged":
      return { ...state, merge: { phase: "merged", summary: action.summary, revision: null } };
    case "stale":
      return { ...state, reading: true, merge: { phase: "stale", revision: null } };
    case "failed":
      return { ...state, merge: { phase: "failed", message: action.message } };
    case "undo-sent":
      return { ...state, canUndo: false, merge: NO_MERGE };
    case "can-undo":
      return { ...state, canUndo: action.canUndo };
    case "open-panel":
    case "run-job":
      return state;
  }
}

export function currentPicking(picked: PanelState["picked"], artwork: Artwork): Picking {
  return picked && isNumberedAlike(picked.artwork, artwork) ? picked.picking : NOTHING_PICKED;
}

/** What is said about a merge holds only for the art that it was tried on, and the user can select other at any time. */
function afterSelection({ merge, source: earlier }: PanelState, source: Source): MergePhase {
  if (merge.phase !== "writing" && earlier && !isSameArt(earlier, source)) return NO_MERGE;
  const { revision } = source.selection;
  if (!("revision" in merge)) return merge;
  return (merge.revision ?? revision) === revision ? { ...merge, revision } : NO_MERGE;
}

function afterEdit(merge: MergePhase): MergePhase {
  if (merge.phase === "merged" || merge.phase === "again") return { phase: "again", revision: merge.revision };
  return merge.phase === "writing" ? merge : NO_MERGE;
}
