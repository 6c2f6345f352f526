/** What people get: the package from a tarball and from a git URL, and the zip. All are made from a fresh copy. */
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "../../scripts/build/files.mjs";
import { npm } from "../../scripts/npm.mjs";
import { mergeNetwork } from "../../shared";
import { drawingsOf } from "../../support/artwork/drawings";
import { flattened, traced } from "../../support/artwork/forms";
import { curvesIn, dataIn, RING, svg } from "../svg/art";

const NOT_SOURCE = [".git", "node_modules", "dist", "release", "out"];
const { name, version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const scratch = mkdtempSync(join(tmpdir(), "bezier-merge-"));
const copy = join(scratch, "copy");

const node = (args: string[], cwd: string) => execFileSync(process.execPath, args, { cwd, encoding: "utf8" });
const git = (...args: string[]) => execFileSync("git", args, { cwd: copy, stdio: "pipe" });

beforeAll(() => {
  cpSync(ROOT, copy, { recursive: true, filter: (path) => !NOT_SOURCE.includes(relative(ROOT, path)) });
  git("init");
  git("add", ".");
  const anonymous = ["user.name=Test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  git(...anonymous.flatMap((setting) => ["-c", setting]), "commit", "--no-verify", "--message", "Copy");
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"), "junction");
  npm(["pack"], copy);
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test("the published library, which has no pauses, gives what the source gives", async () => {
  const published = await import(pathToFileURL(join(copy, "dist/index.js")).href);
  const designs = [...drawingsOf("material", 3), ...drawingsOf("emoji", 3)].map(({ network }) => network);
  const settings = [
    { mode: "clean", tolerance: "auto", liveCorners: true },
    { mode: "clean", tolerance: 2, joints: "G2" },
    { mode: "fewest-points", joints: "G2" },
    { mode: "one-curve", degree: 5 },
  ] as const;
  for (const network of designs.flatMap((design) => [flattened(design), traced(design)])) {
    for (const options of settings)
      expect(published.mergeNetwork(network, options)).toEqual(mergeNetwork(network, options));
  }
});

/** The parabola y = x² in two halves, and a line with a needless point. */
const PROGRAM = `
import { MergeError, mergeNetwork, mergePath, mergeSegments } from "bezier-merge";
import { bezierMerge } from "bezier-merge/svgo";

const halves = [[[-1, 1], [-0.5, 0], [0, 0]], [[0, 0], [0.5, 0], [1, 1]]];
const { controlPoints } = mergeSegments(halves, { degree: 2 });
const vertices = [0, 1, 2].map((x) => ({ x, y: 0 }));
const { report } = mergeNetwork({ vertices, segments: [{ start: 0, end: 1 }, { start: 1, end: 2 }] }, { tolerance: 0.1 });
let code = "";
try {
  // @ts-expect-error There is no such continuity.
  mergeSegments(halves, { degree: 2, start: "C9" });
} catch (error) {
  if (error instanceof MergeError) code = error.code;
}
const [{ d }, { name }] = [mergePath("M0 0h1h1", { mode: "clean" }), bezierMerge({ tolerance: 1 })];
console.log(JSON.stringify({ middle: controlPoints[1], segments: report.segmentsAfter, code, d, name }));
`;

describe.each([
  ["tarball", join(copy, `${name}-${version}.tgz`)],
  ["git", `git+${pathToFileURL(copy)}`],
])("the package installed from %s", (source, address) => {
  const project = join(scratch, source);
  const installed = (path: string) => readFileSync(join(project, "node_modules", name, path), "utf8");

  beforeAll(() => {
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), '{ "type": "module" }');
    npm(["install", "--prefer-offline", address], project);
  });

  test("holds the built plugin, and brings no other package", () => {
    const manifest = JSON.parse(installed("manifest.json"));
    expect(installed(manifest.main)).toContain("figma.showUI");
    expect(installed(manifest.ui)).toContain("Largest deviation");
    expect(readdirSync(join(project, "node_modules")).filter((entry) => !entry.startsWith("."))).toEqual([name]);
  });

  test("is a typed library that works", () => {
    writeFileSync(join(project, "program.ts"), PROGRAM);
    node(
      [
        join(ROOT, "node_modules/typescript/bin/tsc"),
        "--strict",
        "--skipDefaultLibCheck",
        "--module",
        "nodenext",
        "program.ts",
      ],
      project,
    );
    expect(JSON.parse(node(["program.js"], project))).toEqual({
      middle: [expect.closeTo(0, 9), expect.closeTo(-1, 9)],
      segments: 1,
      code: "invalid-option",
      d: "M0 0h2",
      name: "bezierMerge",
    });
  });

  test("cleans a folder through SVGO's command, with the config in the docs", () => {
    const config = /```js\n(.*?)```/s.exec(installed("docs/svg.md"))![1];
    writeFileSync(join(project, "svgo.config.mjs"), config);
    mkdirSync(join(project, "icons"));
    writeFileSync(join(project, "icons/ring.svg"), `\ufeff${svg(`\r\n<path d="${RING}"/><text>a</text>`)}`);
    writeFileSync(join(project, "icons/torn.svg"), svg('<path id="torn" d="M0 0L5"/><path d="M0 0h1h1"/>'));
    const command = [join(ROOT, "node_modules/svgo/bin/svgo.js"), "--recursive", "--folder", "icons"];
    const { status, stderr } = spawnSync(process.execPath, command, { cwd: project, encoding: "utf8" });

    const [ring, torn] = ["ring", "torn"].map((icon) => readFileSync(join(project, `icons/${icon}.svg`), "utf8"));
    expect(status).toBe(0);
    expect(curvesIn(dataIn(ring)[0])).toHaveLength(4);
    expect(ring).toContain("<text>a</text>");
    expect(dataIn(torn)).toEqual(["M0 0L5", "M0 0h2"]);
    expect(stderr).toMatch(/torn\.svg: <path id="torn"> stays/);
  });
});

test("the listing gets an icon and a cover of the sizes that Figma asks for", () => {
  node(["--import", "tsx", "scripts/pictures/listing.ts"], copy);
  const sizes = ["icon", "cover"].map((picture) => {
    const png = readFileSync(join(copy, `release/${picture}.png`));
    return [png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)];
  });
  expect(sizes).toEqual([
    ["PNG", 128, 128],
    ["PNG", 1920, 1080],
  ]);
});

test("the zip holds one folder with all that the manifest names, and the steps to import it", () => {
  node(["scripts/package.mjs"], copy);
  const files = unzipSync(readFileSync(join(copy, `release/${name}-${version}.zip`)));
  const text = (path: string) => strFromU8(files[`${name}/${path}`]);
  const manifest = JSON.parse(text("manifest.json"));
  for (const path of [manifest.main, manifest.ui, "LICENSE"]) {
    expect(text(path)).toBe(readFileSync(join(copy, path), "utf8"));
  }
  expect(text("README.txt")).toContain("Import plugin from manifest");
  expect(Object.keys(files).filter((path) => !path.startsWith(`${name}/`))).toEqual([]);
});
