/** The scene of a selection, and the stages that edit it before the fit. */
import { describe, expect, test } from "vitest";
import { tightBox } from "../../playground/host/geometry";
import type { Transform } from "../../shared/geometry/transform";
import { mergeNetwork } from "../../shared/index";
import { offersFor } from "../../shared/job/offers";
import { readSelection } from "../../shared/job/read-selection";
import { runJob } from "../../shared/job/run-job";
import { allUnsimplified, unsimplifiedSentence } from "../../shared/job/unsimplified";
import { MAX_SEGMENTS } from "../../shared/network/validate-network";
import { runToEnd } from "../../shared/steps";
import { networkOf } from "../../shared/svg/path/network";
import { readPathData } from "../../shared/svg/path/read";
import { type Art, jobOf, onCanvas, resultOf } from "../../support/jobs";
import { nearly } from "../plugin/drivers/same-file";

const RED = "#ff0000ff";
/** A quarter turn, twice the size, and a shift. */
const TURNED: Transform = [
  [0, -2, 30],
  [2, 0, -50],
];

function shape(d: string, { traits, look, ...rest }: Partial<Art> = {}): Art {
  const network = networkOf(readPathData(d), { fill: "NONZERO", mayBeStroked: false }) as Art["network"];
  const free = { filled: true, mayBeTidied: true, ...traits };
  return { network, traits: free, look: { fill: RED, isPlain: true, ...look }, ...rest };
}
const square = (x: number, changes?: Partial<Art>) => shape(`M${x} 0h100v100h-100z`, changes);
/** The outline of a line from (0, 0) over (100, 0) to (100, 80), 10 wide, with butt caps and a miter. */
const elbow = (changes?: Partial<Art>) => shape("M0 -5H105V80H95V5H0z", changes);

describe("the scene of a selection", () => {
  test("has each stroke on the canvas, and shows what the frames do not clip", () => {
    const stroke = { color: RED, width: 3, align: "center", cap: "butt", join: "miter" } as const;
    const clip = { minX: -500, minY: 20, maxX: 250, maxY: 500 };
    const art = [
      square(0, { transform: TURNED, look: { stroke }, traits: { clip } }),
      square(200, { traits: { clip } }),
    ];
    const { layers, shown } = runToEnd(readSelection(jobOf(art)));
    expect(layers.map(({ look }) => look.stroke?.width)).toEqual([6, undefined]);
    expect(shown).toEqual({ minX: 0, minY: 20, maxX: 250, maxY: 100 });
  });

  test("is refused before it is unpacked if all its layers together pass the limit", () => {
    const job = jobOf([shape(`M0 0${"h1v1".repeat(499)}H0z`)]);
    const layers = new Array(MAX_SEGMENTS / 1000 + 1).fill(job.selection.layers[0]);
    const steps = runJob({ ...job, selection: { ...job.selection, layers } });
    expect(() => steps.next()).toThrow("The selection has more than 300000 segments, which is the limit.");
  });

  test("gives one layer the result that the library gives its network", () => {
    const sides = Array.from({ length: 90 }, (_, i) =>
      [Math.cos, Math.sin].map((f) => 50 + 50 * f((i * Math.PI) / 45)),
    );
    const art = shape(`M${sides.join(" ")}z`);
    const { network, report } = mergeNetwork(art.network, { mode: "clean", tolerance: "auto" });
    const result = resultOf([art], { mode: "clean" });
    expect([result.tolerance, result.source, result.pointsAfter]).toEqual([report.tolerance, report.source, 4]);
    expect(onCanvas(result)[0].network.vertices).toMatchObject(nearly(network.vertices));
  });
});

test("the library reports what Clean found even where no segment may change", () => {
  const { report } = mergeNetwork(square(0).network, { mode: "clean", only: [], liveCorners: true });
  expect(report).toMatchObject({ segmentsAfter: 4, deviation: 0, source: "drawn", lines: 4, liveCorners: 0 });
});

