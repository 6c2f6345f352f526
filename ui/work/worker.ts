/** The worker's entry. It works in slices too, so that a newer job replaces an older one without a cold restart. */
import { runJobHere, type WorkerReply, type WorkerRequest } from "./job-events";
import type { Cancel } from "./slices";

let cancel: Cancel | null = null;

function reply(message: WorkerReply): void {
  postMessage(message);
}

onmessage = ({ data: { ticket, job } }: MessageEvent<WorkerRequest>): void => {
  cancel?.();
  cancel = job && runJobHere(job, (event) => reply({ ticket, event }));
};
reply("started");
