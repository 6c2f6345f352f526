/** The plugin under SVGO's command, which writes files in place. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { ROOT } from "../../scripts/build/files.mjs";
import { dataIn, svg } from "./art";

function runOnFolder(listed: string, files: Record<string, string | Buffer>) {
  const folder = mkdtempSync(join(tmpdir(), "bezier-merge-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [config, plugin] = [join(folder, "svgo.config.mjs"), pathToFileURL(join(ROOT, "shared/svg/svgo.ts"))];
  writeFileSync(config, `import { bezierMerge } from "${plugin}"; export default { plugins: [${listed}] };`);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const command = ["--import", "tsx", "node_modules/svgo/bin/svgo.js", "--config", config, "--folder", folder];
  const { status, stderr } = spawnSync(process.execPath, command, { cwd: ROOT, encoding: "utf8" });
  return { status, stderr, read: (name: string) => readFileSync(join(folder, name)) };
}

test("files that are not UTF-8 stay as they are and are named, and the rest of the folder is written", () => {
  // A long file is read last, when the others are already open for writing.
  const latin = Buffer.from(svg(`<text>Café</text><!--${"x".repeat(1_200_000)}-->`), "latin1");
  const files = { "a.svg": svg('<path d="M0 0h1h1"/>'), "y.svg": latin, "z.svg": latin };
  const { status, stderr, read } = runOnFolder("bezierMerge()", files);
  expect(status).toBe(1);
  expect(dataIn(read("a.svg").toString())).toEqual(["M0 0h2"]);
  expect(stderr).not.toContain("makes the plugin");
  for (const name of ["y.svg", "z.svg"]) {
    expect(stderr).toContain(`${name}: SVGO would destroy the text`);
    expect(read(name).equals(latin)).toBe(true);
  }
});

test("a plugin that is listed uncalled is named as the cause", () => {
  expect(runOnFolder("bezierMerge", { "a.svg": svg("") }).stderr).toMatch(/properties of null.*\[bezierMerge\(\)\]/s);
});
