/** The playground as `npm start` serves it: art in, merged art out. */
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Locator } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { ROOT } from "../../scripts/build/files.mjs";
import { SAMPLES } from "../../playground/samples";
import { networkOfPath } from "../../playground/svg/path-network";
import { arc } from "../ui/drawings";
import { distanceFromCircle, sagitta } from "./circle";
import { browserSession } from "./drivers/session";

const session = browserSession();
const HALF_CIRCLE = `M${arc(180).vertices.map(({ x, y }) => `${x} ${y}`)}`;
/** For art 200 px wide. Merging and rounding share it. */
const AUTO_TOLERANCE = 0.5;

function dropFile(target: Locator, name: string, content: string): Promise<void> {
  return target.evaluate(
    (element, file) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([file.content], file.name));
      element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    { name, content },
  );
}

test("the start script says how to import the plugin, and where the playground is", async () => {
  const server = spawn(process.execPath, ["scripts/start.mjs"], { cwd: ROOT, env: { ...process.env, PORT: "0" } });
  onTestFinished(() => void server.kill());
  let printed = "";
  server.stdout.on("data", (text) => (printed += text));
  await expect.poll(() => printed).toContain("Ctrl+C");
  expect(printed).toMatch(/Import plugin from manifest.*manifest\.json/s);
  const url = /http:\S+/.exec(printed)![0];
  expect(await (await fetch(`${url}plugin.js`)).text()).toBe(readFileSync(`${ROOT}/dist/plugin.js`, "utf8"));
});

test("every sample gets a preview", async () => {
  const playground = await session.playground();
  for (const name of Object.keys(SAMPLES)) {
    await playground.openSample(name);
    expect(await playground.panel.summary.innerText(), name).toMatch(/→|Already clean/);
  }
});

test.each(["canvas", "panel"])("a file that is dropped on the %s is merged and downloaded", async (place) => {
  const playground = await session.playground();
  const { page, panel } = playground;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg"><path d="${HALF_CIRCLE}" fill="none" stroke="red"/><text/></svg>`;
  await dropFile(
    place === "panel" ? panel.frame.getByRole("main") : page.getByRole("img", { name: "Canvas" }),
    "Arc.svg",
    svg,
  );
  await page.getByText("Left out: text.").waitFor();
  await panel.shows(/^181 →/);
  const { after } = await panel.promised();
  await panel.merge();

  const [download] = await Promise.all([page.waitForEvent("download"), playground.press("Download SVG")]);
  expect(download.suggestedFilename()).toBe("Arc merged.svg");
  const text = readFileSync(await download.path(), "utf8");
  const merged = networkOfPath(/ d="([^"]+)"/.exec(text)![1]);
  expect(text).toContain('stroke="red"');
  expect(text).not.toMatch(/\de-|\.\d{6}/);
  await page.getByText(`${(svg.length / 1000).toFixed(1)} kB → ${text.length} B`).waitFor();
  expect(merged.vertices).toHaveLength(after);
  expect(distanceFromCircle(merged)).toBeLessThanOrEqual(AUTO_TOLERANCE + sagitta(1));
});

test("pasted text that cannot be read is refused with its cause and kept for mending", async () => {
  const playground = await session.playground();
  const pasted = playground.page.getByLabel("Path data or SVG");
  await pasted.fill("M0 0 L10");
  await playground.press("Add pasted");
  expect(await playground.page.getByRole("alert").innerText()).toContain("path data is damaged");
  expect(await pasted.inputValue()).toBe("M0 0 L10");

  await pasted.fill(HALF_CIRCLE);
  await playground.press("Add pasted");
  await playground.panel.shows(/^181 →/);
  expect(await playground.page.getByRole("alert").innerText()).toContain("path data is damaged");
  await playground.press("Dismiss");
  await expect.poll(() => playground.page.getByRole("alert").innerText()).toBe("");
});
