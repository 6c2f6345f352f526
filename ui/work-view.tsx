/** The panel with paths selected. Merge sends the very result that is shown, and only while it is the current one. */
import { Button } from "@create-figma-plugin/ui";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { JobResult, Settings } from "../shared/job/protocol/types";
import { autoJoinDistance } from "../shared/job/settings";
import { Controls, type Fold } from "./controls/controls";
import { ModeSwitch } from "./controls/mode-switch";
import { CopyButton } from "./copy-button";
import { isMergeKey } from "./keys";
import {
  budgetNotices,
  closingNotice,
  mergeNotices,
  type Notice,
  offerNotices,
  previewNotices,
  unchangedAdvice,
} from "./model/notices";
import { isRevising, type PanelAction, type PanelState, selectionChoices } from "./model/panel-state";
import { hasEndsToJoin, withJoins } from "./model/path-graph";
import { hasPicks, NOTHING_PICKED, type Picking, picksOf } from "./model/picking";
import { settingsInForce } from "./model/settings-in-force";
import type { PreviewSource } from "./model/source";
import { NoticeList } from "./notice-list";
import { Preview, type PreviewHandle } from "./preview/preview";
import type { ViewOptions } from "./preview/use-view-options";
import { send } from "./sandbox";
import { Summary } from "./summary";
import { useWindowEvent } from "./use-window-event";
import type { JobRunner } from "./work/job-runner";
import type { PreviewJob } from "./work/point-budget";
import { useOffers } from "./work/use-offers";
import { usePreview } from "./work/use-preview";

const NO_LAYERS: readonly string[] = [];

interface WorkViewProps {
  runner: JobRunner;
  state: PanelState;
  source: PreviewSource;
  picking: Picking;
  /** Esc has been pressed once, with picks or a number of points to lose. */
  isAboutToClose: boolean;
  viewOptions: ViewOptions;
  fold: Fold;
  dispatch(action: PanelAction): void;
  undoButton: ComponentChildren;
}

