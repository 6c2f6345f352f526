/** The built plugin, run in QuickJS on a simulated file, with the test in the place of its window. */
import { readFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import {
  type Behaviour,
  CONTRARY,
  HostDocument,
  type LaunchOptions,
  LIKELY,
  ManualClock,
  PluginRun,
} from "../../../playground/host";
import { type Engine, runInPage } from "../../../playground/host/engine";
import { createQuickJsSandbox, type QuickJsSandbox } from "../../../playground/host/quickjs";
import type { SandboxMessage, WindowMessage } from "../../../shared/job/protocol/messages";
import { SelectionGatherer } from "../../../shared/job/protocol/selection-messages";
import type { Job, JobResult, Picks, Selection, Settings } from "../../../shared/job/protocol/types";
import { runJob } from "../../../shared/job/run-job";
import { DEFAULT_SETTINGS } from "../../../shared/job/settings";
import { runToEnd } from "../../../shared/steps";

const SOURCE = readFileSync(new URL("../../../dist/plugin.js", import.meta.url), "utf8");
const MANIFEST = JSON.parse(readFileSync(new URL("../../../manifest.json", import.meta.url), "utf8"));
const NO_PICKS: Picks = { pinned: {}, only: null };

type MergeRequest = Extract<WindowMessage, { type: "merge" }>;

export const HOSTS = [
  ["likely", LIKELY],
  ["contrary", CONTRARY],
] as const;

export interface SessionOptions extends LaunchOptions {
  /** False: the window never starts. */
  readonly windowWorks?: boolean;
  /** True: as in Figma, the script is compiled for this run, in a context of its own. */
  readonly compilesAnew?: boolean;
}

/** Far quicker than QuickJS, and its time goes by steps of work, so that the plugin pauses often and always alike. */
export const STEADY_ENGINE: Engine = (source, globals, isApi) => {
  let now = 0;
  runInPage(source, { ...globals, Date: Object.assign(class {}, { now: () => now++ }) }, isApi);
};

export function newFile(behaviour: Partial<Behaviour> = {}): HostDocument {
  return new HostDocument({ behaviour, clock: new ManualClock(setImmediate) });
}

export class Session {
  /** Only one plugin runs at a time, so each launch frees the engine of the one before. */
  private static latest: Session | null = null;
  readonly plugin: PluginRun;
  readonly clock: ManualClock;
  readonly received: SandboxMessage[] = [];
  /** The last that has arrived whole. */
  selection!: Selection;
  private readonly gatherer = new SelectionGatherer();
  /** Set by a test to keep the hidden window from answering. */
  holdsJobs = false;

  private constructor(
    readonly file: HostDocument,
    readonly sandbox: QuickJsSandbox,
    { windowWorks = true, ...options }: SessionOptions,
  ) {
    this.clock = file.clock as ManualClock;
    this.plugin = new PluginRun(file, SOURCE, {
      engine: sandbox.engine,
      relaunchCommands: MANIFEST.relaunchButtons.map(({ command }) => command),
      onShowUI: () => windowWorks && this.send({ type: "ready" }),
      onMessage: (message) => this.receive(message as SandboxMessage),
      ...options,
    });
  }

  /** Launches a command without running any of it yet. */
  static async launch(file: HostDocument, options: SessionOptions): Promise<Session> {
    Session.latest?.plugin.close();
    Session.latest?.sandbox.dispose();
    return (Session.latest = new Session(
      file,
      await createQuickJsSandbox({ isShared: !options.compilesAnew }),
      options,
    ));
  }

  /** Runs a command, by default the panel's, until all is at rest. */
  static async run(file: HostDocument, options: SessionOptions = { command: "open" }): Promise<Session> {
    const session = await Session.launch(file, options);
    await session.clock.run();
    return session;
  }

  send(message: WindowMessage): void {
    this.plugin.postMessage(message);
  }

  all<Type extends SandboxMessage["type"]>(type: Type): Extract<SandboxMessage, { type: Type }>[] {
    return this.received.filter((message) => message.type === type) as never;
  }

  get canUndo(): boolean {
    return this.all("can-undo").at(-1)?.canUndo ?? false;
  }

  /** The answers to "merge" and "undo", in order. */
  get answers(): SandboxMessage[] {
    return this.received.filter(({ type }) => ["merged", "stale", "failed"].includes(type));
  }

  get toast(): string | undefined {
    return this.plugin.toasts.at(-1)?.message;
  }

  /** The message that the panel would send on a click of Merge. One from an earlier selection replaces the last merge. */
  preview(changes: Partial<Settings> = {}, picks: Partial<Picks> = {}, selection = this.selection): MergeRequest {
    const settings = { ...DEFAULT_SETTINGS, mode: "fewest-points" as const, tolerance: 0.5, ...changes };
    const result = runToEnd(runJob({ selection, settings, picks: { ...NO_PICKS, ...picks } }));
    return {
      type: "merge",
      revision: this.selection.revision,
      result,
      settings,
      replaces: selection !== this.selection,
    };
  }

  async ask(message: WindowMessage): Promise<void> {
    this.send(message);
    await this.clock.run();
  }

  /** Previews and merges. Throws unless the sandbox says that it merged. */
  async merge(changes: Partial<Settings> = {}, picks: Partial<Picks> = {}): Promise<JobResult> {
    const request = this.preview(changes, picks);
    await this.ask(request);
    const answer = this.answers.at(-1);
    if (answer?.type !== "merged") throw new Error(`The merge was answered with ${JSON.stringify(answer)}`);
    return request.result;
  }

  answerHeldJob(): void {
    this.holdsJobs = false;
    this.answer(this.all("run-job").at(-1)!.job);
  }

  private receive(message: SandboxMessage): void {
    this.received.push(message);
    if (message.type === "layers" || message.type === "selection")
      this.selection = this.gatherer.add(message) ?? this.selection;
    if (message.type === "run-job" && !this.holdsJobs) this.answer(message.job);
  }

  private answer(job: Job): void {
    try {
      this.send({ type: "job-done", result: runToEnd(runJob(job)) });
    } catch (error) {
      this.send({ type: "job-failed", message: (error as Error).message });
    }
  }
}

/** Selects layers and opens the panel on them. */
export function openOn(file: HostDocument, ids: readonly string[]): Promise<Session> {
  file.select(ids);
  return Session.run(file);
}
