import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchBrowser } from "../../scripts/browser.mjs";
import { ROOT } from "../../scripts/build/files.mjs";

let browser, page;
const requests = [];

beforeAll(async () => {
  const contents = 'export * from "./playground/svg/import-svg"; export * from "./playground/svg/export-svg";';
  const bundle = await build({ stdin: { contents, resolveDir: ROOT }, bundle: true, globalName: "svg", write: false });
  browser = await launchBrowser();
  page = await browser.newPage();
  await page.route("**", (route) => {
    requests.push(route.request().url());
    return route.abort();
  });
  await page.addScriptTag({ content: bundle.outputFiles[0].text });
});
afterAll(() => browser?.close());

const file = (name) => readFileSync(new URL(`svg-files/like-${name}.svg`, import.meta.url));
const wrapped = (content) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">${content}</svg>`;

/** Each layer gains its tight box, as x, y, width and height. */
function read(content) {
  return page.evaluate(
    (bytes) => {
      const { layers, leftOut } = window.svg.importFile(Uint8Array.from(bytes));
      const boxOf = (layer) => window.svg.boxOf([{ ...layer, stroke: undefined }]);
      return { layers: layers.map((layer) => ({ ...layer, box: boxOf(layer) })), leftOut };
    },
    [...Buffer.from(content)],
  );
}

const near = (...numbers) => numbers.map((number) => expect.closeTo(number, 5));

describe("files written in the manner of each editor", () => {
  test("Figma: holes, rotated shapes, and what is left out", async () => {
    const { layers, leftOut } = await read(file("figma"));
    const [frame, bar, ring] = layers;
    expect(frame).toMatchObject({ name: "Café", box: [10, 10, 40, 40], fill: { r: 1, g: 0, b: 0, a: 1 } });
    expect(frame.network.vertices).toHaveLength(8);
    expect(frame.network.regions).toMatchObject([{ windingRule: "EVENODD", loops: [{ length: 4 }, { length: 4 }] }]);
    expect(bar).toMatchObject({ box: near(90, 10, 10, 20), fill: { r: 0, g: 0, b: 1 } });
    expect(ring).toMatchObject({
      box: near(69.5, 49.5, 21, 21),
      fill: undefined,
      stroke: { width: 2, color: { a: 128 / 255 } },
    });
    expect(leftOut).toEqual(["clipping", "gradients and patterns (one colour stands in)"]);
  });

  test("Illustrator: entities, classes, shorthand curves and symbols", async () => {
    const { layers, leftOut } = await read(file("illustrator"));
    const [wave, triangle, dot] = layers;
    // A cubic whose two handles rise by 20 rises by three quarters of that.
    expect(wave).toMatchObject({ box: near(10, 35, 40, 30), fill: undefined, stroke: { width: 4, cap: "round" } });
    expect(triangle).toMatchObject({ box: [60, 10, 30, 30.5], fill: { r: 0, g: 0, b: 1 } });
    expect(dot.box).toEqual(near(140, 40, 20, 20));
    expect(leftOut).toEqual(["hidden elements", "text"]);
  });

  test("Inkscape: millimetres, arcs, rounded corners and relative commands", async () => {
    const { layers, leftOut } = await read(file("inkscape"));
    const [arc, rounded, kite] = layers;
    // 25.4 mm are 96 px, so a unit is 2 px.
    expect(arc).toMatchObject({ name: "Bogen ü", box: near(8, 20, 40, 20), stroke: { width: expect.closeTo(1) } });
    expect(rounded.box).toEqual(near(4, 60, 40, 20));
    expect(rounded.network.segments).toHaveLength(8);
    expect(kite.box).toEqual(near(60.2, 50.2, 20.4, 30.6));
    expect(kite.network.vertices).toHaveLength(3);
    expect(leftOut).toEqual([]);
  });

  const text = file("inkscape").toString();
  const utf16 = (content) => Buffer.from(content.replace("UTF-8", "UTF-16"), "utf16le");
  test.each([
    ["a byte-order mark", `\ufeff${text}`],
    ["UTF-16", utf16(`\ufeff${text}`)],
    ["big-endian UTF-16 without a mark", utf16(text).swap16()],
    ["a declared code page", Buffer.from(text.replace("UTF-8", "ISO-8859-1"), "latin1")],
    ["Windows line ends and a blank first line", `\n${text}`.replaceAll("\n", "\r\n")],
    ["compression", gzipSync(text)],
  ])("the same file with %s reads the same", async (_, content) => {
    expect(await read(content)).toEqual(await read(text));
  });

  test("an undeclared code page keeps the geometry and says what it cost", async () => {
    const { layers, leftOut } = await read(Buffer.from(text, "latin1"));
    expect(layers[0].box).toEqual(near(8, 20, 40, 20));
    expect(leftOut).toEqual([expect.stringContaining("not valid UTF-8")]);
  });
});

