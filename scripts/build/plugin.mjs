/** Writes the script that runs in Figma's sandbox, and refuses one that Figma would refuse. */
import { build } from "esbuild";
import { ROOT, writeProjectFile } from "./files.mjs";
import { licenseComment } from "./licenses.mjs";

/** Figma searches the script's text for these, even inside strings and comments. */
const REFUSED_TEXT = /\bimport\s*\(|<!--|-->/;

export async function buildPlugin() {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: ["plugin/main.ts"],
    bundle: true,
    // Newer syntax has failed in the sandbox, and so has esbuild's lowering of async functions for older targets.
    target: "es2017",
    // There are no async generators. Unless told so, esbuild wraps every yield* in a helper, whose garbage causes pauses.
    supported: { "async-generator": true },
    // Drops the comments of libraries, one of which holds text that Figma refuses.
    minifyWhitespace: true,
    write: false,
    metafile: true,
  });
  const script = outputFiles[0].text + licenseComment(metafile);
  checkSandboxScript(script);
  writeProjectFile("dist/plugin.js", script);
}

/** @param {string} script */
function checkSandboxScript(script) {
  const found = REFUSED_TEXT.exec(script);
  if (!found) return;
  const around = script.slice(Math.max(0, found.index - 60), found.index + 60);
  throw new Error(`Figma refuses a script that holds "${found[0]}". Reword this: ${around}`);
}
