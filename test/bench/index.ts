/** `npm run bench` runs every part, or those named after `--`. With `--write` it puts the figures into the docs. */
import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { format } from "prettier";
import { ROOT, writeProjectFile } from "../../scripts/build/files.mjs";
import { drawContactSheet } from "./contact-sheet";
import { benchCurvature } from "./curvature";
import { benchLargeInputs, benchMergeSegments, benchQuickJs } from "./growth";
import { benchLiveCorners } from "./live-corners";
import { benchNeighbours } from "./neighbours";
import { benchPanel } from "./panel";
import { benchPeers } from "./peers";
import { benchSandbox } from "./sandbox";
import { benchSvgFiles } from "./svg-files";
import { markdownOf, type Tables, withTables } from "./tables";
import { benchTracers } from "./tracers";

const PARTS: Record<string, () => Tables | Promise<Tables>> = {
  tracers: benchTracers,
  peers: benchPeers,
  sheet: drawContactSheet,
  curvature: benchCurvature,
  corners: benchLiveCorners,
  segments: benchMergeSegments,
  large: benchLargeInputs,
  neighbours: benchNeighbours,
  svg: benchSvgFiles,
  quickjs: benchQuickJs,
  sandbox: benchSandbox,
  panel: benchPanel,
};

const writes = process.argv.includes("--write");
const wanted = process.argv.slice(2).filter((word) => word !== "--write");
const unknown = wanted.find((name) => !(name in PARTS));
if (unknown) {
  console.error(`The benchmark has no part "${unknown}". Choose from: ${Object.keys(PARTS).join(", ")}.`);
  process.exit(1);
}

async function report(tables: Tables): Promise<void> {
  for (const [name, rows] of Object.entries(tables)) console.log(`\n${name}\n\n${markdownOf(rows)}`);
  if (!writes) return;
  const docs = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
  for (const path of ["README.md", ...docs.map((name) => `docs/${name}`)]) {
    const page = readFileSync(join(ROOT, path), "utf8");
    const updated = withTables(page, tables);
    if (updated !== page) writeProjectFile(path, await format(updated, { parser: "markdown" }));
  }
}

await report({
  machine: [{ Processor: cpus()[0].model.trim(), Cores: availableParallelism(), Node: process.version }],
});
for (const name of wanted.length > 0 ? wanted : Object.keys(PARTS)) await report(await PARTS[name]());
