/** The panel with paths selected. Merge sends the very result that is shown, and only while it is the current one. */
import { Button } from "@create-figma-plugin/ui";
import type { ComponentChildren, JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { autoJoinDistance } from "../shared/job/settings";
import type { Job, JobResult, Settings } from "../shared/job/types";
import { Controls, ModeSwitch } from "./controls/controls";
import { CopyButton } from "./copy-button";
import { isMergeKey } from "./keys";
import { mergeNotices, type Notice, previewNotices, unchangedAdvice } from "./model/notices";
import { currentPicking, type PanelAction, type PanelState } from "./model/panel-state";
import { hasEndsToJoin, withJoins } from "./model/path-graph";
import { NOTHING_PICKED, picksOf } from "./model/picking";
import { settingsInForce } from "./model/settings-in-force";
import type { Source } from "./model/source";
import { NoticeList } from "./notice-list";
import { Preview, type PreviewHandle } from "./preview/preview";
import { send } from "./sandbox";
import { Summary } from "./summary";
import { useWindowEvent } from "./use-window-event";
import type { JobRunner } from "./work/job-runner";
import { usePreview } from "./work/use-preview";

interface WorkspaceProps {
  runner: JobRunner;
  state: PanelState;
  source: Source;
  dispatch(action: PanelAction): void;
  undoButton: ComponentChildren;
}

export function Workspace({ runner, state, source, dispatch, undoButton }: WorkspaceProps): JSX.Element {
  const { selection, artwork, graph: unjoined } = source;
  const { chosen, chosenForSize, picked, reading } = state;
  const previewHandle = useRef<PreviewHandle>(null);
  const change = (changes: Partial<Settings>): void => dispatch({ type: "change", changes });

  const picking = useMemo(() => currentPicking(picked, artwork), [picked, artwork]);
  const canJoin = hasEndsToJoin(unjoined, selection.size);
  const inForce = useMemo(
    () => settingsInForce(chosen, chosenForSize, selection.size, canJoin),
    [chosen, chosenForSize, selection, canJoin],
  );
  const { settings } = inForce;

  // Art that has just been merged is not previewed again until asked: a second pass would add its own deviation.
  const isMerged = state.merge.phase === "merged";
  const job = useMemo(
    (): Job | null => (isMerged ? null : { selection, settings, picks: picksOf(picking, artwork) }),
    [isMerged, selection, settings, picking, artwork],
  );
  const preview = usePreview(runner, job);
  const { status, shown } = preview;
  const current = status.phase === "ready" && !reading && state.merge.phase !== "writing" ? status.result : null;

  const joins = shown?.joins.length ? shown.joins : null;
  const joinDistance = settings.joinDistance === "auto" ? autoJoinDistance(selection.size) : settings.joinDistance;
  const graph = useMemo(
    () => (joins ? withJoins(unjoined, joins, joinDistance) : unjoined),
    [unjoined, joins, joinDistance],
  );

  function merge(): void {
    if (!current?.changed) return;
    dispatch({ type: "merge-sent" });
    send({ type: "merge", revision: selection.revision, result: current, settings });
    // The button is about to be disabled, and must not take the focus with it.
    previewHandle.current?.focus();
  }

  useWindowEvent("keydown", (event) => {
    if (!isMergeKey(event)) return;
    event.preventDefault();
    merge();
  });

  const notices: Notice[] = [
    ...mergeNotices(state.merge),
    ...(status.phase === "failed" ? [{ tone: "error", text: status.message } as const] : []),
    ...(isMerged ? [] : previewNotices(selection, inForce, graph.hasClosedPath, shown)),
  ];

  return (
    <>
      <ModeSwitch settings={settings} onChange={change} />
      <Preview
        handle={previewHandle}
        graph={graph}
        bounds={source.bounds}
        result={shown}
        isMerged={isMerged}
        isBusy={reading || state.merge.phase === "writing" || (!isMerged && status.phase === "working")}
        picking={isMerged ? NOTHING_PICKED : picking}
        onPick={(next) => dispatch({ type: "pick", picking: next })}
      />
      <Summary
        preview={preview}
        merge={state.merge}
        reading={reading}
        advice={unchangedAdvice(settings, picking.stretch !== null)}
        onInspect={(place, deviation) => previewHandle.current?.inspect(place, deviation)}
      />
      <NoticeList notices={notices} onChange={change} />
      <Controls
        settings={settings}
        selection={selection}
        canJoin={canJoin}
        previewedDegree={highestDegree(shown)}
        onChange={change}
      />
      <div class="actions">
        {settings.mode === "one-curve" && (
          <div class="actions-aside">
            <CopyButton curves={current?.curves ?? []} />
          </div>
        )}
        {undoButton}
        <Button disabled={!current?.changed} title="Merge (Enter)" onClick={({ detail }) => detail <= 1 && merge()}>
          Merge
        </Button>
      </div>
    </>
  );
}

function highestDegree(result: JobResult | null): number {
  return (result?.curves ?? []).reduce((highest, { controlPoints }) => Math.max(highest, controlPoints.length - 1), 0);
}
