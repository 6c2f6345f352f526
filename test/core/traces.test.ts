/** What a user gets who touches no setting: Clean at Auto, on what real tracers make of finished drawings. */
import { expect, test } from "vitest";
import { drawingsOf } from "../../support/artwork/drawings";
import { scaleFor, TRACES } from "../../support/artwork/forms";
import { FEATURES, shareKept, structureKept } from "../bench/structure";
import { type Art, onCanvas, resultOf } from "../../support/jobs";

/** The least share of the designers' features that comes back. The design itself scores 1. */
const USUAL = { corners: 0.85, lines: 0.85, arcs: 0.85, extremes: 0.85, mirrors: 0.75 };
const LEAST = {
  potrace: { ...USUAL, mirrors: 0.65 },
  vtracer: USUAL,
  "vtracer-polygons": USUAL,
  imagetracer: USUAL,
  scan: { ...USUAL, arcs: 0.75, extremes: 0.8 },
};
/** Of the designers' own count. */
const MOST_SEGMENTS = 1.05;

const designs = [...drawingsOf("material", 6), ...drawingsOf("bootstrap", 6), ...drawingsOf("glyphs", 2)].map(
  ({ network }) => network,
);
const segmentsIn = (networks) => networks.reduce((sum, { segments }) => sum + segments.length, 0);

test.each(Object.keys(TRACES))("Clean at Auto gives back the construction from %s", (form) => {
  const results = designs.map((design, i) => {
    const art = { network: TRACES[form](design, scaleFor(i)) } as Art;
    return onCanvas(resultOf([art], { mode: "clean", tolerance: "auto" }))[0].network;
  });
  const tallies = designs.map((design, i) => structureKept(design, results[i]));
  for (const feature of FEATURES) {
    expect.soft(shareKept(tallies, [feature]), feature).toBeGreaterThanOrEqual(LEAST[form][feature]);
  }
  expect(segmentsIn(results)).toBeLessThanOrEqual(MOST_SEGMENTS * segmentsIn(designs));
});
