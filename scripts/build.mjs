/** Builds the named targets, or all that ship: `node scripts/build.mjs [library] [plugin] [ui]`. */
import { buildLibrary } from "./build/library.mjs";
import { buildPlugin } from "./build/plugin.mjs";
import { buildUi } from "./build/ui.mjs";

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
  console.error(`Build failed. ${error.message}`);
  process.exitCode = 1;
}
