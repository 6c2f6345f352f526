/** Writes the plugin's window as one file: Figma loads no script, style or worker beside it. */
import { join } from "node:path";
import { build } from "esbuild";
import { ROOT, writeProjectFile } from "./files.mjs";
import { licenseComment } from "./licenses.mjs";

/** The component library marks one style sheet as global with a "!" that only its own build tool knows. */
const globalStyleImports = {
  name: "global-style-imports",
  setup(bundler) {
    bundler.onResolve({ filter: /^!.*\.css$/ }, ({ path, resolveDir }) => ({ path: join(resolveDir, path.slice(1)) }));
  },
};

const OPTIONS = { absWorkingDir: ROOT, bundle: true, minify: true, target: "es2020", write: false, outdir: "dist" };

export async function buildUi() {
  const worker = await build({ ...OPTIONS, entryPoints: ["ui/work/worker.ts"] });
  const { outputFiles, metafile } = await build({
    ...OPTIONS,
    entryPoints: ["ui/main.tsx"],
    define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
    plugins: [globalStyleImports],
    metafile: true,
  });
  const textOf = (extension) => outputFiles.find(({ path }) => path.endsWith(extension)).text;
  writeProjectFile(
    "dist/ui.html",
    `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>Bezier Merge</title><style>${textOf(".css")}</style></head>
<body><script>${textOf(".js")}${licenseComment(metafile)}</script></body>
</html>
`,
  );
}
