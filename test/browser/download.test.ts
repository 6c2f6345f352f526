/** The playground's download of an opened file: the same bytes, but for the geometry. */
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { Resvg } from "@resvg/resvg-js";
import { expect, test } from "vitest";
import { distanceBetween } from "../../support/measure";
import { curvesIn, dataIn, points, ring, RING, svg, wave, WAVE } from "../svg/art";
import { browserSession } from "./drivers/session";

const session = browserSession();

/** A string that starts with a space is pasted, and anything else is opened as a file. */
async function open(content: string | Buffer) {
  const playground = await session.playground();
  const { page, panel } = playground;
  if (content[0] === " ") {
    await page.getByLabel("Path data or SVG").fill(content as string);
    await playground.press("Add pasted");
  } else {
    const file = { name: "Art.svg", mimeType: "image/svg+xml", buffer: Buffer.from(content) };
    await page.locator("input[type=file]").setInputFiles(file);
  }
  await panel.shows(/^[\d,]+ →|^Already clean/);
  async function download(): Promise<Buffer> {
    const [saved] = await Promise.all([page.waitForEvent("download"), playground.press("Download SVG")]);
    return readFileSync(await saved.path());
  }
  return { playground, panel, download };
}

const withoutData = (text: string) => text.replace(/\sd=("[^"]*"|'[^']*')/g, "");

/** How many pixels differ clearly between two files, drawn 400 wide. */
function changedPixels(source: string, saved: Buffer): number {
  const options = {
    fitTo: { mode: "width", value: 400 },
    background: "white",
    font: { loadSystemFonts: false },
  } as const;
  const [a, b] = [source, saved.toString()].map((text) => new Resvg(text, options).render().pixels);
  let count = 0;
  for (let at = 0; at < a.length; at += 4)
    count += Number([0, 1, 2].some((k) => Math.abs(a[at + k] - b[at + k]) > 128));
  return count;
}

const FILE = [
  '\ufeff<?xml version="1.0"?>',
  `<!DOCTYPE svg [ <!-- it's > <path> --> <!ENTITY ink "#123"> <!ENTITY tag "<b/>"> ]>`,
  svg(
    [
      '<!-- <path d="M0 0"/> --><style><![CDATA[ g > .dashed { stroke-dasharray: 3 } /* <g> */ ]]></style>',
      '<linearGradient id="fade"><stop stop-color="&ink;"/></linearGradient><text>Café &amp; co</text>',
      `<g transform="rotate(20) scale(2)"><path data-note="a > b" fill='url(#fade)'\r\n  d='${RING.replaceAll(" ", "&#10;")}' /></g>`,
      `<path fill="none" stroke="&ink;" d="M${points(ring(0.8, 5, 5))}ZM9 9h0"><title>Small</title></path>`,
      `<g><path class="dashed" fill="none" stroke="red" d="${WAVE}"/></g><path d="M 1,1 H 3 V 3 Z"/><ellipse cx="190" cy="9" rx="1.99543" ry="1.9937"/>`,
    ].join("\r\n"),
  ),
].join("\r\n");

test.each([
  ["UTF-8", (text) => Buffer.from(text), "utf8"],
  ["UTF-16", (text) => Buffer.from(text, "utf16le"), "utf16le"],
  ["a compressed code page", (text) => gzipSync(Buffer.from(text.slice(1), "latin1")), "latin1"],
])("a file in %s keeps all but its points", async (_, encode, encoding) => {
  const { playground, panel, download } = await open(encode(FILE));
  const source = encoding === "latin1" ? FILE.slice(1) : FILE;
  await panel.merge();
  const text = (await download()).toString(encoding);
  expect(withoutData(text)).toBe(withoutData(source));

  const [, large, small, ...others] = dataIn(text);
  expect(others).toEqual(dataIn(source).slice(3));
  expect(curvesIn(large).length).toBeLessThan(20);
  expect(distanceBetween(curvesIn(large), curvesIn(RING), 0.05)).toBeLessThan(0.25);
  // Each path is rounded within its own tolerance, which is a four-hundredth of its size.
  expect(small).toMatch(/zM9 9h0$/);
  expect(distanceBetween(curvesIn(small).slice(0, -1), curvesIn(`M${points(ring(0.8, 5, 5))}Z`), 0.001)).toBeLessThan(
    0.005,
  );

  await playground.press("Undo");
  expect((await download()).toString(encoding)).toBe(source);
});

test("joined layers become one element, also by a command", async () => {
  const [first, second] = [wave().slice(0, 91), wave().slice(90)];
  const lines = [
    '<g fill="none" stroke="red">',
    `  <polyline id="long" points="${points(first)}"></polyline>`,
    `  <path transform="translate(5)" d="M${points(second.map(([x, y]) => [x - 5, y]))}"/>`,
    '  <line x1="0" y1="0" x2="30" y2="0"/>',
    '  <line x1="30" y1="0" x2="30" y2="20"/>',
    "</g>",
  ];
  const { playground, download } = await open(svg(lines.join("\n")));
  await playground.press("Merge with last settings");
  await expect.poll(async () => (await playground.networks()).length).toBe(2);
  const text = (await download()).toString();
  expect(withoutData(text)).toBe(svg([lines[0], '  <path id="long"></path>', "  <path/>", "</g>"].join("\n")));
  const [joined, corner] = dataIn(text);
  expect(distanceBetween(curvesIn(joined), curvesIn(WAVE), 0.1)).toBeLessThan(0.5);
  expect(corner).toBe("M0 0h30v20");
});

const half = (attributes: string, from: number, content = "") =>
  `<path ${attributes} d="M${points(wave().slice(from, from + 61))}">${content}</path>`;
const gradient = (id: string, color: string) =>
  `<linearGradient id="${id}" gradientUnits="userSpaceOnUse" x2="99"><stop stop-color="red"/><stop offset="1" stop-color="${color}"/></linearGradient>`;

test.each([
  ["a label between them", `${half("", 0)}<text>Road</text>${half("", 60)}`],
  ["a clip", `<clipPath id="k"><circle r="190"/></clipPath>${half("", 0)}${half('clip-path="url(#k)"', 60)}`],
  ["a blend mode", `${half('style="mix-blend-mode:multiply"', 0)}${half("", 60)}`],
  ["links", `<a href="#a">${half("", 0)}</a><a href="#b">${half("", 60)}</a>`],
  ["a title", `${half("", 0)}${half("", 60, "<title>South</title>")}`],
  [
    "a rule that counts them",
    `${half("", 0)}${half("", 60)}<path d="M0 9h99"/><style>path:nth-child(3){stroke:red}</style>`,
  ],
  [
    "unlike gradients",
    `${gradient("a", "yellow")}${gradient("b", "blue")}${half('stroke="url(#a)"', 0)}${half('stroke="url(#b)"', 60)}`,
  ],
])("paths that meet, with %s, are each simplified in place", async (_, content) => {
  const text = svg(`<g fill="none" stroke="blue" stroke-width="9">${content}</g>`);
  const { panel, download } = await open(text);
  await panel.merge();
  const saved = await download();
  expect(withoutData(saved.toString())).toBe(withoutData(text));
  for (const d of dataIn(saved.toString())) expect(curvesIn(d).length).toBeLessThan(10);
  expect(changedPixels(text, saved)).toBe(0);
});

test("lines that become a path get no fill", async () => {
  const text = svg(
    '<g stroke="red" stroke-linecap="round" stroke-linejoin="round"><line x2="90"/><line x1="90" x2="90" y2="90"/></g>',
  );
  const { panel, download } = await open(text);
  await panel.merge();
  const saved = await download();
  expect(saved.toString()).toContain('<path d="M0 0h90v90" fill="none"/></g>');
});

test("combined layers keep their own colours", async () => {
  const text = svg(`<path fill="red" d="${RING}"/><path fill="blue" d="M${points(ring(20, 100, 100))}Z"/>`);
  const { panel, download } = await open(text);
  await panel.toggle("Combine");
  await panel.merge();
  const saved = await download();
  expect(dataIn(saved.toString()).map((d) => curvesIn(d).length)).toEqual([4, 4]);
  expect(changedPixels(text, saved)).toBe(0);
});

test("live corners are saved round, as arcs", async () => {
  const text = svg('<path d="M60 20H100h40a40 40 0 0 1 40 40V180H20V60a40 40 0 0 1 40-40z"/>');
  const { panel, download } = await open(text);
  await panel.toggle("Live corners");
  await panel.merge();
  const saved = await download();
  expect(saved.toString().match(/40 40 0 0 1/g)).toHaveLength(2);
  expect(saved.length).toBeLessThan(text.length);
  expect(changedPixels(text, saved)).toBe(0);
});

test("a live stroke is saved as one, in the paint of the fill", async () => {
  const hook = "M5 4A1 1 0 0 1 7 4V13A5 5 0 0 0 17 13V9A1 1 0 0 1 19 9V13A7 7 0 0 1 5 13Z";
  const text = svg(`<path fill="currentColor" transform="scale(8)" d="${hook}"/>`);
  const { panel, download } = await open(text);
  await panel.toggle("Live strokes");
  await panel.merge();
  const saved = await download();
  expect(saved.toString()).toMatch(
    /<path fill="none" [^>]* d="M6 4v9a6 6 [^>]* stroke="currentColor" stroke-width="2" stroke-linecap="round"/,
  );
  expect(changedPixels(text, saved)).toBe(0);
});

test.each([
  ["an svg without a namespace", `<svg viewBox="0 0 200 200"><a xlink:href="#a"><path d="${RING}"/></a></svg>`],
  ["a loose element", `<path d="${RING}"/>`],
  ["path data", RING],
])("%s downloads as a file that opens", async (_, text) => {
  const { playground, panel, download } = await open(` ${text}`);
  await panel.merge();
  const saved = await download();
  const widthOf = (base64: string) => {
    const image = Object.assign(new Image(), { src: `data:image/svg+xml;base64,${base64}` });
    return image.decode().then(() => image.width);
  };
  expect(await playground.page.evaluate(widthOf, saved.toString("base64"))).toBeGreaterThan(0);
  expect(dataIn(saved.toString())[0]).toMatch(/^M[^a-z]+(a[^b-y]+)$/i);
});

test("Undo takes back only what was merged on the art that is shown", async () => {
  const text = svg(`<path d="${RING}"/>`);
  const { playground, panel, download } = await open(text);
  await panel.merge();
  await playground.openSample("Icon, 16 px");
  expect(await playground.page.getByRole("button", { name: "Undo" }).isDisabled()).toBe(true);
  await panel.merge();
  const icon = await download();
  await playground.press("Art.svg");
  await playground.press("Undo");
  expect((await download()).toString()).toBe(text);
  await playground.press("Icon, 16 px");
  expect(await download()).toEqual(icon);
});

test("a symbol takes the geometry of its largest copy", async () => {
  const uses = '<use href="#s" width="9" height="9"/><use href="#s" x="20" width="2000" height="2000"/>';
  const { panel, download } = await open(
    svg(`<symbol id="s" viewBox="0 0 200 200"><path fill="none" stroke="red" d="${WAVE}"/></symbol>${uses}`),
  );
  await panel.type("Tolerance", "1");
  await panel.merge();
  const [d] = dataIn((await download()).toString());
  expect(curvesIn(d).length).toBeLessThan(20);
  expect(distanceBetween(curvesIn(d), curvesIn(WAVE), 0.02, 0.2)).toBeLessThanOrEqual(0.1);
});
