/** Builds the named targets, or all that ship: `node scripts/build.mjs [library] [plugin] [ui]`. */
import { buildPlugin } from "./build/plugin.mjs";
import { buildUi } from "./build/ui.mjs";

// The library needs the TypeScript compiler, which takes a second to load. The other targets need not wait for that.
const buildLibrary = async () => (await import("./build/library.mjs")).buildLibrary();
/** @type {Record<string, () => Promise<void>>} */
const TARGETS = { library: buildLibrary, plugin: buildPlugin, ui: buildUi };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TARGETS);
try {
  for (const name of names) {
    if (!Object.hasOwn(TARGETS, name)) {
      throw new Error(`There is no target "${name}". Choose from: ${Object.keys(TARGETS).join(", ")}.`);
    }
    await TARGETS[name]();
  }
} catch (error) {
  console.error(`Build failed. ${/** @type {Error} */ (error).message}`);
  process.exitCode = 1;
}
