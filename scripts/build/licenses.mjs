/** Collects the licences of the packages that are bundled into the plugin, which their terms ask for. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./files.mjs";

/**
 * The licences for an esbuild metafile, as a comment that is safe in a script and in a page.
 * @param {import("esbuild").Metafile} metafile
 */
export function licenseComment({ outputs }) {
  const bundled = Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(bundled.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));
    const file = readdirSync(join(ROOT, folder)).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name}\n\n${file ? readFileSync(join(ROOT, folder, file), "utf8").trim() : license}`;
  });
  return notices.map((notice) => `/*! ${notice.replace(/\*\/|<|>/g, " ")}\n*/\n`).join("");
}
