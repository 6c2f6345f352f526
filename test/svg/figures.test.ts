/** What a file says about its shapes: their looks, the box that is shown, and what may be done to each. */
import { expect, test } from "vitest";
import { svg } from "./art";
import { figuresOf } from "./figures-of";

const path = (attributes = "", content = "") => `<path id="p" ${attributes} d="M0 0h9v9z">${content}</path>`;
const figureIn = (content: string, root?: string) => figuresOf(svg(content, root)).find(({ name }) => name === "p")!;

test("a look holds the inherited paint", () => {
  const stroke = 'stroke="currentColor" color="#00f" stroke-width="1%" stroke-linecap="round" stroke-miterlimit="9"';
  expect(figureIn(`<g opacity=".5" ${stroke}>${path('fill="RED" fill-opacity="20%" opacity=".5"')}</g>`).look).toEqual({
    fill: "#ff000033",
    regionFills: {},
    stroke: {
      color: "#0000ffff",
      width: expect.closeTo(2),
      align: "center",
      cap: "round",
      join: "miter",
      miterLimit: 9,
    },
    opacity: 0.25,
    isPlain: false,
  });
});

test("a non-scaling stroke is measured in the path's own units", () => {
  const attributes = 'transform="scale(.02)" vector-effect="non-scaling-stroke" stroke="red" stroke-width="3"';
  expect(figureIn(path(attributes)).look.stroke?.width).toBeCloseTo(150);
});

test.each(['fill="none"', 'fill="transparent"', 'fill-opacity="0" stroke="red" stroke-width="0"'])(
  "a path with %s is plainly invisible",
  (attributes) => expect(figureIn(path(attributes)).look).toMatchObject({ fill: null, stroke: null, isPlain: true }),
);

const clip = (width: number) =>
  `<g clip-path="url(#k)">${path()}</g><clipPath id="k"><rect width="${width}" height="200"/></clipPath>`;
test.each([
  [`<style>.a { fill: red }</style>${path('class="a"')}`, true],
  [clip(200), true],
  [clip(199), false],
  [path('fill="url(#g)"'), false],
  [path('style="fill: var(--ink)"'), false],
  [path('stroke="red" stroke-dasharray="2"'), false],
  [path('display="none"'), false],
  [path("", '<set attributeName="opacity" to="0"/>'), false],
  [`<g style="mix-blend-mode: multiply">${path()}</g>`, false],
  [`<style>path:hover { fill: red }</style>${path()}`, false],
  [`<style>@media print { g { opacity: 0 } }</style><g>${path()}</g>`, false],
  [`<style>@import "a.css";</style>${path()}`, false],
  [`<mask id="m">${path()}</mask><g mask="url(#m)"/>`, false],
  [`<switch><g/>${path()}</switch>`, false],
  [`${path()}<use href="#p" x="20"/>`, false],
  [`${path()}<script/>`, false],
])("whether the look is plain in %s: %s", (content, isPlain) => {
  expect(figureIn(content).look.isPlain).toBe(isPlain);
});

test.each([
  ["path { fill: red } :where(#p) { fill: blue }", "#ff0000ff"],
  ['.a.a { fill: red } [fill="#fff"] { fill: blue }', "#ff0000ff"],
  [":is(#p, a) { fill: red } .a.a { fill: blue }", "#ff0000ff"],
  ["#g path { fill: red } #h ~ g path { fill: blue }", "#0000ffff"],
  [".a { fill: red } .a { fill: rouge }", "#ff0000ff"],
])("the strongest rule of %s wins", (sheet, fill) => {
  expect(figureIn(`<style>${sheet}</style><g id="h"/><g id="g">${path('class="b a" fill="#fff"')}</g>`).look.fill).toBe(
    fill,
  );
});

test.each([
  ['viewBox="10 10 20 10" width="40" height="40"', [0, 10, 40, 30]],
  ['viewBox="0 0 20 10" width="40" style="width: 400px"', [0, 0, 400, 200]],
  ['width="1in" height="50"', [0, 0, 96, 50]],
  ['width="100%" height="100%"', undefined],
])("a root with %s shows %j", (root, box) => {
  const { shown } = figureIn(path(), root);
  expect(shown && [shown.minX, shown.minY, shown.maxX, shown.maxY]).toEqual(box);
});

test("text, links and group opacity part the stack, and plain groups do not", () => {
  const p = path();
  const stacks = figuresOf(svg(`${p}<g>${p}</g><text/>${p}<a>${p}${p}</a><g opacity=".5">${p}</g>`)).map(
    ({ stack }) => stack,
  );
  expect(stacks.map((stack) => stacks.indexOf(stack))).toEqual([0, 0, 2, 3, 3, 5]);
});

test.each([
  [path('fill="currentColor"'), true, true],
  [path("", "<title>A</title>"), false, true],
  [`<a>${path()}</a>`, false, true],
  [`<style>g + g { opacity: 0 }</style>${path()}`, false, true],
  [`<style>g { fill: red }</style><g>${path()}</g>`, true, false],
  [path('vector-effect="non-scaling-stroke"'), true, false],
  [path('onclick="go()"'), false, false],
])("in %s, the path may go: %s, and be repainted: %s", (content, mayBeRemoved, mayBeRepainted) => {
  const figure = figureIn(content);
  expect([figure.mayBeRemoved, !figure.keepsOutline]).toEqual([mayBeRemoved, mayBeRepainted]);
});
