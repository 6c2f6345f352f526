/** The plugin inside SVGO. test/release runs it through SVGO's command. */
import { optimize } from "svgo";
import { afterEach, describe, expect, test, vi } from "vitest";
import { bezierMerge } from "../../shared/svg/svgo";
import { distanceBetween, flatten, gap, isLine } from "../../support/measure";
import { curvesIn, dataIn, places, points, ring, RING, svg, WAVE, wave } from "./art";

const plain = (text) => optimize(text, { plugins: [] }).data;
const merged = (text, options?) => optimize(text, { plugins: [bezierMerge(options)] }).data;
const withoutData = (text) => text.replace(/ d="[^"]*"/g, "");
const path = (attributes = "", content = "") => `<path id="p" class="c" ${attributes} d="${RING}">${content}</path>`;

afterEach(() => vi.restoreAllMocks());

test("a flattened circle becomes four curves, and all else stays", () => {
  const text = svg(
    `<title>A &amp; B</title><!--c--><g opacity=".5">${path('fill="red"', "<title>t</title>")}</g><text>x</text>`,
  );
  const result = merged(text);
  expect(curvesIn(dataIn(result)[0])).toHaveLength(4);
  expect(withoutData(result)).toBe(withoutData(plain(text)));
});

describe("what goes by a path's points, length or start", () => {
  test.each(
    [
      path('marker-mid="url(#m)"'),
      path('style="marker: url(#m)"'),
      path('pathLength="1"'),
      `<g stroke-dasharray="4 2"><g>${path('stroke-dasharray="inherit"')}</g></g>`,
      `<style><![CDATA[ /* a */ svg > g .c { stroke-dasharray: 4 } ]]></style><g>${path()}</g>`,
      `<style>.c { stroke-dasharray: 4 !important }</style>${path('style="stroke-dasharray: none"')}`,
      `<style>#p { marker-end: url(#m) } .c { marker-end: none }</style>${path()}`,
      `<style>@media print { path { stroke-dasharray: var(--d) } }</style>${path()}`,
      `<style>g:hover .c { stroke-dasharray: 4 }</style><g>${path()}</g>`,
      `<style>g { fill: red; .c { stroke-dasharray: 4 } }</style><g>${path()}</g>`,
      `<style>.c { animation: draw 1s }</style>${path()}`,
      `<style>.c:hover { d: path("M0 0") }</style>${path()}`,
      `<defs>${path()}</defs><use href="#p"/><use xlink:href="#p" stroke-dasharray="3"/>`,
      `${path()}<text><textPath xlink:href="#p">a</textPath></text>`,
      `${path()}<text style="shape-inside:url(#p)">a</text>`,
      `${path()}<circle r="1"><animateMotion><mpath href="#p"/></animateMotion></circle>`,
      path("", '<animate attributeName="d" to="M0 0"/>'),
      `${path()}<set href="#p" attributeName="stroke-dasharray" to="3"/>`,
      `<pattern id="t">${path()}</pattern>`,
      `<marker id="m">${path()}</marker>`,
      `<clipPath id="k" clipPathUnits="objectBoundingBox">${path()}</clipPath><rect width="9" height="9" clip-path="url(#k)"/>`,
      `<g xmlns="urn:other">${path()}</g>`,
    ].map((content) => [content.replace(RING, "…"), svg(content)]),
  )("is left alone: %s", (_, text) => {
    expect(merged(text)).toBe(plain(text));
  });

  test.each(
    [
      path('style="marker:none;stroke-dasharray:none"'),
      `<g stroke-dasharray="4">${path('stroke-dasharray="none"')}</g>`,
      `<style>.other, g .c { stroke-dasharray: 4 } .x:hover { marker: url(#m) }</style>${path()}`,
      `<style>.c { stroke-dasharray: none }</style>${path('stroke-dasharray="4"')}`,
      path("", '<animate attributeName="opacity" to="0"/>'),
      path('vector-effect="non-scaling-stroke" stroke="red"'),
      `<symbol id="unused" viewBox="0 0 200 200">${path()}</symbol>`,
      `<clipPath id="k">${path()}</clipPath><rect width="9" height="9" clip-path="url(#k)"/>`,
      `<g id="g">${path()}<use href="#g"/></g>`,
      `<s:g xmlns:s="http://www.w3.org/2000/svg"><s:path d="${RING}"/></s:g>`,
    ].map((content) => [content.replace(RING, "…"), svg(content)]),
  )("is not in the way: %s", (_, text) => {
    expect(curvesIn(dataIn(merged(text))[0])).toHaveLength(4);
  });
});

