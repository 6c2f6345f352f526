/** Measures in a process of its own, where no code is compiled yet and the peak of memory is that of the one task. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { ROOT } from "../../scripts/build/files.mjs";
import type { TASKS } from "./process-tasks";

const SCRIPT = join(ROOT, "out/process-tasks.mjs");
let isBuilt = false;

export function inNewProcess<Name extends keyof typeof TASKS>(
  name: Name,
  input: Parameters<(typeof TASKS)[Name]>[0],
): Awaited<ReturnType<(typeof TASKS)[Name]>> & { megabytes: number } {
  const entryPoints = [join(ROOT, "test/bench/process-tasks.ts")];
  const options = { entryPoints, outfile: SCRIPT, external: ["svgo"] };
  if (!isBuilt) buildSync({ ...options, bundle: true, platform: "node", format: "esm" });
  isBuilt = true;
  return JSON.parse(execFileSync(process.execPath, [SCRIPT, name], { input: JSON.stringify(input), encoding: "utf8" }));
}
