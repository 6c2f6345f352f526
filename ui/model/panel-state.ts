/** All that the panel remembers, and how each message and each act of the user changes it. */
import type { SandboxMessage } from "../../shared/job/protocol/messages";
import type { Settings } from "../../shared/job/protocol/types";
import { isNumberedAlike } from "./artwork";
import { carriedOver, NOTHING_PICKED, type Picking } from "./picking";
import { type ChosenForSize, LENGTH_SETTINGS } from "./settings-in-force";
import { isSameArt, type PreviewSource } from "./source";

export type MergePhase =
  | { readonly phase: "none" | "writing" }
  /** Lasts while the selection is the merged art, whose `revision` is null until it arrives. */
  | { readonly phase: "merged"; readonly summary: string; readonly revision: number | null }
  /** The same, once the user has asked for another preview. A new setting revises the merge; a pick goes on from it. */
  | { readonly phase: "again"; readonly revision: number | null; readonly revises: boolean }
  /** Nothing was written, since the layers had changed. Lasts for the preview that is made in its place. */
  | { readonly phase: "stale"; readonly revision: number | null }
  | { readonly phase: "failed"; readonly message: string };

interface Picked {
  readonly picking: Picking;
  readonly source: PreviewSource;
  /** What Ctrl Z goes back to. Absent if there has been no pick since the last merge. */
  readonly earlier?: Picked | null;
}

/** The settings that say something about one selection, and are never stored. */
export type SelectionChoices = Pick<Settings, "source" | "joinUnlike">;

export interface PanelState {
  /** The settings that are stored. */
  readonly chosen: Settings;
  /** They hold while these very layers are shown, and again if Undo brings them back. */
  readonly forSelection: { readonly layers: string; readonly choices: SelectionChoices } | null;
  readonly chosenForSize: ChosenForSize;
  /** A number of points that takes the place of the tolerance. It suits only the art that it was typed for. */
  readonly mostPoints: number | null;
  /** The layers that Combine was ticked for. It is off for any others, and on again if Undo brings these back. */
  readonly combined: string | null;
  /** Null until the first selection has been read. */
  readonly source: PreviewSource | null;
  /** What the last merge was made from. */
  readonly original: PreviewSource | null;
  /** Counts the selections that are other art than the one before, as a merged or edited one is not. */
  readonly artCount: number;
  readonly reading: boolean;
  /** Outlives its selection, so that pins stay through a merge, and all picks come back after Undo. */
  readonly picked: Picked | null;
  readonly merge: MergePhase;
  /**
   * Enter was pressed before the preview was ready. It is "waiting" for that preview, or "held" because the preview
   * has come with something that the user must read first.
   */
  readonly earlyEnter: "waiting" | "held" | null;
  readonly canUndo: boolean;
  /** The window has lost the focus since Merge, so the user may have made an edit that Figma does not report. */
  readonly wasLeft: boolean;
}

export type PanelAction =
  | Exclude<SandboxMessage, { type: "layers" | "selection" }>
  | { readonly type: "source"; readonly source: PreviewSource }
  | { readonly type: "change"; readonly changes: Partial<Settings> }
  | { readonly type: "limit-points"; readonly mostPoints: number | null }
  | { readonly type: "pick"; readonly picking: Picking }
  | { readonly type: "unpick" }
  | { readonly type: "early-enter"; readonly earlyEnter: PanelState["earlyEnter"] }
  | { readonly type: "left" }
  | { readonly type: "merge-sent" }
  | { readonly type: "undo-sent" };

const NO_CHOICES: SelectionChoices = {};
const NO_MERGE: MergePhase = { phase: "none" };

export function initialState(chosen: Settings, size?: number): PanelState {
  return {
    chosen,
    chosenForSize: { tolerance: size, joinDistance: size },
    forSelection: null,
    mostPoints: null,
    combined: null,
    source: null,
    original: null,
    artCount: 0,
    reading: true,
    picked: null,
    merge: NO_MERGE,
    earlyEnter: null,
    canUndo: false,
    wasLeft: false,
  };
}

export function nextState(state: PanelState, action: PanelAction): PanelState {
  return afterAction(
    state.earlyEnter && !keepsEarlyEnter(state, action) ? { ...state, earlyEnter: null } : state,
    action,
  );
}

/** An early Enter is for the settings of that moment, and for the art that was then shown or being read. */
function keepsEarlyEnter({ reading }: PanelState, action: PanelAction): boolean {
  if (action.type === "source") return reading && action.source.selection.layers.length > 0;
  return action.type === "can-undo" || (action.type === "reading" && reading);
}