test.each([
  '<rect width="1" height="1" style="fill: red; fill: device-cmyk(1 0 0)"/>',
  '<rect width="1" height="1" fill="red" style="fill: #12"/>',
  '<style>rect { fill: red } #a { fill: rouge !important }</style><rect id="a" width="1" height="1"/>',
])("an invalid declaration gives way to the one before it, in %s", async (content) => {
  expect(await read(wrapped(content))).toMatchObject({ layers: [{ fill: { r: 1, g: 0, b: 0 } }], leftOut: [] });
});

describe("geometry", () => {
  test.each([
    ["M0 0 10 0 10 5", [0, 0, 10, 5]],
    ['d="M0 0 10 0 10 5"', [0, 0, 10, 5]],
    ['<path d="M1 1h4v4z"/>', [1, 1, 4, 4]],
    [wrapped('<path d="M0 0h4v4z l-3-3"/>'), [-3, -3, 7, 7]],
    [wrapped('<rect width="50%" height="1in"/>'), [0, 0, 50, 96]],
    [wrapped('<ellipse rx="4" ry="2" transform="translate(5-3)rotate(90)"/>'), [3, -7, 4, 8]],
    [wrapped('<rect width="10" height="10" transform="skewX(45)"/>'), [0, 0, 20, 10]],
    [
      wrapped('<rect width="10" height="10" style="transform: scale(2); transform-origin: 10px 10px"/>'),
      [-10, -10, 20, 20],
    ],
    [
      wrapped('<svg x="10" width="40" height="20" viewBox="0 0 1 1"><rect width="1" height="1"/></svg>'),
      [20, 0, 20, 20],
    ],
  ])("%s", async (content, box) => {
    expect((await read(content)).layers.map((layer) => layer.box)).toEqual([near(...box)]);
  });
});

describe("bad input", () => {
  test.each([
    ["", /empty/],
    ["Merge these, please", /neither SVG nor path data/],
    ["M0 0 L10", /path data is damaged/],
    ["<svg><path d='M0 0h1'></svg>", /not well-formed XML.*line 1/],
    ["<!DOCTYPE html><html></html>", /root element is <html>/],
    [wrapped("<text>Only words</text>"), /no path. Left out: text/],
    [`<?xml version="1.0" encoding="ISO-2022-KR"?>${wrapped("")}`, /encoding cannot be read/],
  ])("%s is refused with its cause", async (content, cause) => {
    await expect(read(content)).rejects.toThrow(cause);
  });

  test("a damaged element is named, and the rest is read", async () => {
    const { layers, leftOut } = await read(
      wrapped(
        '<rect id="a" width="1,5" height="1"/><g id="b"><use href="#b"/></g><path id="c" d="M0 0L1e99 0"/><circle r="1"/>',
      ),
    );
    expect(layers.map(({ name }) => name)).toEqual(["circle"]);
    expect(leftOut).toEqual([
      "“use”, as it refers to itself",
      '“a”, as "1,5" is not a length',
      "“c”, as a coordinate is too large",
    ]);
  });

  test("links that multiply without end are refused", async () => {
    const levels = Array.from(
      { length: 9 },
      (_, level) => `<g id="l${level + 1}">${`<use href="#l${level}"/>`.repeat(10)}</g>`,
    );
    await expect(read(wrapped(`<defs><g id="l0"/>${levels.join("")}</defs><use href="#l9"/>`))).rejects.toThrow(
      /more than 100000/,
    );
  });

  test("each copy counts towards the limit on segments", async () => {
    const content = `<path id="p" d="M0 0${"h1".repeat(1000)}"/>${'<use href="#p"/>'.repeat(300)}`;
    await expect(read(wrapped(content))).rejects.toThrow(/more than 300000 segments/);
  });

  test("nothing in a file is run or fetched", async () => {
    const link = "http://localhost/linked";
    const { layers, leftOut } = await read(`<?xml-stylesheet href="${link}.css"?>
      <svg xmlns="http://www.w3.org/2000/svg" onload="window.ran = true">
        <style>@import "${link}-import.css"; path { fill: url(${link}.svg#paint) }</style>
        <script>window.ran = true</script>
        <image href="${link}.png" onerror="window.ran = true"/>
        <use href="${link}.svg#shape"/>
        <foreignObject><img xmlns="http://www.w3.org/1999/xhtml" src="${link}.gif"/></foreignObject>
        <path d="M0 0h1v1z" style="cursor: url(${link}.cur), auto"/>
      </svg>`);
    expect(layers).toHaveLength(1);
    expect(leftOut).toEqual(expect.arrayContaining(["scripts", "images", "embedded content"]));
    // A request made now comes after any that the file caused.
    await page.evaluate((url) => fetch(url).catch(() => {}), "http://localhost/last");
    expect(requests).toEqual(["http://localhost/last"]);
    expect(await page.evaluate(() => window.ran)).toBeUndefined();
  });
});
