/** The globals that Figma declares for the sandbox, and the part of `figma` that a vector plugin can use. */
import { type Font, MIXED } from "./layers";
import { demand } from "./networks";
import { demandFonts, isInInstance } from "./node-api";
import type { PluginRun, Toast } from "./plugin-run";

const TOAST_LENGTH = 100;
const NARROWEST_WINDOW = 70;

/** A copy of what survives the trip to or from the window or storage. */
export function copyMessage(value: unknown): unknown {
  demand(typeof value !== "symbol", "in postMessage: Cannot unwrap symbol");
  if (typeof value === "function") return undefined;
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copyMessage);
  const kind = Object.prototype.toString.call(value);
  if (kind === "[object Uint8Array]") return new Uint8Array(value as Uint8Array);
  demand(kind === "[object Object]", `in postMessage: Cannot send ${kind}`);
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, copyMessage(field)]));
}

function createUi(run: PluginRun): object {
  return run.expose({
    ...run.events.methods(["message"]),
    postMessage(message: unknown) {
      demand(run.window, "in postMessage: No UI to send a message to");
      const copy = copyMessage(message);
      run.later(() => run.options.onMessage?.(copy));
    },
    close: () => void (run.window = null),
    resize(width: number, height: number) {
      demand(run.window, "in resize: No UI to resize");
      demand(
        [width, height].every((side) => Number.isInteger(side) && side >= 0),
        "in resize: Expected whole numbers",
      );
      run.window = { ...run.window, width: Math.max(width, NARROWEST_WINDOW), height };
      run.options.onResize?.(run.window.width, height);
    },
  });
}

function createStorage(run: PluginRun): object {
  const { storage, scene } = run.document;
  const access = (action: () => unknown) =>
    run.answerLater(() => {
      demand(scene.behaviour.storageWorks, "Cannot access client storage");
      return action();
    });
  return run.expose({
    getAsync: (key: string) => access(() => copyMessage(storage.get(key))),
    setAsync: (key: string, value: unknown) => access(() => void storage.set(key, copyMessage(value))),
  });
}

function notify(run: PluginRun, message: string, options: Partial<Toast> = {}): object {
  const { button } = options;
  const toast: Toast = {
    message: message.slice(0, TOAST_LENGTH),
    error: options.error ?? false,
    timeout: options.timeout ?? (options.error && run.document.scene.behaviour.errorToastsStay ? Infinity : 3000),
    button: button && { text: button.text, action: () => run.enter(button.action) },
    cancelled: false,
  };
  run.toasts.push(toast);
  run.options.onNotify?.(toast);
  return run.expose({ cancel: () => void (toast.cancelled = true) });
}

function triggerUndo(run: PluginRun): void {
  const { scene, currentPage } = run.document;
  const { triggerUndo: reach, undoLosesSelection } = scene.behaviour;
  if (reach === (scene.hasUncommitted ? "committed" : "uncommitted")) return;
  scene.undo();
  if (undoLosesSelection) scene.set(currentPage, { selection: [] }, false);
}

function createFigma(run: PluginRun): object {
  const { document } = run;
  const { scene } = document;
  return run.expose({
    ...run.events.methods(["run", "close", "selectionchange", "currentpagechange", "stylechange"]),
    command: run.options.command ?? "",
    mixed: MIXED,
    ui: createUi(run),
    clientStorage: createStorage(run),
    parameters: run.expose(run.events.methods(["input"])),
    root: run.expose({
      get children() {
        return document.pages.map((id) => run.node(id));
      },
    }),
    get currentPage() {
      return run.node(document.currentPage);
    },
    showUI(html: string, options: object = {}) {
      demand(!run.window, "The host does not know what a second window does to the first");
      const window = { width: 300, height: 200, visible: true, themeColors: false, ...options };
      demand([window.width, window.height].every(Number.isInteger), "in showUI: Expected whole numbers");
      run.window = window;
      run.options.onShowUI?.(html, run.window);
    },
    notify: (message: string, options?: Partial<Toast>) => notify(run, message, options),
    closePlugin(message?: string) {
      if (message !== undefined) notify(run, message);
      run.close();
    },
    commitUndo() {
      run.hasCommitted = true;
      scene.commit();
    },
    triggerUndo: () => triggerUndo(run),
    variables: run.expose({ getVariableByIdAsync: (id: string) => run.answerLater(() => ({ id })) }),
    loadFontAsync: ({ family, style }: Font) =>
      run.answerLater(() => {
        demand(!document.brokenFonts.has(family), "in loadFontAsync: Failed to fetch");
        run.loadedFonts.add(`${family} ${style}`);
      }),
    getImageByHash(hash: string) {
      const size = document.images.get(hash);
      return size ? run.expose({ hash, getSizeAsync: () => run.answerLater(() => ({ ...size })) }) : null;
    },
    group: (nodes: { id: string }[], parent: { id: string }) =>
      run.write("group", () => {
        demand(nodes.length > 0, "A group cannot be empty");
        const group = scene.insert({ type: "GROUP", name: "Group" }, parent.id);
        nodes.forEach(({ id }, index) => scene.move(id, group, index));
        return run.node(group);
      }),
    flatten: (nodes: { id: string }[], parent?: { id: string }, index?: number) =>
      run.write("flatten", () => {
        demand(nodes.length === 1, "The host flattens one layer at a time");
        demand(scene.find(nodes[0].id) && !isInInstance(run, nodes[0].id), "Failed to apply flatten operation");
        if (scene.behaviour.copyingTextNeedsFonts) demandFonts(run, nodes[0].id);
        return run.node(scene.flatten(nodes[0].id, parent?.id ?? document.currentPage, index));
      }),
  });
}

export function createGlobals(run: PluginRun): Record<string, unknown> {
  const timers: (() => void)[] = [];
  const start = (task: () => void, delay: number | undefined, repeats: boolean, id = timers.length): number => {
    timers[id] = run.later(
      () => {
        if (repeats) start(task, delay, true, id);
        run.enter(task);
      },
      Math.max(delay ?? 0, run.document.scene.behaviour.leastTimerDelay),
    );
    return id + 1;
  };
  const stop = (id: number) => timers[id - 1]?.();
  const log = (...args: unknown[]) => console.log(...args);
  return {
    figma: createFigma(run),
    __html__: run.options.html ?? "",
    __uiFiles__: {},
    setTimeout: (task: () => void, delay?: number) => start(task, delay, false),
    setInterval: (task: () => void, delay?: number) => start(task, delay, true),
    clearTimeout: stop,
    clearInterval: stop,
    fetch: () => Promise.reject(new Error("The manifest allows no network access")),
    console: { log, info: log, warn: log, error: log, assert: () => {}, clear: () => {} },
  };
}
