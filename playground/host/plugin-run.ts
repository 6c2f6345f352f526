/** One run of a plugin on a document, from launch until it is closed. */
import type { HostDocument } from "./document";
import { type Engine, runInPage } from "./engine";
import { Events } from "./events";
import { copyMessage, createGlobals } from "./figma-api";
import { demand } from "./networks";
import { createNodeApi } from "./node-api";

export interface HostWindow {
  readonly width: number;
  readonly height: number;
  readonly visible: boolean;
  readonly themeColors: boolean;
}

export interface Toast {
  readonly message: string;
  readonly error: boolean;
  readonly timeout: number;
  readonly button?: { readonly text: string; readonly action: () => void };
  cancelled: boolean;
}

export interface LaunchOptions {
  readonly command?: string;
  readonly parameters?: Record<string, unknown>;
  /** The user is still typing in Quick Actions: the command starts with `start()`. */
  readonly awaitsParameters?: boolean;
  /** The text of the manifest's `ui` file. */
  readonly html?: string;
  /** Those of the manifest's `relaunchButtons`. Default: any. */
  readonly relaunchCommands?: readonly string[];
  /** Default: the JavaScript engine that runs the host. */
  readonly engine?: Engine;
  readonly onShowUI?: (html: string, window: HostWindow) => void;
  readonly onResize?: (width: number, height: number) => void;
  readonly onNotify?: (toast: Toast) => void;
  /** A message for the window, without the `pluginMessage` wrapper. */
  readonly onMessage?: (message: unknown) => void;
  readonly onClose?: () => void;
}

export class PluginRun {
  readonly events: Events;
  readonly toasts: Toast[] = [];
  /** The name of each write to the document that the plugin has tried, in order. */
  readonly writes: string[] = [];
  /** The id of each layer whose network the plugin has read, once for each time. */
  readonly networkReads: string[] = [];
  /** Each property that it has read of a type without it, such as "LINE.cornerRadius". */
  readonly missingReads = new Set<string>();
  /** By family and style, such as "Inter Regular". */
  readonly loadedFonts = new Set<string>();
  /** The write with this index in `writes` fails. */
  failingWrite: number | null = null;
  failure = "The write was refused";
  /** Late writes that have been called for, and have yet to land. */
  pendingWrites = 0;
  window: HostWindow | null = null;
  hasCommitted = false;
  closed = false;
  private isClosing = false;
  private readonly nodes = new Map<string, object>();
  private readonly exposed = new WeakSet<object>();
  private readonly unsubscribe: () => void;

  constructor(
    readonly document: HostDocument,
    source: string,
    readonly options: LaunchOptions,
  ) {
    demand(!/\bimport\s*\(|<!--|-->/.test(source), "Figma refuses a script with an import call or an HTML comment");
    this.events = new Events(this);
    this.unsubscribe = document.scene.subscribe((change) => this.events.observe(change));
    const engine = options.engine ?? runInPage;
    this.later(() => engine(source, createGlobals(this), (value) => this.exposed.has(value)));
    if (!options.awaitsParameters) this.start(options.parameters);
  }

  start(parameters?: Record<string, unknown>): void {
    this.later(() => this.events.emit("run", { command: this.options.command ?? "", parameters }));
  }

  /** Types into a parameter in Quick Actions. `result` receives the plugin's suggestions or error. */
  typeParameter(key: string, query: string, result: object): void {
    this.later(() => this.events.emit("input", { key, query, parameters: {}, result: this.expose(result) }));
  }

  /** Sends a message from the window, without the `pluginMessage` wrapper. */
  postMessage(message: unknown): void {
    const copy = copyMessage(message);
    this.later(() => this.events.emit("message", copy, { origin: "null" }));
  }

  /** Ends the run, as the plugin or its user may at any time. The `close` handlers get this one task. */
  close(): void {
    if (this.isClosing) return;
    this.isClosing = true;
    this.events.emit("close");
    this.closed = true;
    this.window = null;
    this.unsubscribe();
    this.document.scene.commit();
    this.options.onClose?.();
  }

  // The rest is for the host's own modules.

  /** Schedules a task that is dropped if the plugin closes first. */
  later(task: () => void, delay = 0): () => void {
    return this.document.clock.schedule(() => this.enter(task), delay);
  }

  enter(callback: () => void): void {
    if (!this.closed) callback();
  }

  answerLater<Value>(answer: () => Value): Promise<Value> {
    return new Promise<void>((resolve) => this.later(resolve)).then(answer);
  }

  /** Makes an object part of the API: the plugin holds it by reference, and it throws once the plugin has closed. */
  expose<Api extends object>(api: Api): Api {
    const checkOpen = () => demand(!this.closed, "The plugin has been closed");
    const proxy = new Proxy(api, {
      get: (target, name) => (name === "then" ? undefined : (checkOpen(), Reflect.get(target, name))),
      set: (target, name, value) => {
        checkOpen();
        demand(this.nodes.has(Reflect.get(target, "id") as string), `The host cannot set ${String(name)}`);
        return Reflect.set(target, name, value);
      },
    });
    this.exposed.add(proxy);
    return proxy;
  }

  node(id: string): object {
    if (!this.nodes.has(id)) this.nodes.set(id, this.expose(createNodeApi(this, id)));
    return this.nodes.get(id)!;
  }

  write<Result>(name: string, edit: () => Result): Result {
    const { scene } = this.document;
    if (scene.behaviour.triggerUndo === "committed" && !this.hasCommitted) scene.reopen();
    scene.author = "plugin";
    try {
      demand(this.writes.push(name) - 1 !== this.failingWrite, this.failure);
      return edit();
    } catch (error) {
      throw new Error(`in ${name}: ${(error as Error).message}`, { cause: error });
    } finally {
      scene.author = "user";
    }
  }

  writeAsync(name: string, edit: () => void): Promise<void> {
    const { asyncWrites, writesOutliveClose } = this.document.scene.behaviour;
    if (asyncWrites === "late") {
      this.pendingWrites++;
      return new Promise<void>((resolve) => {
        this.document.clock.schedule(() => {
          this.pendingWrites--;
          if (!this.closed) resolve();
          else if (writesOutliveClose) this.write(name, edit);
        });
      }).then(() => this.write(name, edit));
    }
    try {
      this.write(name, edit);
    } catch (error) {
      return Promise.reject(error);
    }
    return asyncWrites === "early" ? this.answerLater(() => {}) : Promise.resolve();
  }
}
