import { expect, test } from "vitest";
import { BoxIndex } from "../../shared/geometry/box-index";
import { runToEnd } from "../../shared/steps";
import { randomOf } from "../../support/random";

test.each([0, 1, 512, 513, 5000])("an index of %i boxes finds those that a search of all finds", (count) => {
  const random = randomOf(count);
  const anyBox = (size: number) => {
    const [minX, minY] = [random.whole(0, 40), random.whole(0, 90)];
    return { minX, minY, maxX: minX + random.whole(0, size), maxY: minY + random.whole(0, size) };
  };
  const boxes = Array.from({ length: count }, () => anyBox(3));
  const index = runToEnd(BoxIndex.of(count, (i) => boxes[i]));
  for (let turn = 0; turn < 20; turn++) {
    const { minX, minY, maxX, maxY } = anyBox(20);
    const meets = (i: number) =>
      boxes[i].minX <= maxX && boxes[i].maxX >= minX && boxes[i].minY <= maxY && boxes[i].maxY >= minY;
    expect(index.all({ minX, minY, maxX, maxY }).sort((a, b) => a - b)).toEqual([...boxes.keys()].filter(meets));
  }
});
