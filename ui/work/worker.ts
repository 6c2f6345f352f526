/** The worker's entry. It works in slices too, so that a newer job replaces an older one without a cold restart. */
import { SelectionGatherer } from "../../shared/job/protocol/selection-messages";
import type { Selection } from "../../shared/job/protocol/types";
import { runJobHere, type WorkerReply, type WorkerRequest } from "./job-events";
import type { Cancel } from "./slices";
import { warmUp } from "./warm-up";

const gatherer = new SelectionGatherer();
let selection: Selection | null = null;
let cancel: Cancel | null = null;

function reply(message: WorkerReply): void {
  postMessage(message);
}

onmessage = ({ data }: MessageEvent<WorkerRequest>): void => {
  cancel?.();
  if ("type" in data) selection = gatherer.add(data);
  if ("type" in data || !data.job || !selection) return;
  const job = { ...data.job, selection };
  cancel = runJobHere(job, (event) => {
    reply({ ticket: data.ticket, event });
    if (event.type === "job-done" || event.type === "offers") cancel = warmUp(job);
  });
};
reply("started");