describe("the box", () => {
  const boxOf = (d) => {
    const all = curvesIn(d).flatMap((curve) => flatten(curve, 1e-5));
    return [0, 1].flatMap((k) => [Math.min, Math.max].map((pick) => pick(...all.map((place) => place[k]))));
  };
  const shift = (text) =>
    gap(
      boxOf(dataIn(merged(svg(text), { mode: "fewest-points", tolerance: 1 }))[0]).slice(0, 2),
      boxOf(RING).slice(0, 2),
    );

  test.each([
    ['<linearGradient id="a"/>', 'fill="url(#a)"'],
    [
      '<linearGradient id="b" gradientUnits="objectBoundingBox"/><radialGradient id="a" href="#b"/>',
      "style=\"stroke:url('#a') red\"",
    ],
    ['<pattern id="a"/>', 'fill="url(#a)"'],
    ['<filter id="a"/>', 'filter="url(#a)"'],
    ['<mask id="a"/>', 'mask="url(#a)"'],
    ['<clipPath id="a" clipPathUnits="objectBoundingBox"/>', 'clip-path="url(#a)"'],
    ["", 'style="clip-path: circle(40%)"'],
  ])("stays for %s %s, also on a group", (defs, attribute) => {
    for (const text of [defs + path(attribute), `${defs}<g ${attribute}>${path()}</g>`]) {
      const [d] = dataIn(merged(svg(text), { mode: "fewest-points", tolerance: 1 }));
      expect(curvesIn(d).length).toBeLessThan(20);
      expect(boxOf(d)).toEqual(boxOf(RING).map((side) => expect.closeTo(side, 3)));
    }
  });

  test("is free under a gradient that takes its units from another", () => {
    const defs = '<linearGradient id="b" gradientUnits="userSpaceOnUse"/><linearGradient id="a" xlink:href="#b"/>';
    expect(shift(defs + path('fill="url(#a)"'))).toBeGreaterThan(0.01);
  });
});

describe("the tolerance is in the file's pixels", () => {
  const WAVY = `<path id="p" fill="none" stroke="red" d="${WAVE}"/>`;
  test.each(
    [
      svg(WAVY, 'width="2000" viewBox="0 0 200 200"'),
      svg(WAVY, 'width="20" style="width: 2000px" viewBox="0 0 200 200"'),
      svg(`<g transform="translate(5-3)rotate(30 1 2),scale(10)">${WAVY}</g>`),
      svg(
        `<g transform="scale(.1)" style="transform: rotate(.25turn) scale(10); transform-origin: top center">${WAVY}</g>`,
      ),
      svg(`<style>g { transform: matrix(10, 0, 0, 10, 0, 0) }</style><g>${WAVY}</g>`),
      svg(`<svg width="1000%" height="3000" viewBox="0 0 200 200">${WAVY}</svg>`),
      svg(
        `<symbol id="s" viewBox="0 0 200 200">${WAVY}</symbol><use href="#s" width="20" height="20"/><use href="#s" x="99" width="2000" height="2000"/>`,
      ),
      svg(`${WAVY}<use href="#p" y="999" transform="scale(10)"/>`),
      svg(`<mask id="m" maskUnits="userSpaceOnUse">${WAVY}</mask><g transform="scale(10)" mask="url(#m)"/>`),
    ].map((text) => [text.slice(83).replace(WAVY, "…"), text]),
  )("at ten times the size: %s", (_, text) => {
    const [d] = dataIn(merged(text, { mode: "fewest-points", tolerance: 1 }));
    const distance = distanceBetween(curvesIn(d), curvesIn(WAVE), 0.02, 0.2);
    expect(distance).toBeLessThanOrEqual(0.1);
    expect(distance).toBeGreaterThan(0.02);
  });
});

