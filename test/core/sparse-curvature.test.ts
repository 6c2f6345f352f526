/** G2 on outlines that have no segment to spare for a bridge, as potrace leaves its small shapes. */
import { expect, test } from "vitest";
import { mix } from "../../support/measure";
import { randomOf } from "../../support/random";
import { filled, polar, splineThrough, TURN } from "../fixtures/shapes";
import { mergeKeepingStructure } from "./promises";

const POINTS = 9;
const SHAPES = 20;

test("in Clean, the points of a lopsided outline move where its handles alone cannot make it G2", () => {
  let uneven = 0;
  for (let seed = 0; seed < SHAPES; seed++) {
    const random = randomOf(seed);
    const places = Array.from({ length: POINTS }, (_, i) =>
      polar(random.between(17, 23), ((i + random.signed(0.2)) * TURN) / POINTS),
    );
    const outline = splineThrough([places.at(-1)!, ...places, places[0], places[1]])
      .slice(1, -1)
      .map(([a, b, c, d]) => [a, mix(a, b, random.between(0.4, 1.6)), mix(d, c, random.between(0.4, 1.6)), d]);
    const { report } = mergeKeepingStructure(filled(outline), { mode: "clean", joints: "G2", tolerance: 0.3 });
    expect(report.deviation).toBeLessThan(0.3);
    expect(report.segmentsAfter).toBeLessThanOrEqual(POINTS);
    uneven += report.unevenJoints!;
  }
  expect(uneven).toBeLessThanOrEqual(0.02 * POINTS * SHAPES);
});
