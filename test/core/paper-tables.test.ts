/** The paper's Tables 2 and 3. A row is the degree m, the conditions k and l, and the errors E₂ and E∞. */
import { describe, expect, test } from "vitest";
import { mergeSegments } from "../../shared";
import { AMPERSAND, PENGUIN_LEFT, PENGUIN_RIGHT } from "../../playground/art/paper-curves";

// prettier-ignore
const AMPERSAND_ROWS = [
  [8, 2, 1, 8.57e-3, 2.36e-2], [8, 2, 2, 1.99e-2, 5.46e-2], [8, 3, 2, 3.89e-2, 1.04e-1],
  [10, 2, 1, 3.49e-3, 1.32e-2], [10, 2, 2, 9.43e-3, 3.36e-2], [10, 3, 2, 1.98e-2, 6.08e-2],
  [12, 2, 1, 2.70e-3, 9.84e-3], [12, 2, 2, 5.71e-3, 2.29e-2], [12, 3, 2, 1.06e-2, 3.81e-2],
];
// prettier-ignore
const LEFT_ROWS = [
  [12, 1, 1, 7.45e-3, 1.90e-2], [12, 1, 2, 1.05e-2, 2.69e-2],
  [12, 2, 1, 7.85e-3, 1.93e-2], [12, 2, 2, 1.10e-2, 2.85e-2],
  [13, 1, 1, 6.68e-3, 1.45e-2], [13, 1, 2, 7.80e-3, 1.64e-2],
  [13, 2, 1, 7.28e-3, 1.48e-2], [13, 2, 2, 8.53e-3, 1.71e-2],
  [14, 1, 1, 4.39e-3, 1.19e-2], [14, 1, 2, 4.51e-3, 1.27e-2],
  [14, 2, 1, 4.86e-3, 1.17e-2], [14, 2, 2, 5.08e-3, 1.30e-2],
];
// prettier-ignore
const RIGHT_ROWS = [
  [10, 1, 1, 1.28e-2, 3.51e-2], [10, 2, 1, 1.28e-2, 3.48e-2],
  [10, 1, 2, 1.29e-2, 3.49e-2], [10, 2, 2, 1.30e-2, 3.44e-2],
  [12, 1, 1, 9.01e-3, 3.00e-2], [12, 2, 1, 1.02e-2, 3.27e-2],
  [12, 1, 2, 1.14e-2, 2.98e-2], [12, 2, 2, 1.23e-2, 3.25e-2],
  [13, 1, 1, 8.65e-3, 2.83e-2], [13, 2, 1, 9.16e-3, 2.81e-2],
  [13, 1, 2, 1.11e-2, 2.98e-2], [13, 2, 2, 1.16e-2, 2.98e-2],
];

const CONDITIONS = ["free", "C0", "C1", "C2"] as const;
/** Three digits are printed. The paper's E∞ is the largest of some samples, so the true one may be a little more. */
const PRINTED = 0.005;

describe.each([
  ["Ampersand", AMPERSAND, AMPERSAND_ROWS, [0, 0.45, 0.76, 1]],
  ["Penguin, left", PENGUIN_LEFT, LEFT_ROWS, [0, 0.08, 0.55, 0.78, 1]],
  ["Penguin, right", PENGUIN_RIGHT, RIGHT_ROWS, [0, 0.42, 0.78, 1]],
])("%s", (_, segments, rows, partition) => {
  test("has the paper's partition", () => {
    expect(mergeSegments(segments, { degree: 3 }).partition.map((t) => Number(t.toFixed(2)))).toEqual(partition);
  });

  test.each(rows)("m = %i, k = %i, l = %i", (degree, k, l, l2Error, maxError) => {
    const merged = mergeSegments(segments, {
      degree,
      start: CONDITIONS[k],
      end: CONDITIONS[l],
      derivatives: "segment",
    });
    expect(Math.abs(merged.l2Error / l2Error - 1)).toBeLessThan(PRINTED);
    expect(merged.maxError / maxError).toBeGreaterThan(1 - PRINTED);
    expect(merged.maxError / maxError).toBeLessThan(1 + 3 * PRINTED);
  });
});
