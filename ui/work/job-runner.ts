/**
 * Runs one job at a time off the window's event loop. Figma does not promise plugins a worker, so jobs run here in
 * slices until one has reported that it started, and again if it fails.
 */
import { sendInPieces } from "../../shared/job/protocol/selection-messages";
import type { Selection } from "../../shared/job/protocol/types";
import { type JobListener, runJobHere, type WorkerReply, type WorkerRequest } from "./job-events";
import type { PreviewJob } from "./point-budget";
import { type Cancel, runInSlices } from "./slices";

/** The bundled text of worker.ts, put here by the build. */
declare const WORKER_SOURCE: string;

interface RunningJob {
  readonly ticket: number;
  readonly job: PreviewJob;
  readonly listener: JobListener;
  stop: Cancel;
}

export class JobRunner {
  private worker: Worker | null = null;
  private running: RunningJob | null = null;
  private selectionInWorker: Selection | null = null;
  private tickets = 0;

  constructor() {
    // The blob's URL is never revoked: doing so has kept workers from starting in Figma.
    this.startWorker([
      () => URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" })),
      () => `data:text/javascript;charset=utf-8,${encodeURIComponent(WORKER_SOURCE)}`,
    ]);
  }

  /** Drops the job before it. A job that was dropped or cancelled is never heard from again. */
  run(job: PreviewJob, listener: JobListener): Cancel {
    this.running?.stop();
    const running: RunningJob = { ticket: ++this.tickets, job, listener, stop() {} };
    this.running = running;
    this.dispatch();
    return () => {
      if (this.running !== running) return;
      running.stop();
      this.running = null;
    };
  }

  private dispatch(): void {
    const { running, worker } = this;
    if (!running) return;
    running.stop();
    const { ticket, job } = running;
    running.stop = worker ? this.runIn(worker, running) : runJobHere(job, (event) => this.receive({ ticket, event }));
  }

  private runIn(worker: Worker, { ticket, job: { selection, ...job } }: RunningJob): Cancel {
    const post = (request: WorkerRequest): void => worker.postMessage(request);
    const start = (): void => {
      this.selectionInWorker = selection;
      post({ ticket, job });
    };
    let stopSending: Cancel | null = null;
    if (selection === this.selectionInWorker) start();
    else {
      this.selectionInWorker = null;
      stopSending = runInSlices(sendInPieces(selection, post), {
        onProgress() {},
        onDone: start,
        onError: (error) => reportError(error),
      });
    }
    return () => {
      stopSending?.();
      post({ ticket, job: null });
    };
  }

  private receive({ ticket, event }: Exclude<WorkerReply, "started">): void {
    const { running } = this;
    if (running?.ticket !== ticket) return;
    if (event.type !== "job-progress") this.running = null;
    running.listener(event);
  }

  private startWorker([makeUrl, ...otherWays]: (() => string)[]): void {
    if (!makeUrl) return;
    let worker: Worker;
    try {
      worker = new Worker(makeUrl());
    } catch {
      return this.startWorker(otherWays);
    }
    worker.onmessage = ({ data }: MessageEvent<WorkerReply>) => {
      if (data === "started") this.useWorker(worker);
      else this.receive(data);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      worker.terminate();
      if (this.worker === worker) this.useWorker(null);
      else this.startWorker(otherWays);
    };
  }

  private useWorker(worker: Worker | null): void {
    this.worker = worker;
    this.selectionInWorker = null;
    this.dispatch();
  }
}
