import fc from "fast-check";
import { expect, test } from "vitest";
import { formatCount, formatPixels, quoteName } from "../../shared/job/notes/summary";
import { parseTypedNumber } from "../../shared/job/typed-number";

test.each(["0.5", "0,5", ".5", ",5", " 0.5 px ", "0.5PX", "+0.50", "5e-1", "０．５"])("“%s” is a half", (text) => {
  expect(parseTypedNumber(text)).toBe(0.5);
});

test.each(["", "px", "1,000", "1.2.3", "0x10", "1e999", "5 mm", "1/2"])("“%s” is not plainly a number", (text) => {
  expect(parseTypedNumber(text)).toBeNull();
});

test("a distance is never shown as less than it is, nor over a tenth more", () => {
  const property = fc.property(fc.double({ min: 1e-6, max: 1e6, noNaN: true }), (value) => {
    const shown = parseFloat(formatPixels(value));
    expect(shown).toBeGreaterThanOrEqual(value);
    expect(shown).toBeLessThanOrEqual(1.1 * value * (1 + 1e-12));
  });
  fc.assert(property, { seed: 1 });
});

test("thousands are set off by commas", () => {
  expect([7, 999, 1000, 30_000, 1_234_567].map(formatCount)).toEqual(["7", "999", "1,000", "30,000", "1,234,567"]);
});

test("a long name is cut between characters", () => {
  expect(quoteName("🌊".repeat(40))).toBe(`“${"🌊".repeat(13)}…${"🌊".repeat(14)}”`);
});

test("long names that differ at their ends can be told apart", () => {
  const named = (side: string) => quoteName(`Illustrations / Onboarding / Hero / Arrow ${side}`);
  expect(["left", "right"].map(named)).toEqual(["“Illustrations…o / Arrow left”", "“Illustrations… / Arrow right”"]);
});