describe("Tidy layers", () => {
  const TIDY = { mode: "clean", tidyLayers: true } as const;

  test("unites two overlapping squares in one layer's own coordinates, and removes the other", () => {
    const result = resultOf([square(0, { transform: TURNED }), square(60, { transform: TURNED })], TIDY);
    expect(result.tidied).toEqual({ layersBefore: 2, layersAfter: 1, colorsBefore: 1, colorsAfter: 1 });
    expect([...result.layers.map(({ id }) => id), ...result.removedIds!].sort()).toEqual(["0", "1"]);
    expect(Object.values(tightBox(onCanvas(result)[0].network))).toEqual(nearly([0, 0, 160, 100]));
    expect([result.changed, result.pointsAfter, result.alsoChanges]).toEqual([true, 4, ["layers and colours"]]);
  });

  const cover = { name: "text", bounds: { minX: 0, minY: 0, maxX: 160, maxY: 100 }, ink: null };
  test.each([
    ["a layer that is not selected lies between them", { traits: { between: [cover] } }, {}],
    ["they lie in different frames", { traits: { frame: { id: "f", name: "Frame" } } }, {}],
    ["one has a style or a link", { traits: { mayBeTidied: false } }, {}],
    ["one has an effect", { look: { isPlain: false } }, {}],
    ["one has a pin", {}, { pinned: { 1: [0] } }],
  ])("leaves them where %s", (_, second, picks) => {
    const result = resultOf([square(0), square(60, second)], TIDY, picks);
    expect([result.changed, result.tidied, result.layers.length]).toEqual([false, undefined, 2]);
  });

  test("acts only in Clean", () => {
    expect(resultOf([square(0), square(60)], { ...TIDY, mode: "fewest-points" }).changed).toBe(false);
  });
});

describe("Live strokes", () => {
  const STROKES = { mode: "clean", liveStrokes: true } as const;

  test("gives the weight and the line in the layer's own coordinates", () => {
    const result = resultOf([elbow({ transform: TURNED })], STROKES);
    expect(result.layers[0].repaint).toMatchObject({ kind: "stroke", width: nearly(5), join: "miter" });
    expect([result.pointsAfter, result.deviation <= result.tolerance]).toEqual([3, true]);
    expect(onCanvas(result)[0].network.vertices).toContainEqual(expect.objectContaining(nearly({ x: 100, y: 0 })));
  });

  test.each([
    ["must keep its box", elbow({ traits: { keepsBox: true } })],
    ["is a mask", elbow({ traits: { keepsOutline: "is a mask" }, look: { fill: null } })],
    [
      "is scaled unevenly",
      elbow({
        transform: [
          [2, 0, 0],
          [0, 1, 0],
        ],
      }),
    ],
    ["is no stroke of one weight", shape("M0 0H100L0 60z")],
  ])("says of an outline that stays that it %s", (reason, art) => {
    const { layers, notes } = resultOf([art], STROKES);
    expect([layers[0].repaint, notes]).toEqual([undefined, [`“0” stays an outline: it ${reason}.`]]);
  });

  test("leaves the other layers at their own Auto one step below the tolerance that it shows", () => {
    const art = [elbow(), shape("M200 0L230 .6L260 0L230 60z")];
    const auto = resultOf(art, STROKES);
    const finer = resultOf(art, { ...STROKES, tolerance: 0.9 * auto.tolerance });
    expect(auto.tolerance).toBeGreaterThan(5 * auto.finestTolerance);
    expect([finer.finestTolerance, finer.pointsAfter]).toEqual([auto.finestTolerance, 3 + 4]);
  });

  test("is offered where it would act, and only while it is off", () => {
    const offered = (art: Art, settings = {}) => runToEnd(offersFor(jobOf([art], settings))).liveStrokes;
    const refused = elbow({ traits: { keepsOutline: "is a mask" } });
    expect([offered(elbow()), offered(elbow(), STROKES), offered(refused)]).toEqual([1, undefined, undefined]);
  });
});

test("what is left is added up by its reason, and put into words", () => {
  const left = allUnsimplified([{ crossing: 1200 }, undefined, { box: 8, crossing: 34, width: 0 }]);
  expect(left).toEqual({ crossing: 1234, box: 8 });
  expect(unsimplifiedSentence(left!)).toBe(
    "Not simplified: 1,234 segments so that no paths come to cross and 8 so that a box stays the same.",
  );
  expect(allUnsimplified([{ width: 0 }])).toBeUndefined();
});
