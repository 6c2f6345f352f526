import fc from "fast-check";
import { expect, test } from "vitest";
import { fitCamera, isInView, screenX, screenY, zoomed } from "../../ui/preview/view";

const SIZE = { width: 360, height: 300 };
const coordinate = fc.integer({ min: -1e6, max: 1e6 }).map((value) => value / 100);
const length = fc.oneof(fc.constant(0), coordinate.map(Math.abs));

test("a fitted view holds the whole of any art, flat or a single point too", () => {
  fc.assert(
    fc.property(coordinate, coordinate, length, length, (minX, minY, width, height) => {
      const view = { ...SIZE, ...fitCamera({ minX, minY, maxX: minX + width, maxY: minY + height }, SIZE) };
      expect(isInView(view, minX, minY, 0) && isInView(view, minX + width, minY + height, 0)).toBe(true);
    }),
  );
});

test("zooming keeps the place under the pointer still, also at its limits", () => {
  const view = { ...SIZE, x: 5, y: -7, zoom: 2 };
  fc.assert(
    fc.property(coordinate, coordinate, fc.integer({ min: -20, max: 20 }), (x, y, doublings) => {
      const after = { ...SIZE, ...zoomed(view, 2 ** doublings, { x, y }, 2) };
      expect(screenX(after, x)).toBeCloseTo(screenX(view, x), 5);
      expect(screenY(after, y)).toBeCloseTo(screenY(view, y), 5);
    }),
  );
});
