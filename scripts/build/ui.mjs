/** Writes the plugin's window as one file: Figma loads no script, style or worker beside it. */
import { join } from "node:path";
import { build, transform } from "esbuild";
import { checkClassNames } from "./class-names.mjs";
import { ROOT, writeProjectFile } from "./files.mjs";
import { licenseComment } from "./licenses.mjs";

/**
 * The component library marks one style sheet as global with a "!" that only its own build tool knows.
 * @type {import("esbuild").Plugin}
 */
const globalStyleImports = {
  name: "global-style-imports",
  setup(bundler) {
    bundler.onResolve({ filter: /^!.*\.css$/ }, ({ path, resolveDir }) => ({ path: join(resolveDir, path.slice(1)) }));
  },
};

const MINIFIED = { minify: true, target: "es2020" };
const OPTIONS = /** @type {const} */ ({
  absWorkingDir: ROOT,
  bundle: true,
  target: MINIFIED.target,
  write: false,
  outdir: "dist",
});

export async function buildUi() {
  const worker = await build({ ...OPTIONS, ...MINIFIED, entryPoints: ["ui/work/worker.ts"] });
  // Minified afterwards. While bundling, esbuild would shorten class names to letters that differ only by case.
  const { outputFiles, metafile } = await build({
    ...OPTIONS,
    entryPoints: ["ui/main.tsx"],
    define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
    plugins: [globalStyleImports],
    metafile: true,
  });
  /** @param {"css" | "js"} loader */
  const minified = async (loader) => {
    const [{ text }] = outputFiles.filter(({ path }) => path.endsWith(`.${loader}`));
    return (await transform(text, { ...MINIFIED, loader })).code;
  };
  const [css, script] = await Promise.all([minified("css"), minified("js")]);
  checkClassNames(css);
  writeProjectFile(
    "dist/ui.html",
    `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>Bezier Merge</title><style>${css}</style></head>
<body><script>${script}${licenseComment(metafile)}</script></body>
</html>
`,
  );
}
