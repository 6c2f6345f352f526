/**
 * Runs a plugin in QuickJS, the engine reported for Figma's sandbox. Data crosses as copies, and API objects and
 * functions by reference. Time is split between the plugin's own code and its calls into the host, copying included.
 */
import {
  newQuickJSWASMModule,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
  RELEASE_SYNC,
} from "quickjs-emscripten";
import type { Engine } from "./engine";
import { MIXED } from "./layers";

/** The other half of the bridge. What JSON cannot hold is written as {$: kind, id}, and both halves keep tables. */
const GUEST = `(call, readBytes, writeBytes) => {
  const mixed = Symbol("figma.mixed"), remotes = new Map(), tags = new WeakMap(), callbacks = [];
  let installed = [];
  const remote = ({ $, id }) => {
    if (!remotes.has(id)) {
      const made = $ === "function" ? (...args) => call("apply", id, "", args) : new Proxy({}, {
        get: (_, name) => (typeof name === "symbol" ? undefined : call("get", id, name)),
        has: (_, name) => call("has", id, name),
        set: (_, name, value) => call("set", id, name, value),
      });
      remotes.set(id, made);
      tags.set(made, { $: "host", id });
    }
    return remotes.get(id);
  };
  const revive = (_, value) => {
    if (value === null || typeof value !== "object" || !("$" in value)) return value;
    if (value.$ === "mixed") return mixed;
    if (value.$ === "number") return Number(value.id);
    if (value.$ === "bytes") return new Uint8Array(readBytes(value.id));
    if (value.$ !== "promise") return remote(value);
    return new Promise((resolve, reject) => call("then", value.id, "", [resolve, (text) => reject(new Error(text))]));
  };
  const replace = (_, value) => {
    if (typeof value === "number") return Number.isFinite(value) ? value : { $: "number", id: String(value) };
    if (typeof value === "symbol") return { $: "mixed" };
    if (typeof value === "function" && !tags.has(value)) tags.set(value, { $: "callback", id: callbacks.push(value) - 1 });
    if (tags.has(value)) return tags.get(value);
    if (value instanceof Uint8Array) return { $: "bytes", id: writeBytes(value.slice().buffer) };
    if (ArrayBuffer.isView(value) || value instanceof Map || value instanceof Set) throw new Error("Cannot unwrap this");
    return value instanceof Error ? value.message : value;
  };
  const decode = (text) => (text.includes('"$"') ? JSON.parse(text, revive) : JSON.parse(text))[0];
  for (const name of ["Function", "eval"]) delete globalThis[name];
  delete Object.hasOwn;
  return {
    decode,
    encode: (value) => JSON.stringify([value], replace).replace(value === undefined ? "null" : "", ""),
    install(globals) {
      installed = Object.keys(globals);
      Object.assign(globalThis, globals);
    },
    uninstall: () => installed.forEach((name) => delete globalThis[name]),
    invoke: ([id, args]) => void callbacks[id](...args),
  };
}`;

/** 256 MB from the start: if memory grows while promise reactions run, the library leaks a context and later aborts. */
const wasmMemory = new WebAssembly.Memory({ initial: 4096, maximum: 32768 });
const QUICKJS = newQuickJSWASMModule(newVariant(RELEASE_SYNC, { wasmMemory }));

export interface QuickJsSandbox {
  readonly engine: Engine;
  /** Milliseconds so far: in all, and the part of that spent in calls to the host. */
  readonly time: { total: number; inHost: number };
  dispose(): void;
}

/** Compiling the plugin takes longer than most tests, so they can share one context, and the script as a function. */
let kept: QuickJSContext | undefined;
const compiled = new Map<string, QuickJSHandle>();

