/** The benchmark's own measures, on drawings whose answers can be counted by hand. */
import { expect, test } from "vitest";
import { drawingsOf, SETS } from "../../support/artwork/drawings";
import { contoured, flattened, TRACES } from "../../support/artwork/forms";
import { crossingsIn } from "../fixtures/crossings";
import { curvesOf, distanceBetween } from "../../support/measure";
import { networkOfPath } from "../../playground/svg/path-network";
import { structureKept } from "./structure";
import { withTables } from "./tables";

/** An arch: a half circle on three lines. */
const ARCH = networkOfPath("M0 100A100 100 0 0 1 200 100V300H0Z", "NONZERO");
const keptIn = (result) => Object.values(structureKept(ARCH, result)).map(({ kept, of }) => `${kept}/${of}`);

test("an arch has two corners, three lines, two quarter circles, an extreme and a mirror, and can lose each", () => {
  expect(keptIn(ARCH)).toEqual(["2/2", "3/3", "2/2", "1/1", "1/1"]);
  expect(keptIn(flattened(ARCH)).slice(0, 4)).toEqual(["2/2", "3/3", "0/2", "0/1"]);
  const tilted = networkOfPath("M0 100A100 100 0 0 1 200 100V300L0 301Z");
  expect(keptIn(tilted)).toEqual(["2/2", "2/3", "2/2", "1/1", "0/1"]);
  const blunt = networkOfPath("M0 100A100 100 0 0 1 200 100V298Q200 300 198 300H0Z");
  expect(keptIn(blunt)[0]).toBe("1/2");
});

test.each([
  ["a five-pointed star", "M0 -100L59 81L-95 -31H95L-59 81Z", 5],
  ["a curve with a loop", "M0 0C150 100 -60 110 100 0", 1],
  ["squares side by side", "M0 0H9V9H0Z M9 0H18V9H9Z", 0],
])("the crossings of %s are counted", (_, data, count) => {
  expect(crossingsIn(curvesOf(networkOfPath(data)), 0.01)).toBe(count);
});

test("a spoiled copy lies where its drawing does", () => {
  const strays = (copy) => distanceBetween(curvesOf(ARCH), curvesOf(copy), 1);
  expect(strays(flattened(ARCH))).toBeLessThan(0.11);
  // Marching squares cut a corner by half a pixel along each side.
  expect(strays(contoured(ARCH))).toBeLessThan(Math.SQRT1_2 / 2 + 0.01);
});

test.each(Object.keys(TRACES))("a trace by %s lies where its drawing does, hole and all", (form) => {
  const ring = networkOfPath("M9 90A81 81 0 0 1 171 90V190H9Z M60 70H120V150H60Z", "EVENODD");
  const trace = TRACES[form](ring, 1.7);
  expect(trace.regions[0].loops).toHaveLength(2);
  expect(distanceBetween(curvesOf(ring), curvesOf(trace), 1)).toBeLessThan(2.5);
});

test.each(Object.keys(SETS))("the set %s gives closed drawings of about 400 px", (set) => {
  for (const { network } of drawingsOf(set, 3)) {
    expect(network.segments).toHaveLength(network.vertices.length);
    expect(Math.max(...network.vertices.flatMap(({ x, y }) => [x, y]))).toSatisfy((far) => far > 100 && far < 520);
  }
});

test("a table replaces the one under its comment, and nothing else", () => {
  const page = "<!-- bench: a -->\n\nText\n\n<!-- bench: b -->\n\n| kept |\n";
  const first = withTables(page, { a: [{ n: 1 }] });
  expect(withTables(first, { a: [{ n: 2000 }] })).toBe(
    "<!-- bench: a -->\n\n|     n |\n| ----: |\n| 2,000 |\n\nText\n\n<!-- bench: b -->\n\n| kept |\n",
  );
});
