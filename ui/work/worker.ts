/** The worker's entry. It works in slices too, so that a newer job replaces an older one without a cold restart. */
import { runJobHere, type WorkerReply, type WorkerRequest } from "./job-events";
import type { Cancel } from "./slices";
import { warmUp } from "./warm-up";

let cancel: Cancel | null = null;

function reply(message: WorkerReply): void {
  postMessage(message);
}

onmessage = ({ data: { ticket, job } }: MessageEvent<WorkerRequest>): void => {
  cancel?.();
  cancel =
    job &&
    runJobHere(job, (event) => {
      reply({ ticket, event });
      if (event.type === "job-done") cancel = warmUp(job);
    });
};
reply("started");
