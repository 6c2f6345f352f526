/** Finds what the switches that are off would do. That can take seconds, so it waits until the preview is there. */
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Offers, Selection, Settings } from "../../shared/job/protocol/types";
import type { JobRunner } from "./job-runner";
import type { PreviewJob } from "./point-budget";

const NO_OFFERS: Offers = {};

/** `selection` is null where nothing is to be offered. The runner has one job at a time, so it must be idle. */
export function useOffers(runner: JobRunner, selection: Selection | null, settings: Settings, isIdle: boolean): Offers {
  const { mode, source, tidyLayers, liveStrokes } = settings;
  // No other setting starts the search again, or the offers would come and go under a slider.
  const job = useMemo(
    (): PreviewJob | null =>
      selection && mode === "clean"
        ? { selection, settings, picks: { pinned: {}, only: null }, wantsOffers: true }
        : null,
    [selection, mode, source, tidyLayers, liveStrokes],
  );
  const [found, setFound] = useState<{ job: PreviewJob; offers: Offers } | null>(null);
  const isFound = found?.job === job;

  useLayoutEffect(() => {
    if (!job || !isIdle || isFound) return;
    return runner.run(job, (event) => event.type === "offers" && setFound({ job, offers: event.offers }));
  }, [runner, job, isIdle, isFound]);

  return found && isFound ? found.offers : NO_OFFERS;
}