describe("neighbours", () => {
  const border = wave();
  const side = (y, place = (at) => at) => `M${points([...border, [200, y], [0, y]].map(place), 6)}Z`;
  const curvedPoints = (d, transform?) =>
    curvesIn(d, transform)
      .filter((curve) => !isLine(curve))
      .flat();

  test.each([
    ["", (at) => at],
    ["translate(3.14159 -2.5)", ([x, y]) => [x - 3.14159, y + 2.5]],
    ["rotate(90) scale(.01)", ([x, y]) => [100 * y, -100 * x]],
  ])("keep their border through rounding, under the transform %j", (transform, place) => {
    const text = svg(`<path d="${side(0)}"/><path transform="${transform}" d="${side(2000, place)}"/>`);
    const [upper, lower] = dataIn(merged(text));
    const [a, b] = [curvedPoints(upper), curvedPoints(lower, transform)];
    expect(a.length).toBeGreaterThan(0);
    expect(b).toEqual(a.map((at) => at.map((value) => expect.closeTo(value, 4))));
  });

  test.each([
    ["is dashed", `<path stroke-dasharray="2" d="${side(200)}"/>`],
    ["must stay a polygon", `<style>polygon { fill: red }</style><polygon points="${side(200).slice(1, -1)}"/>`],
  ])("keep to one that %s", (_, other) => {
    const result = merged(svg(`<path d="${side(0)}M${points(ring(9, 50, 30))}Z"/>${other}`));
    const curves = curvesIn(dataIn(result)[0]);
    expect(curves.filter((curve) => !isLine(curve))).toHaveLength(4);
    expect(distanceBetween(curves.slice(0, -4), curvesIn(side(0)), 0.01, 1)).toBeLessThan(1e-3);
    expect(result).toContain(side(200).slice(1, -1));
  });

  test.each(["", "translate(3.14159 -2.5)"])(
    "write a round border as the same arcs, under the transform %j",
    (transform) => {
      const [x, y] = transform ? [100 - 3.14159, 102.5] : [100, 100];
      const text = svg(
        `<path d="M0 0H200V200H0ZM${points(ring(47.3, 100, 100, -1), 6)}Z"/><path fill="red" transform="${transform}" d="M${points(ring(47.3, x, y, -1), 6)}Z"/>`,
      );
      const [hole, disc] = dataIn(merged(text));
      const [a, b] = [curvedPoints(hole), curvedPoints(disc, transform)];
      expect(hole).toMatch(/a/i);
      expect(b).toEqual(a.map((at) => at.map((value) => expect.closeTo(value, 4))));
    },
  );

  test("tiles of one path still meet", () => {
    const lower = border.map(([x, y]) => [x, y + 50]).reverse();
    const tile = `M${points([...border, ...lower])}Z`;
    const [d] = dataIn(merged(svg(`<path id="p" d="${tile}"/><use href="#p" y="50"/>`), { mode: "fewest-points" }));
    expect(distanceBetween(curvesIn(d), curvesIn(tile), 0.01, 1)).toBeLessThan(1e-3);
  });

  test("that touch are not joined", () => {
    const result = merged(svg('<g fill="none" stroke="red"><path d="M0 0h5h5"/><path d="M10 0h5h5m0 0h5h5"/></g>'));
    expect(dataIn(result)).toEqual(["M0 0h10", "M10 0h10M20 0h10"]);
  });
});

describe("with tidyLayers", () => {
  const [left, right] = ['<path id="a" d="M10 10H60V50H10Z"/>', '<path d="M40 20H90V40H40Z"/>'];
  const tidied = (content) => merged(svg(content), { tidyLayers: true });

  test("shapes of one colour become one, and empty paths go", () => {
    const result = tidied(`${left}${right}<path d=""/>`);
    expect(withoutData(result)).toBe(svg('<path id="a"/>'));
    expect(curvesIn(dataIn(result)[0])).toHaveLength(8);
  });

  test.each([
    `${left}<text>a</text>${right}`,
    `${left}<a href="#b">${right}</a>`,
    `<style>path { fill: red }</style>${left}${right}`,
    `${left}${right}<path d=""/><script/>`,
  ])("they stay apart in %s", (content) => {
    expect(tidied(content)).toBe(plain(svg(content)));
  });
});

describe("with liveStrokes", () => {
  const HOOK = "M5 4A1 1 0 0 1 7 4V13A5 5 0 0 0 17 13V9A1 1 0 0 1 19 9V13A7 7 0 0 1 5 13Z";
  const icon = (content) => svg(content, 'viewBox="0 0 24 24" fill="currentColor"');

  test("an outlined hook becomes its centre line, in the same paint", () => {
    expect(merged(icon(`<path id="a" d="${HOOK}"/>`), { liveStrokes: true })).toMatch(
      /<path id="a" d="M6 4v9a6 6 0 0 0 6 6 6 6 0 0 0 6-6V9" fill="none" stroke="currentColor" stroke-width="2" stroke-linecap="round"/,
    );
  });

  test("a path whose fill a sheet may set keeps its outline", () => {
    const text = icon(`<style>svg:hover { fill: red }</style><path d="${HOOK}"/>`);
    expect(merged(text, { liveStrokes: true })).toBe(plain(text));
  });
});

test("a size that goes by the page is no fault", () => {
  expect(dataIn(merged(svg('<path d="M0 0h1h1"/>', 'width="100vw" height="calc(1em + 2px)"')))).toEqual(["M0 0h2"]);
});

test("polygons and polylines become paths only to hold curves", () => {
  const text = svg(
    `<polygon points="0,0 5,0 9,0 9,9"/><polyline fill="none" points="${points(wave())}" id="w"/><rect x="20" width="3" height="3"/>`,
  );
  expect(merged(text)).toMatch(
    /<polygon points="0,0 9,0 9,9"\/><path fill="none" d="M0 100[^"z]+" id="w"\/><rect x="20" width="3" height="3"\/>/,
  );
});

