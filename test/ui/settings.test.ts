import { describe, expect, test } from "vitest";
import { DEFAULT_SETTINGS, degreeNeeded } from "../../shared/job/settings";
import { toleranceForSize } from "../../shared/network/options";
import { lengthStops } from "../../ui/model/stops";
import { settingsInForce } from "../../ui/model/settings-in-force";

describe.each([0, 16, 300, 4000, 1e6])("the slider for art of %d px", (size) => {
  const stops = lengthStops(size);

  test("is logarithmic: each stop is 7% to 20% above the last", () => {
    const ratios = stops.slice(1).map((stop, index) => stop / stops[index]);
    expect(Math.min(...ratios)).toBeGreaterThan(1.07);
    expect(Math.max(...ratios)).toBeLessThan(1.2);
  });

  test("has the automatic tolerance in its middle third", () => {
    const share = stops.indexOf(toleranceForSize(size)) / stops.length;
    expect(share).toBeGreaterThan(1 / 3);
    expect(share).toBeLessThan(2 / 3);
  });
});

describe("a tolerance of 10 px", () => {
  const chosen = { ...DEFAULT_SETTINGS, tolerance: 10 };

  test("that was chosen for a map gives way to Auto on an icon", () => {
    expect(settingsInForce(chosen, { tolerance: 4000 }, 16)).toEqual({
      settings: DEFAULT_SETTINGS,
      setAside: [{ name: "tolerance", value: 10 }],
    });
  });

  test("holds on the icon if it was chosen for it, and on a map in any case", () => {
    expect(settingsInForce(chosen, { tolerance: 16 }, 16)).toEqual({ settings: chosen, setAside: [] });
    expect(settingsInForce(chosen, {}, 4000)).toEqual({ settings: chosen, setAside: [] });
  });
});

test.each([
  ["free", "free", 1],
  ["free", "G1", 2],
  ["G1", "C1", 3],
  ["C3", "G2", 6],
] as const)("%s and %s ends need degree %d, and a lower one is raised to it", (start, end, degree) => {
  expect(degreeNeeded(start, end)).toBe(degree);
  expect(settingsInForce({ ...DEFAULT_SETTINGS, start, end, degree: 1 }, {}, 100).settings.degree).toBe(degree);
});
