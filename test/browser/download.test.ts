/** The playground's download of an opened file: the same bytes, but for the geometry. */
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { distanceBetween } from "../../support/measure";
import { curvesIn, dataIn, points, ring, RING, svg, wave, WAVE } from "../svg/art";
import { browserSession } from "./drivers/session";

const session = browserSession();

async function open(content: string | Buffer) {
  const playground = await session.playground();
  const { page, panel } = playground;
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "Art.svg", mimeType: "image/svg+xml", buffer: Buffer.from(content) });
  await panel.shows(/^[\d,]+ →/);
  async function download(): Promise<Buffer> {
    const [saved] = await Promise.all([page.waitForEvent("download"), playground.press("Download SVG")]);
    return readFileSync(await saved.path());
  }
  return { playground, panel, download };
}

const withoutData = (text: string) => text.replace(/\sd=("[^"]*"|'[^']*')/g, "");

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

test("a join that would take a path out of its clip is not saved, and the page says so", async () => {
  const text = svg(
    '<g fill="none" stroke="red"><path d="M0 0h50h50"/><path clip-path="url(#k)" d="M100 0v20v20"/></g><clipPath id="k"/>',
  );
  const { playground, panel, download } = await open(text);
  await panel.merge();
  expect((await download()).toString()).toBe(text);
  await playground.page.getByText("2 layers are saved unmerged").waitFor();
});

test("combined layers keep their own colours", async () => {
  const text = svg(`<path fill="red" d="${RING}"/><path fill="blue" d="M${points(ring(20, 100, 100))}Z"/>`);
  const { panel, download } = await open(text);
  await panel.toggle("Combine");
  await panel.merge();
  const saved = (await download()).toString();
  expect(withoutData(saved)).toBe(withoutData(text));
  dataIn(saved).forEach((d, i) => {
    expect(curvesIn(d)).toHaveLength(4);
    expect(distanceBetween(curvesIn(d), curvesIn(dataIn(text)[i]), 0.1)).toBeLessThan(0.25);
  });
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
