import { expect, test } from "vitest";
import { networkOfPath } from "../../playground/svg/path-network";
import { allFound, foundIn } from "../../shared/job/notes/found";
import { describeFound, summarize } from "../../shared/job/notes/summary";
import { filled, lines, sample } from "../fixtures/shapes";
import { resultOf } from "../../support/jobs";

const CLEAN = { mode: "clean", tolerance: 0.5 } as const;
const SLOT = { network: networkOfPath("M50 0H250A50 50 0 0 1 250 100H50A50 50 0 0 1 50 0Z", "NONZERO") };

test("a finished slot is already clean, and still tells its two lines and two arcs", () => {
  const result = resultOf([SLOT], CLEAN);
  expect(result).toMatchObject({ changed: false, found: { lines: 2, arcs: 2 } });
  expect(summarize(result)).toMatch(/^Already clean/);
});

test("what is found adds up over layers that change and layers that stay", () => {
  const triangle = filled(lines([...sample(20, (t) => [300 * t, 200]), [100, 400], [0, 200]]));
  expect(resultOf([SLOT, { network: triangle }], CLEAN)).toMatchObject({ changed: true, found: { lines: 5, arcs: 2 } });
});

test("the other modes find nothing, and do not call art clean", () => {
  const result = resultOf([{ network: networkOfPath("M0 0L90 90") }], { mode: "fewest-points" });
  expect(result.found).toBeUndefined();
  expect(summarize(result)).toMatch(/^Nothing changed/);
});

test("a symmetry moves to the canvas with its layer, and is counted in words", () => {
  const symmetry = { x: 1, y: 2, order: 2, axes: [0], reach: 9 };
  const merge = { report: { lines: 0, arcs: 1 }, foundSymmetries: [symmetry] };
  const found = foundIn(merge, ({ x, y }) => ({ x: x + 10, y: y + 20 }));
  expect(found.symmetries).toEqual([{ ...symmetry, x: 11, y: 22 }]);
  expect(describeFound(found)).toBe("1 arc, 1 symmetry");
  expect(describeFound(allFound([found, found]))).toBe("2 arcs, 2 symmetries");
});
