/** Zips the built plugin for a designer, who unpacks it and imports it into Figma with no Node. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { ROOT, writeProjectFile } from "./build/files.mjs";
import { importSteps } from "./import-steps.mjs";

/** @param {string} path */
const read = (path) => readFileSync(join(ROOT, path));
const { name, version } = JSON.parse(read("package.json").toString());
const manifest = JSON.parse(read("manifest.json").toString());

/** @type {Record<string, Uint8Array>} */
const files = Object.fromEntries(
  ["manifest.json", manifest.main, manifest.ui, "LICENSE"].map((path) => [path, read(path)]),
);
files["README.txt"] = strToU8(
  `${manifest.name} ${version}\n\n${importSteps("manifest.json in this folder")}\n\n` +
    "Keep this folder where it is: Figma reads the plugin from it each time.\n",
);

const zip = `release/${name}-${version}.zip`;
writeProjectFile(zip, zipSync({ [name]: files }, { level: 9 }));
console.log(`Wrote ${zip}`);
