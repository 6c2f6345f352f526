/** Writes the published library: one ES module for each entry, and types that resolve under both NodeNext and Bundler. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import ts from "typescript";
import { ROOT, writeProjectFile } from "./files.mjs";
import { licenseComment } from "./licenses.mjs";
import { withoutPauses } from "./without-pauses.mjs";

/** By the name in dist/, the module in shared/. */
const ENTRIES = { index: "index", svgo: "svg/svgo" };
const TYPES = join(ROOT, "dist/types");

/** @param {string} module */
const sourceOf = (module) => join(ROOT, `shared/${module}.ts`);

export async function buildLibrary() {
  for (const [name, module] of Object.entries(ENTRIES)) {
    const { outputFiles, metafile } = await build({
      absWorkingDir: ROOT,
      entryPoints: [sourceOf(module)],
      bundle: true,
      format: "esm",
      target: "es2020",
      write: false,
      metafile: true,
      plugins: [withoutPauses],
    });
    writeProjectFile(`dist/${name}.js`, outputFiles[0].text + licenseComment(metafile));
  }
  writeTypes();
}

function writeTypes() {
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
  const program = ts.createProgram(Object.values(ENTRIES).map(sourceOf), {
    ...options,
    composite: false,
    noEmit: false,
    // Checking is for `npm run typecheck`, and would take most of the build's time.
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: join(ROOT, "shared"),
    outDir: TYPES,
  });

  rmSync(TYPES, { recursive: true, force: true });
  const { diagnostics } = program.emit(undefined, (path, text) => ts.sys.writeFile(path, withExtensions(text)));
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  for (const [name, module] of Object.entries(ENTRIES)) {
    writeProjectFile(`dist/${name}.d.ts`, `export * from "./types/${module}.js";\n`);
  }
}

/**
 * NodeNext finds a relative import only by its full name.
 * @param {string} declarations
 */
function withExtensions(declarations) {
  return declarations.replace(/(from |import\()"(\.\.?\/[^"]+)"/g, '$1"$2.js"');
}