test("no path gets longer", () => {
  const steps = places(8, (t) => [8 * t, Math.round(9 * Math.sin(3 * t))]);
  for (const tolerance of [0.3, 0.5, 0.7]) {
    for (const d of [`M${steps.join(" ")}`, "M0 0l4 1 3 2 2 3 1 4", "M0 0a9 9 0 019 9 9 9 0 01-9 9"]) {
      expect(
        dataIn(merged(svg(`<path d="${d}"/>`), { mode: "fewest-points", tolerance }))[0].length,
      ).toBeLessThanOrEqual(d.length);
    }
  }
});

test("the plugin says how much it left, and why", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const d = "M0 0l4 1 3 2 2 3 1 4";
  expect(dataIn(merged(svg(`<path d="${d}"/>`), { mode: "fewest-points", tolerance: 0.5 }))).toEqual([d]);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/4 segments because .* more text/));
});

test("what cannot be read stays and is named, and the rest is merged", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const text = svg(
    `<path id="torn" d="M0 0h1h1L5"/><path d="M0 0h1h1" transform="spin(3)"/><polygon points="0 0 1"/><path d="M0 9h1h1"/>`,
  );
  const { data } = optimize(text, { path: "a.svg", plugins: [bezierMerge()] });
  expect(dataIn(data)).toEqual(["M0 0h1h1L5", "M0 0h1h1", "M0 9h2"]);
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringMatching(/a\.svg: <path> number 2 stays.*spin\(3\)/),
    expect.stringMatching(/<path id="torn"> stays.*damaged at its end/),
    expect.stringMatching(/<polygon> number 1 stays.*no y/),
  ]);
});

test("links that multiply without end leave the file as it is", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const levels = Array.from(
    { length: 9 },
    (_, level) => `<g id="l${level + 1}">${`<use href="#l${level}"/>`.repeat(10)}</g>`,
  );
  const text = svg(`<defs><path id="l0" d="M0 0h1h1"/>${levels.join("")}</defs><use href="#l9"/>`);
  expect(merged(text)).toBe(plain(text));
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("too many elements"));
});

test("a bad option is refused when the config is read", () => {
  expect(() => bezierMerge({ tolerance: "1px" })).toThrow(/tolerance is 1px/);
});

test("SVGO's params override the options", () => {
  const text = svg(`<path d="${WAVE}"/>`);
  const withParams = (params) =>
    optimize(text, { floatPrecision: 1, plugins: [{ ...bezierMerge({ tolerance: 0.1 }), params }] }).data;
  expect(withParams({ mode: "fewest-points", tolerance: 3 })).toBe(
    merged(text, { mode: "fewest-points", tolerance: 3 }),
  );
  expect(withParams({ tolerance: 3 })).not.toBe(withParams({}));
  expect(() => withParams({ tolerance: -1 })).toThrow(/tolerance is -1/);
});

test("the maker of the plugin says so when it is given as the plugin's function", () => {
  expect(() => optimize(svg(""), { plugins: [{ name: "bezierMerge", fn: bezierMerge }] })).toThrow("[bezierMerge()]");
});

test.each([
  ["", "<text>Café</text>"],
  ["", '<g id="Café"/>'],
  ['<?xml version="1.0" encoding="ISO-8859-1"?>', "<text>Caf&#233;</text>"],
])("text that SVGO would destroy stops the file: %s%s", (declaration, content) => {
  expect(() => merged(Buffer.from(declaration + svg(content), "latin1").toString())).toThrow(/"Caf.".*not UTF-8/);
  expect(merged(declaration + svg(content.replace(/é|&#233;/, "e")))).toContain("Cafe");
});

test.each([
  ['<?xml-stylesheet href="a.css"?>', ""],
  ["", '<style>@import url("a.css");</style>'],
  ["", '<link xmlns="http://www.w3.org/1999/xhtml" rel="stylesheet" href="a.css"/>'],
  ["", "<script>count()</script>"],
  ["", '<g onclick="count()"/>'],
])("a polygon keeps its name beside %s%s", (instruction, content) => {
  expect(merged(instruction + svg(`${content}<polygon points="${RING.slice(1, -1)}"/>`))).toContain("<polygon points=");
});

test("multipass spends the tolerance once", () => {
  const plugins = [bezierMerge({ mode: "fewest-points", tolerance: 2 })];
  const text = svg(
    `<path d="M${points(places(300, (t) => [200 * t, 20 * Math.sin(20 * t) + 2 * Math.sin(90 * t)]))}"/>`,
  );
  expect(optimize(text, { multipass: true, plugins }).data).toBe(optimize(text, { plugins }).data);
});

test("SVGO's own plugins see the merged path, before it or after", () => {
  const { data } = optimize(svg(path()), { plugins: ["convertPathData", bezierMerge(), "convertPathData"] });
  expect(curvesIn(dataIn(data)[0]).length).toBeLessThanOrEqual(6);
});
