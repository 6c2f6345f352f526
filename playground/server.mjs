/** Serves the playground and the built plugin, to this machine only. */
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { basename, extname, join } from "node:path";
import { build } from "esbuild";
import { ROOT } from "../scripts/build/files.mjs";

/** @type {Record<string, string>} */
const TYPES = { ".js": "text/javascript", ".css": "text/css", ".html": "text/html" };

/** What Figma gives a plugin's window: its colours, and Inter, which is wider than the fonts that stand in for it. */
export function figmaTheme() {
  /** @type {(name: string, encoding: BufferEncoding) => string} */
  const read = (name, encoding) => readFileSync(createRequire(import.meta.url).resolve(name), encoding);
  // The component library's copy has the colours one element below where Figma puts them.
  const colors = read("@create-figma-plugin/ui/css/theme.css", "utf8").replaceAll(":root .", ".");
  const inter = read("@fontsource-variable/inter/files/inter-latin-wght-normal.woff2", "base64");
  return `${colors}@font-face { font-family: Inter; font-weight: 100 900; src: url(data:font/woff2;base64,${inter}) }`;
}

/** Port 0 takes any that is free. Resolves to the address and a way to stop. */
export async function servePlayground(port = 0) {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: ["playground/main.tsx"],
    bundle: true,
    format: "esm",
    jsx: "automatic",
    jsxImportSource: "preact",
    outdir: "out",
    write: false,
  });
  // Read at each request, so that a new build of the plugin needs only a reload.
  const onDisk = ["playground/index.html", "dist/plugin.js", "dist/ui.html"];
  /** @type {Map<string, () => string | Buffer>} */
  const files = new Map([["theme.css", figmaTheme]]);
  for (const path of onDisk) files.set(basename(path), () => readFileSync(join(ROOT, path)));
  for (const { path, text } of outputFiles) files.set(basename(path), () => text);

  const server = createServer((request, response) => {
    const name = (request.url ?? "/").split("?")[0].slice(1) || "index.html";
    const file = files.get(name);
    if (!file) return void response.writeHead(404).end("Not found");
    try {
      const content = file();
      response.writeHead(200, {
        "Content-Type": `${TYPES[extname(name)]}; charset=utf-8`,
        "Cache-Control": "no-store",
      });
      response.end(content);
    } catch {
      response.writeHead(500).end(`${name} is missing. Run npm run build.`);
    }
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://localhost:${address.port}/`, close: () => server.close().closeAllConnections() };
}
