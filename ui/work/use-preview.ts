/** Keeps a preview of the latest job. Its result counts as current only for the very job that it was made from. */
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { JobResult } from "../../shared/job/protocol/types";
import { type EarlyLayers, earlyLayersOf } from "../model/early-layers";
import type { JobEvent } from "./job-events";
import type { JobRunner } from "./job-runner";
import type { PreviewJob } from "./point-budget";
import type { Cancel } from "./slices";

export type PreviewStatus =
  /** `done` is null until the work has taken long enough to show, and `draft` comes with the first finished layers. */
  | { readonly phase: "working"; readonly done: number | null; readonly draft?: EarlyLayers }
  | { readonly phase: "ready"; readonly result: JobResult }
  | { readonly phase: "cancelled" }
  | { readonly phase: "failed"; readonly message: string };

export interface PreviewState {
  readonly status: PreviewStatus;
  /** What to draw: the current result or, so that a slider does not flicker, the last one while the next is made. */
  readonly shown: JobResult | null;
  cancel(): void;
  retry(): void;
}

const STARTING: PreviewStatus = { phase: "working", done: null };

export function usePreview(runner: JobRunner, job: PreviewJob | null): PreviewState {
  const [latest, setLatest] = useState<{ job: PreviewJob; status: PreviewStatus } | null>(null);
  const [attempt, setAttempt] = useState(0);
  const finished = useRef<{ job: PreviewJob; result: JobResult } | null>(null);
  const stop = useRef<Cancel | null>(null);

  useLayoutEffect(() => {
    if (!job) return;
    let draft: EarlyLayers | undefined;
    stop.current = runner.run({ ...job, showsLayers: true }, (event) => {
      if (event.type === "offers") return;
      if (event.layers) draft = earlyLayersOf(job.selection.layers, [...(draft?.finished ?? []), ...event.layers]);
      setLatest({ job, status: statusAfter(event, draft) });
    });
    return stop.current;
  }, [runner, job, attempt]);

  const status = latest && latest.job === job ? latest.status : STARTING;
  if (job && status.phase === "ready") finished.current = { job, result: status.result };
  else if (status.phase !== "working" || finished.current?.job.selection !== job?.selection) finished.current = null;

  return {
    status,
    shown: finished.current?.result ?? null,
    cancel() {
      stop.current?.();
      if (job) setLatest({ job, status: { phase: "cancelled" } });
    },
    retry() {
      setLatest(null);
      setAttempt(attempt + 1);
    },
  };
}

function statusAfter(event: JobEvent, draft?: EarlyLayers): PreviewStatus {
  if (event.type === "job-progress") return { phase: "working", done: event.done, draft };
  if (event.type === "job-done") return { phase: "ready", result: event.result };
  return { phase: "failed", message: event.message };
}