function afterAction(state: PanelState, action: PanelAction): PanelState {
  switch (action.type) {
    case "early-enter":
      return { ...state, earlyEnter: action.earlyEnter };
    case "reading":
      return { ...state, reading: true };
    case "source": {
      const { source } = action;
      const isOtherArt = state.source !== null && !isSameArt(state.source, source);
      const merge = afterSelection(state.merge, isOtherArt, source);
      const artCount = state.artCount + Number(isOtherArt);
      const mostPoints = isOtherArt ? null : state.mostPoints;
      const forSelection = isOtherArt ? null : state.forSelection;
      return withCombineScoped({ ...state, source, artCount, mostPoints, forSelection, reading: false, merge });
    }
    case "change": {
      const chosenForSize = { ...state.chosenForSize };
      for (const name of LENGTH_SETTINGS) {
        if (name in action.changes) chosenForSize[name] = state.source?.selection.size;
      }
      const { source, joinUnlike, ...stored } = action.changes;
      const chosen = { ...state.chosen, ...stored };
      const combined = "combine" in action.changes ? null : state.combined;
      const mostPoints = "tolerance" in action.changes ? null : state.mostPoints;
      const merge = afterEdit(state.merge, true);
      const changed = { ...state, chosen, chosenForSize, mostPoints, combined, merge };
      const isForSelection = source !== undefined || joinUnlike !== undefined;
      return withCombineScoped(isForSelection ? withChoices(changed, action.changes) : changed);
    }
    case "limit-points":
      return withCombineScoped({ ...state, mostPoints: action.mostPoints, merge: afterEdit(state.merge, true) });
    case "pick":
      return { ...state, picked: afterPick(state, action.picking), merge: afterEdit(state.merge, false) };
    case "unpick":
      return canUnpick(state) ? { ...state, picked: state.picked?.earlier ?? null } : state;
    case "left":
      return withCombineScoped({ ...state, canUndo: false, wasLeft: true });
    case "merge-sent": {
      const picked = state.picked && { picking: state.picked.picking, source: state.picked.source };
      return { ...state, picked, original: shownSource(state), wasLeft: false, merge: { phase: "writing" } };
    }
    case "merged":
      return { ...state, merge: { phase: "merged", summary: action.summary, revision: null } };
    case "stale":
      return { ...state, reading: true, merge: { phase: "stale", revision: null } };
    case "failed":
      return { ...state, merge: { phase: "failed", message: action.message } };
    case "undo-sent":
      return { ...state, canUndo: false, merge: NO_MERGE };
    case "can-undo":
      return withCombineScoped({ ...state, canUndo: action.canUndo && !state.wasLeft });
    case "open-panel":
    case "run-job":
      return state;
  }
}

/** Whether the preview is of the original, and Merge replaces the last merge. Otherwise their errors would add up. */
export function isRevising({ merge, canUndo }: PanelState): boolean {
  return merge.phase === "again" && merge.revises && canUndo;
}

/** The art that is previewed and picked in. */
export function shownSource(state: PanelState): PreviewSource | null {
  const { phase } = state.merge;
  const awaitsResult = state.merge.phase === "merged" && state.merge.revision === null;
  return isRevising(state) || phase === "writing" || awaitsResult ? state.original : state.source;
}

/** The ids of the layers that are shown, as one text to compare. */
function shownLayers(state: PanelState): string {
  const layers = shownSource(state)?.selection.layers ?? [];
  return layers.map(({ id }) => id).join();
}

export function selectionChoices(state: PanelState): SelectionChoices {
  return state.forSelection?.layers === shownLayers(state) ? state.forSelection.choices : NO_CHOICES;
}

function withChoices(state: PanelState, changes: SelectionChoices): PanelState {
  const { source, joinUnlike } = { ...selectionChoices(state), ...changes };
  return { ...state, forSelection: { layers: shownLayers(state), choices: { source, joinUnlike } } };
}

export function currentPicking(picked: PanelState["picked"], source: PreviewSource | null): Picking {
  return picked && source ? carriedOver(picked.picking, picked.source, source) : NOTHING_PICKED;
}

/** Whether the user's last act on this art was a pick, which Ctrl Z then takes back before any merge. */
export function canUnpick(state: PanelState): boolean {
  const [{ picked }, source] = [state, shownSource(state)];
  return picked?.earlier !== undefined && source !== null && isNumberedAlike(picked.source.artwork, source.artwork);
}

/** The two ends of a stretch are one step, and a stretch that is given up half way is none. */
function afterPick(state: PanelState, picking: Picking): Picked | null {
  const [{ picked }, source] = [state, shownSource(state)];
  if (!source) return null;
  const before = currentPicking(picked, source);
  if (before.begunAt === null) return { picking, source, earlier: picked };
  const earlier = picked?.earlier ?? null;
  const isGivenUp = picking.begunAt === null && picking.stretch === before.stretch && picking.pins === before.pins;
  return isGivenUp ? earlier : { picking, source, earlier };
}

/** Combine removes layers, so it holds only for those that it was ticked for. A stored one is for the first. */
function withCombineScoped(state: PanelState): PanelState {
  const { chosen, merge } = state;
  const layers = shownLayers(state);
  if (state.combined === null) return chosen.combine && layers !== "" ? { ...state, combined: layers } : state;
  const combine = state.combined === layers;
  const mayComeBack = combine || merge.phase !== "none";
  return {
    ...state,
    chosen: combine === chosen.combine ? chosen : { ...chosen, combine },
    combined: mayComeBack ? state.combined : null,
  };
}

/** What is said about a merge holds only for the art that it was tried on, and the user can select other at any time. */
function afterSelection(merge: MergePhase, isOtherArt: boolean, source: PreviewSource): MergePhase {
  if (merge.phase !== "writing" && isOtherArt) return NO_MERGE;
  const { revision } = source.selection;
  if (!("revision" in merge)) return merge;
  return (merge.revision ?? revision) === revision ? { ...merge, revision } : NO_MERGE;
}

function afterEdit(merge: MergePhase, revises: boolean): MergePhase {
  if (merge.phase === "merged") return { phase: "again", revision: merge.revision, revises };
  return merge.phase === "writing" || merge.phase === "again" ? merge : NO_MERGE;
}
