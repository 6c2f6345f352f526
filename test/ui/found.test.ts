import { expect, test } from "vitest";
import { arcAt } from "../../ui/model/arc-at";
import { artworkOf } from "../../ui/model/artwork";
import { networkOfPath } from "../../playground/svg/path-network";
import { selectionOf } from "./drawings";

/** Quarter circles of radius 50 and 44 around the origin, a line, and a curve that is no arc. */
const DRAWING = "M50 0A50 50 0 0 1 0 50H-90 M44 0A44 44 0 0 1 0 44 M100 0C190 0 120 30 150 50";
const artwork = artworkOf(selectionOf([networkOfPath(DRAWING)]).layers);

test.each([
  ["on the outer arc", 30, 40, 50],
  ["nearer to the inner one", 0.6 * 46, 0.8 * 46, 44],
  ["just past an end", 51, -3, 50],
  ["on the circle but not on the arc", 40, -30, undefined],
  ["on the line", -50, 50, undefined],
  ["on the other curve", 147, 17, undefined],
  ["at the centre", 0, 0, undefined],
])("the radius %s", (_, x, y, radius) => {
  expect(arcAt(artwork, { x, y }, 8)?.radius).toEqual(radius && expect.closeTo(radius, 6));
});