/** Each run of a script has variables of its own. With `isShared`, the sandbox before must have been disposed of. */
export async function createQuickJsSandbox({ isShared = false } = {}): Promise<QuickJsSandbox> {
  const quickJs = await QUICKJS;
  const vm = isShared ? (kept ??= quickJs.newContext()) : quickJs.newContext();
  let isDisposed = false;
  const time = { total: 0, inHost: 0 };
  const shared: unknown[] = [];
  const sharedIds = new Map<unknown, number>();
  const callbacks = new Map<number, (...args: unknown[]) => void>();
  let isApi: (value: object) => boolean;
  let depth = 0;

  const share = (value: unknown): number => {
    if (!sharedIds.has(value)) sharedIds.set(value, shared.push(value) - 1);
    return sharedIds.get(value)!;
  };
  const replace = (_: string, value: unknown): unknown => {
    if (value === MIXED) return { $: "mixed" };
    if (typeof value === "number") return Number.isFinite(value) ? value : { $: "number", id: String(value) };
    if (typeof value === "function") return { $: "function", id: share(value) };
    if (typeof value !== "object" || value === null) return value;
    if (isApi(value)) return { $: "object", id: share(value) };
    if (value instanceof Uint8Array) return { $: "bytes", id: share(value) };
    return value instanceof Promise ? { $: "promise", id: share(value) } : value;
  };
  const revive = (_: string, value: { $?: string; id: number } | null): unknown => {
    if (!value?.$) return value;
    if (value.$ === "mixed") return MIXED;
    if (value.$ === "number") return Number(value.id);
    if (value.$ !== "callback") return shared[value.id];
    if (!callbacks.has(value.id)) callbacks.set(value.id, (...args) => callGuest("invoke", [value.id, args]));
    return callbacks.get(value.id);
  };

  const guestCall = (name: string, argument: QuickJSHandle) => vm.unwrapResult(vm.callMethod(guest, name, [argument]));
  function toGuest(value: unknown): QuickJSHandle {
    if (value === undefined) return vm.undefined;
    if (typeof value === "number") return vm.newNumber(value + 0);
    if (typeof value === "boolean") return value ? vm.true : vm.false;
    // Text that C strings carry whole.
    if (typeof value === "string" && /^[ -~]*$/.test(value)) return vm.newString(value);
    if (value === null) return vm.null;
    return vm.newString(JSON.stringify([value], replace)).consume((text) => guestCall("decode", text));
  }
  const toHost = (handle: QuickJSHandle): unknown =>
    handle === vm.undefined ? undefined : JSON.parse(guestCall("encode", handle).consume(vm.getString), revive)[0];

  function run(source: string): QuickJSHandle {
    const evaluate = (text: string) => vm.unwrapResult(vm.evalCode(text, "plugin.js", { type: "global" }));
    if (!isShared) return evaluate(source);
    if (!compiled.has(source)) compiled.set(source, evaluate(`(function () {${source}\n})`));
    return vm.unwrapResult(vm.callFunction(compiled.get(source)!, vm.undefined));
  }

  /** Like Figma, runs the promise reactions once the outermost call into the sandbox returns. */
  function enter(action: () => void): void {
    if (isDisposed) return;
    if (depth > 0) return action();
    const started = performance.now();
    depth++;
    try {
      action();
      vm.unwrapResult(vm.runtime.executePendingJobs());
    } catch (error) {
      // The library's error holds the whole engine, which a test runner would try to print.
      delete (error as { context?: unknown }).context;
      throw error;
    } finally {
      depth--;
      time.total += performance.now() - started;
    }
  }

  function callGuest(name: string, argument: unknown): void {
    enter(() => inHost(() => toGuest(argument)).consume((handle) => guestCall(name, handle).dispose()));
  }

  function inHost<Result>(action: () => Result): Result {
    const [started, before] = [performance.now(), time.inHost];
    try {
      return action();
    } finally {
      time.inHost = before + performance.now() - started;
    }
  }

  function serve(operation: string, target: object, name: string, value: unknown): unknown {
    if (operation === "get") return Reflect.get(target, name);
    if (operation === "has") return Reflect.has(target, name);
    if (operation === "set") return Reflect.set(target, name, value);
    if (operation === "apply") return (target as (...args: unknown[]) => unknown)(...(value as unknown[]));
    const [resolve, reject] = value as ((outcome: unknown) => void)[];
    return void (target as Promise<unknown>).then(resolve, (error) => reject(error.message));
  }

  const bridge = [
    vm.newFunction("call", (operation, id, name, value = vm.undefined) =>
      inHost(() => {
        const target = shared[vm.getNumber(id)] as object;
        return toGuest(serve(vm.getString(operation), target, vm.getString(name), toHost(value)));
      }),
    ),
    vm.newFunction("readBytes", (id) => vm.newArrayBuffer((shared[vm.getNumber(id)] as Uint8Array).slice().buffer)),
    vm.newFunction("writeBytes", (buffer) =>
      vm.newNumber(share(vm.getArrayBuffer(buffer).consume((bytes) => bytes.value.slice()))),
    ),
  ];
  const guest = vm
    .unwrapResult(vm.evalCode(GUEST))
    .consume((create) => vm.unwrapResult(vm.callFunction(create, vm.undefined, bridge)));

  return {
    time,
    engine(source, globals, isApiObject) {
      isApi = isApiObject;
      callGuest("install", globals);
      enter(() => run(source).dispose());
    },
    dispose() {
      isDisposed = true;
      guestCall("uninstall", vm.undefined).dispose();
      for (const handle of [...bridge, guest]) handle.dispose();
      if (!isShared) vm.dispose();
    },
  };
}