export function WorkView(props: WorkViewProps): JSX.Element {
  const { runner, state, source, picking, fold, dispatch } = props;
  const { selection, graph: unjoined } = source;
  const { chosen, chosenForSize, reading } = state;
  const { pins, stretch } = picking;
  const isHalfPicked = picking.begunAt !== null;
  const previewHandle = useRef<PreviewHandle>(null);
  const change = (changes: Partial<Settings>): void => dispatch({ type: "change", changes });

  const canJoin = hasEndsToJoin(unjoined, selection.size);
  const choices = selectionChoices(state);
  const inForce = useMemo(
    () => settingsInForce({ ...chosen, ...choices }, chosenForSize, selection.size, canJoin),
    [chosen, choices, chosenForSize, selection, canJoin],
  );
  const { settings } = inForce;

  // Art that has just been merged is not previewed again until asked: a second pass would add its own deviation.
  const isMerged = state.merge.phase === "merged";
  // In One curve it is the degree that counts points.
  const mostPoints = settings.mode === "one-curve" ? null : state.mostPoints;
  // Keep a copy changes only what is written, so the preview is not made again for it.
  const shaping = JSON.stringify({ ...settings, keepCopy: null });
  const job = useMemo(
    (): PreviewJob | null =>
      isMerged ? null : { selection, settings, mostPoints, picks: picksOf({ pins, stretch }, source) },
    [isMerged, source, shaping, mostPoints, pins, stretch],
  );
  const preview = usePreview(runner, job);
  const { status, shown } = preview;
  const current = status.phase === "ready" && !reading && state.merge.phase !== "writing" ? status.result : null;
  const canMerge = current !== null && current.changed && !isHalfPicked;

  const offers = useOffers(runner, isMerged || stretch ? null : selection, settings, status.phase === "ready");

  const previewed = useRef<{ artCount: number; result: JobResult } | null>(null);
  if (shown) previewed.current = { artCount: state.artCount, result: shown };
  const lastResult = previewed.current?.artCount === state.artCount ? previewed.current.result : null;
  const mergedResult = isMerged ? lastResult : null;

  const joins = shown?.joins.length ? shown.joins : null;
  const joinDistance = settings.joinDistance === "auto" ? autoJoinDistance(selection.size) : settings.joinDistance;
  const graph = useMemo(
    () => (joins ? withJoins(unjoined, joins, joinDistance) : unjoined),
    [unjoined, joins, joinDistance],
  );

  function merge(): void {
    if (!canMerge) return;
    dispatch({ type: "merge-sent" });
    const { revision } = (state.source ?? source).selection;
    send({ type: "merge", revision, result: current, settings, replaces: isRevising(state) });
    // The button is about to be disabled, and must not take the focus with it.
    previewHandle.current?.focus();
  }

  const notices: Notice[] = [
    ...(props.isAboutToClose ? [closingNotice(hasPicks(picking), state.mostPoints)] : []),
    ...mergeNotices(state),
    ...(status.phase === "failed" ? [{ tone: "error", text: status.message } as const] : []),
    ...(status.phase === "ready" ? budgetNotices(status.result, state.mostPoints, settings, stretch !== null) : []),
    ...(isMerged ? [] : previewNotices(selection, inForce, graph.hasClosedPath, shown, mostPoints)),
    ...offerNotices(offers, lastResult),
  ];

  const isPreviewComing = !isMerged && state.merge.phase !== "writing" && (reading || status.phase === "working");
  useWindowEvent("keydown", (event) => {
    if (!isMergeKey(event)) return;
    event.preventDefault();
    if (isPreviewComing && !isHalfPicked) dispatch({ type: "early-enter", earlyEnter: "waiting" });
    else merge();
  });
  useLayoutEffect(() => {
    if (state.earlyEnter !== "waiting" || isPreviewComing) return;
    // As with a command that has no panel, nothing but the paths may change unseen.
    const mustBeRead = Boolean(current?.alsoChanges.length) || notices.some(({ tone }) => tone === "warning");
    if (canMerge && !mustBeRead) merge();
    else dispatch({ type: "early-enter", earlyEnter: canMerge ? "held" : null });
  });

  // By its text, since a notice can go or move while the pointer rests on it.
  const [pointedText, setPointedText] = useState<string | null>(null);
  const pointed = notices.find(({ text }) => text === pointedText);
  if (pointedText !== null && !pointed) setPointedText(null);

  return (
    <>
      <ModeSwitch settings={settings} onChange={change} />
      <Preview
        handle={previewHandle}
        graph={graph}
        source={source}
        pointedAt={pointed?.layerIds ?? NO_LAYERS}
        options={props.viewOptions}
        result={shown}
        draft={status.phase === "working" ? status.draft : undefined}
        isMerged={isMerged}
        isBusy={reading || state.merge.phase === "writing" || (!isMerged && status.phase === "working")}
        picking={isMerged ? { ...NOTHING_PICKED, pins } : picking}
        onPick={(next) => dispatch({ type: "pick", picking: next })}
      />
      <Summary
        preview={preview}
        merge={state.merge}
        reading={reading}
        isMergeWaiting={state.earlyEnter === "waiting"}
        isHalfPicked={isHalfPicked}
        hasPart={stretch !== null}
        advice={unchangedAdvice(settings, stretch !== null)}
        onDropPart={() => dispatch({ type: "unpick" })}
        onInspect={(place, deviation) => previewHandle.current?.inspect(place, deviation)}
      />
      <NoticeList
        notices={notices}
        onChange={change}
        onPoint={setPointedText}
        onShow={(ids) => previewHandle.current?.zoomToLayers(ids)}
      />
      <Controls
        settings={settings}
        selection={selection}
        canJoin={canJoin}
        result={shown}
        curves={(shown ?? mergedResult)?.curves ?? []}
        used={lastResult}
        budget={{ mostPoints, setMostPoints: (count) => dispatch({ type: "limit-points", mostPoints: count }) }}
        fold={fold}
        onChange={change}
      />
      <div class="actions">
        {settings.mode === "one-curve" && (
          <div class="actions-aside">
            <CopyButton curves={(current ?? mergedResult)?.curves ?? []} />
          </div>
        )}
        {props.undoButton}
        <Button disabled={!canMerge} title="Merge (Enter)" onClick={({ detail }) => detail <= 1 && merge()}>
          Merge
        </Button>
      </div>
    </>
  );
}
