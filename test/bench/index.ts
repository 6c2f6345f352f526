/** `npm run bench` runs every part, or those named after `--`. With `--write` it puts their figures into the docs. */
import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { format } from "prettier";
import { ROOT, writeProjectFile } from "../../scripts/build/files.mjs";
import { benchFirstPass } from "./cold";
import { benchCurvature } from "./curvature";
import { benchFinished } from "./finished";
import { benchLargeInputs, benchMergeSegments, benchQuickJs } from "./growth";
import { benchLiveCorners } from "./live-corners";
import { benchLiveStrokes } from "./live-strokes";
import { benchNeighbours } from "./neighbours";
import { benchPanel } from "./panel";
import { benchPeers } from "./peers";
import { benchPictures } from "./pictures";
import { IS_SAMPLE } from "./sample";
import { benchSandbox } from "./sandbox";
import { benchSvgFiles } from "./svg-files";
import { markdownOf, type Tables, withTables } from "./tables";
import { benchTidyLayers } from "./tidy-layers";
import { benchTracers } from "./tracers";

const PARTS: Record<string, () => Tables | Promise<Tables>> = {
  // A child process inherits the peak memory of its parent, so the parts that measure it run while that is small.
  large: benchLargeInputs,
  neighbours: benchNeighbours,
  pictures: benchPictures,
  tidy: benchTidyLayers,
  tracers: benchTracers,
  finished: benchFinished,
  peers: benchPeers,
  cold: benchFirstPass,
  curvature: benchCurvature,
  corners: benchLiveCorners,
  strokes: benchLiveStrokes,
  segments: benchMergeSegments,
  svg: benchSvgFiles,
  quickjs: benchQuickJs,
  sandbox: benchSandbox,
  panel: benchPanel,
};

const writes = process.argv.includes("--write");
const wanted = process.argv.slice(2).filter((word) => word !== "--write" && word !== "--sample");
const unknown = wanted.find((name) => !(name in PARTS));
if (unknown) {
  console.error(`The benchmark has no part "${unknown}". Choose from: ${Object.keys(PARTS).join(", ")}.`);
  process.exit(1);
}
if (writes && IS_SAMPLE) {
  console.error("The figures of a sample do not belong in the docs. Leave out --sample.");
  process.exit(1);
}

async function report(tables: Tables): Promise<void> {
  for (const [name, rows] of Object.entries(tables)) console.log(`\n${name}\n\n${markdownOf(rows)}`);
  if (!writes) return;
  const docs = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
  const unplaced = new Set(Object.keys(tables));
  for (const path of ["README.md", ...docs.map((name) => `docs/${name}`)]) {
    const page = readFileSync(join(ROOT, path), "utf8");
    for (const name of unplaced) if (page.includes(`<!-- bench: ${name} -->`)) unplaced.delete(name);
    const updated = withTables(page, tables);
    if (updated !== page) writeProjectFile(path, await format(updated, { parser: "markdown" }));
  }
  if (unplaced.size > 0) throw new Error(`No page has a place for these tables: ${[...unplaced].join(", ")}.`);
}

await report({
  machine: [{ Processor: cpus()[0].model.trim(), Cores: availableParallelism(), Node: process.version }],
});
for (const name of Object.keys(PARTS).filter((part) => wanted.length === 0 || wanted.includes(part))) {
  const start = performance.now();
  try {
    await report(await PARTS[name]());
    console.log(`\nThe part "${name}" took ${Math.round((performance.now() - start) / 1000)} s.`);
  } catch (error) {
    console.error(`\nThe part "${name}" failed, and the others go on.`, error);
    process.exitCode = 1;
  }
}
