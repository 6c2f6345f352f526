/** An engine runs a plugin's script with the given globals and the language's own, and no others. */

/** `isApi` tells the objects that the script holds by reference from plain data, which it may be given as a copy. */
export type Engine = (source: string, globals: Record<string, unknown>, isApi: (value: object) => boolean) => void;

/** `Function` is left out because Figma's sandbox is reported not to have it. */
const LANGUAGE_GLOBALS = `undefined NaN Infinity Object Array String Number Boolean Symbol BigInt Math JSON Date RegExp
  Map Set WeakMap WeakSet Promise Proxy Reflect Error TypeError RangeError SyntaxError ReferenceError ArrayBuffer
  DataView Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array Float32Array
  Float64Array parseInt parseFloat isNaN isFinite encodeURIComponent decodeURIComponent`.split(/\s+/);

/** Runs the script in the host's own engine, with every other global shadowed. It is a model, not a security wall. */
export const runInPage: Engine = (source, globals) => {
  const hidden = Object.getOwnPropertyNames(globalThis).filter(
    (name) => /^[a-z_$][\w$]*$/i.test(name) && !LANGUAGE_GLOBALS.includes(name),
  );
  const scope = { ...Object.fromEntries(hidden.map((name) => [name, undefined])), ...globals, globalThis: globals };
  new Function(...Object.keys(scope), `(() => {\n${source}\n})()`)(...Object.values(scope));
};
