/** Writes the published library: one ES module, and types that resolve under both NodeNext and Bundler. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { ROOT, writeProjectFile } from "./files.mjs";
import { licenseComment } from "./licenses.mjs";

const ENTRY = join(ROOT, "shared/index.ts");
const TYPES = join(ROOT, "dist/types");

export async function buildLibrary() {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [ENTRY],
    bundle: true,
    format: "esm",
    target: "es2020",
    write: false,
    metafile: true,
  });
  writeProjectFile("dist/index.js", outputFiles[0].text + licenseComment(metafile));
  await writeTypes();
}

async function writeTypes() {
  // The compiler takes a second to load, which the other targets need not wait for.
  const { default: ts } = await import("typescript");
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
  const program = ts.createProgram([ENTRY], {
    ...options,
    composite: false,
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: join(ROOT, "shared"),
    outDir: TYPES,
  });

  rmSync(TYPES, { recursive: true, force: true });
  const { diagnostics } = program.emit(undefined, (path, text) => ts.sys.writeFile(path, withExtensions(text)));
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  writeProjectFile("dist/index.d.ts", 'export * from "./types/index.js";\n');
}

/** NodeNext finds a relative import only by its full name. */
function withExtensions(declarations) {
  return declarations.replace(/(from |import\()"(\.\.?\/[^"]+)"/g, '$1"$2.js"');
}
