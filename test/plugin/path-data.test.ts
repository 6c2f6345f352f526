import { expect, test } from "vitest";
import { networkOfPaths } from "../../plugin/read/path-data";
import { runToEnd } from "../../shared/steps";
import { cubicOf, pointAt } from "../../playground/host/geometry";

const networkOf = (data: string) => runToEnd(networkOfPaths([{ windingRule: "EVENODD", data }]));

test("a quadratic, as fonts have them, keeps its parabola", () => {
  const network = networkOf("M 0 0 Q 5 0 10 100 Z");
  const { x, y } = pointAt(cubicOf(network, network.segments[0]), 0.3);
  expect(y).toBeCloseTo(x * x, 12);
});

test("each contour is one closed loop, however it ends", () => {
  const { vertices, regions } = networkOf("M0 0L9 0L9 9L0 0Z M1 1L2 1L2 2Z M5 5L6 5L6 -1e-3");
  expect(vertices).toHaveLength(9);
  expect(regions).toEqual([
    {
      windingRule: "EVENODD",
      loops: [
        [0, 1, 2],
        [3, 4, 5],
        [6, 7, 8],
      ],
    },
  ]);
});

test("a command that Figma does not use is refused, not misread", () => {
  expect(() => networkOf("M 0 0 h 5 v 5 Z")).toThrow("not one of Figma's");
});
