/** The panel: it follows the sandbox's messages, remembers the settings, and shows the view for the state at hand. */
import { Button } from "@create-figma-plugin/ui";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useReducer, useState } from "preact/hooks";
import type { Settings } from "../shared/job/protocol/types";
import { EmptyView } from "./empty-view";
import { isMergeKey, isUndoKey } from "./keys";
import { mergeNotices } from "./model/notices";
import { canUnpick, currentPicking, initialState, nextState, shownSource } from "./model/panel-state";
import { hasPicks } from "./model/picking";
import { NoticeList } from "./notice-list";
import { useViewOptions } from "./preview/use-view-options";
import { ResizeGrip } from "./resize-grip";
import { listen, send } from "./sandbox";
import { useWindowEvent } from "./use-window-event";
import { inbox } from "./work/inbox";
import type { JobRunner } from "./work/job-runner";
import { WorkView } from "./work-view";

interface PanelProps {
  runner: JobRunner;
  remembered: Settings;
  chosenForSize?: number;
}

export function Panel({ runner, remembered, chosenForSize }: PanelProps): JSX.Element {
  const [state, dispatch] = useReducer(nextState, initialState(remembered, chosenForSize));
  const { chosen } = state;
  const source = shownSource(state);
  const canUndo = state.canUndo && state.merge.phase !== "writing";
  const picking = useMemo(() => currentPicking(state.picked, source), [state.picked, source]);
  const hasArt = source !== null && source.selection.layers.length > 0;
  // A stored Combine removes layers, and must not be out of sight.
  const [isUnfolded, setUnfolded] = useState(remembered.combine);
  const viewOptions = useViewOptions();
  /** The state in which Esc was pressed once. Whatever happens next withdraws the question. */
  const [askedIn, setAskedIn] = useState<typeof state | null>(null);

  useLayoutEffect(() => listen(inbox(dispatch)), []);
  // Keys reach the window only once it has the focus, which Figma is not known to give it.
  useLayoutEffect(() => window.focus(), []);
  useLayoutEffect(() => {
    // At once, since the window can be closed at any moment and gets no warning.
    if (chosen !== remembered) send({ type: "save-settings", settings: chosen });
  }, [chosen, remembered]);

  function undo(): void {
    if (!canUndo) return;
    dispatch({ type: "undo-sent" });
    send({ type: "undo" });
  }

  /** Closing would lose the picks and a number of points, which nothing stores. */
  function escape(): void {
    const hasUnstored = hasPicks(picking) || (hasArt && state.mostPoints !== null);
    if (state.earlyEnter === "waiting") dispatch({ type: "early-enter", earlyEnter: null });
    else if (picking.begunAt !== null) dispatch({ type: "unpick" });
    else if (hasUnstored && state.merge.phase !== "merged" && askedIn !== state) setAskedIn(state);
    else send({ type: "close" });
  }

  useWindowEvent("keydown", (event) => {
    if (event.key === "Escape" && !event.isComposing && !event.repeat) escape();
    else if (isUndoKey(event) && canUnpick(state)) dispatch({ type: "unpick" });
    else if (isUndoKey(event)) undo();
    else if (isMergeKey(event) && !hasArt && state.reading) dispatch({ type: "early-enter", earlyEnter: "waiting" });
  });
  useWindowEvent("blur", () => dispatch({ type: "left" }));

  const undoButton = canUndo && (
    <Button secondary title="Take back the last merge (Ctrl or ⌘ Z)" onClick={undo}>
      Undo
    </Button>
  );

  return (
    <main class="panel">
      <h1 class="for-screen-readers">Bezier Merge</h1>
      {hasArt ? (
        <WorkView
          runner={runner}
          state={state}
          source={source}
          picking={picking}
          dispatch={dispatch}
          undoButton={undoButton}
          isAboutToClose={askedIn === state}
          viewOptions={viewOptions}
          fold={{ isUnfolded, setUnfolded }}
        />
      ) : (
        <>
          <EmptyView reading={state.reading} skipped={source?.selection.skipped ?? []} />
          <NoticeList notices={mergeNotices(state)} onChange={(changes) => dispatch({ type: "change", changes })} />
          <div class="actions">
            {undoButton}
            <Button disabled>Merge</Button>
          </div>
        </>
      )}
      <ResizeGrip />
    </main>
  );
}
