import { describe, expect, test } from "vitest";
import { runToEnd } from "../../shared/steps";
import { wouldTidyHelp } from "../../shared/tidy/offer";
import { tidyLayers } from "../../shared/tidy/tidy-layers";
import { box, colorAt, disc, ground, layer, pixelsOf, sceneOf, SIDE, tidied, tidiedAsTrace } from "./scenes";

const [RED, BLUE, BLACK, WHITE] = ["#d9482bff", "#1f5673ff", "#000000ff", "#ffffffff"];
const fillsOf = ({ layers }: ReturnType<typeof tidied>) => layers.map(({ look }) => look.fill);
const specks = (fill: string) => [0, 1, 2, 3, 4, 5].map((i) => layer(disc(20 + 10 * i, 20, 1), fill));

describe("a trace", () => {
  test("keeps small and thin parts that are no blend of their neighbours", () => {
    const eye = [layer(disc(200, 200, 12), BLACK), layer(disc(206, 196, 1.6), WHITE)];
    const lines = [layer(box(50, 100, 300, 1), BLACK), layer(box(50, 300, 300, 2), "#c0c0c0")];
    const result = tidiedAsTrace([ground(), ...eye, ...lines, ...specks("#fbfbfb")]);
    expect(result.kept).toEqual([0, 1, 2, 3, 4]);
    expect(fillsOf(result)).toEqual([WHITE, BLACK, WHITE, BLACK, "#c0c0c0ff"]);
  });

  test("keeps a dark line between two colours, and loses a blend of them in the same place", () => {
    const halves = [ground(RED), layer(box(200, 0, 200, SIDE), BLUE)];
    const withLine = (fill: string) => fillsOf(tidiedAsTrace([...halves, layer(box(199.4, 0, 1.2, SIDE), fill)]));
    expect(withLine(BLACK)).toContain(BLACK);
    expect(withLine("#7c4f4f")).toEqual([RED, BLUE]);
  });

  test("keeps a thin white line on nothing", () => {
    expect(tidiedAsTrace([layer(box(0, 0, SIDE, 100), RED), layer(box(0, 150, SIDE, 1.5), WHITE)]).kept).toEqual([
      0, 1,
    ]);
  });

  test("gives shades that look alike the colour of the largest, and keeps others apart", () => {
    const discs = ["#d8492c", RED, "#c53a20"].map((fill, i) => layer(disc(70 + 130 * i, 200, 30 + 15 * (i % 2)), fill));
    expect(fillsOf(tidiedAsTrace([ground(), ...discs]))).toEqual([WHITE, RED, RED, "#c53a20ff"]);
  });

  test("of cut-outs with gaps is stacked, whatever their order", () => {
    const cutOuts = [layer(disc(200, 200, 99.5), RED), layer(box(0, 0, SIDE, SIDE) + disc(200, 200, 100.5), BLUE)];
    const result = tidiedAsTrace(cutOuts);
    expect(fillsOf(result)).toEqual([BLUE, RED]);
    expect(result.layers[0].network.segments).toHaveLength(4);
    expect(pixelsOf(result.layers).filter((alpha, at) => at % 4 === 3 && alpha < 255)).toHaveLength(0);
  });

  test("runs the lower of two neighbours on under the upper, and stays transparent where it was", () => {
    const holed = layer(box(50, 50, 200, 300) + disc(120, 200, 20), RED);
    const { layers } = tidiedAsTrace([holed, layer(box(250, 100, 100, 200), BLUE)]);
    expect(colorAt([layers[0]], 250, 200)).toBe(RED);
    expect([120, 360].map((x) => colorAt(layers, x, 200))).toEqual(["#00000000", "#00000000"]);
  });

  test("leaves the slit between two letters open", () => {
    const letters = [layer(box(0, 0, 199, 100), BLACK), layer(box(201, 0, 199, 100), "#020202")];
    expect(colorAt(tidiedAsTrace(letters).layers, 199, 50).slice(7) < "40").toBe(true);
  });

  test("loses translucent slivers, and keeps a shadow as it is", () => {
    const parts = [layer(box(0, 0, 199.5, SIDE), RED), layer(box(200.5, 0, 199.5, SIDE), BLUE)];
    const slivers = [layer(box(199.5, 0, 1, SIDE), "#7c4f4f80"), layer(box(50, 50, 40, 1), RED, { opacity: 0.4 })];
    const shadow = layer(disc(200, 200, 50), "#00000040");
    const { layers, kept } = tidiedAsTrace([...parts, ...slivers, shadow]);
    expect(kept).toEqual([0, 1, 4]);
    expect(layers[2]).toBe(shadow);
    expect(colorAt(layers, 200, 20).slice(7)).toBe("ff");
  });

  test("loses its hairline strokes, but not a line that only a stroke showed", () => {
    const stroked = (data: string, color: string) =>
      layer(data, color, { stroke: { color, width: 1, align: "center", cap: "butt", join: "miter" } });
    const result = tidiedAsTrace([stroked(box(0, 0, SIDE, SIDE), WHITE), stroked("M50 200.5H350L200 200.6Z", BLACK)]);
    expect(result.layers.map(({ look }) => look.stroke)).toEqual([null, null]);
    expect(parseInt(colorAt(result.layers, 200, 200).slice(1, 3), 16)).toBeLessThan(100);
  });

  test("moves nothing across a layer that takes no part, or across a seam", () => {
    const [under, glint] = [ground(), layer(disc(200, 200, 30), "#fefefe")];
    const photo = { ...layer(box(100, 100, 200, 200), BLUE), mayBeTidied: false };
    expect(tidiedAsTrace([under, photo, glint]).edits).toEqual([]);
    expect(tidiedAsTrace([under, glint], [1]).edits).toEqual([]);
    expect(tidiedAsTrace([under, glint]).kept).toEqual([0]);
  });

  test("of next to no size keeps its dot", () => {
    const stroke = { color: BLACK, width: 2, align: "center", cap: "butt", join: "miter" } as const;
    const dots = [0, 1].map(() => layer(box(200, 200, 1e-4, 1e-4), BLACK, { stroke }));
    expect(tidiedAsTrace(dots).layers.length).toBeGreaterThan(0);
  });

  test("reports progress that only rises", () => {
    const steps = tidyLayers(sceneOf([ground(), ...specks("#fbfbfb")]), {});
    const shares = [...steps].filter((share) => share !== undefined);
    expect(shares.length).toBeGreaterThan(2);
    expect(shares).toEqual([...shares].sort((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });
});

describe("finished art", () => {
  test("keeps near shades, thin blends and many fine lines", () => {
    const hatching = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => layer(box(20, 20 + 5 * i, 100, 0.8), BLACK));
    const rim = [layer(disc(200, 200, 51), "#808080"), layer(disc(200, 200, 50), BLACK)];
    expect(tidied([ground(), layer(disc(300, 300, 20), "#fefefe"), ...rim, ...hatching]).edits).toEqual([]);
  });

  test("unites shapes of one colour along their own curves", () => {
    const { layers } = tidied([layer(box(100, 100, 100, 100), RED), layer(disc(200, 150, 50), RED)]);
    expect(layers).toHaveLength(1);
    // Three sides of the square, and two quarters of the circle.
    expect(layers[0].network.segments).toHaveLength(5);
  });

  test("does not unite them through a shape that lies between", () => {
    const layers = [layer(disc(150, 200, 60), RED), layer(disc(200, 200, 30), BLUE), layer(disc(250, 200, 60), RED)];
    expect(tidied(layers).edits).toEqual([]);
  });

  test("loses a hidden layer, but not the last of its colour, the backing of a seam, nor a frame without paint", () => {
    const hidden = layer(box(150, 150, 100, 100), BLACK);
    const covers = (overlap: number) => [
      layer(box(0, 0, 200 + overlap, SIDE), RED),
      layer(box(200, 0, 200, SIDE), BLUE),
    ];
    const dot = layer(box(20, 20, 40, 40), BLACK);
    expect(tidied([hidden, ...covers(5), dot]).kept).toEqual([1, 2, 3]);
    expect(tidied([hidden, ...covers(5)]).edits).toEqual([]);
    expect(tidied([hidden, ...covers(0), dot]).edits).toEqual([]);
    expect(tidied([layer(box(0, 0, SIDE, SIDE), BLACK, { fill: null }), hidden]).edits).toEqual([]);
  });
});

test("it is offered for specks and for like shades, and not for a plain design", () => {
  const design = [ground(), layer(disc(200, 200, 50), RED)];
  const helps = (more: typeof design) => runToEnd(wouldTidyHelp(sceneOf([...design, ...more])));
  expect([[], specks("#f0f0f0"), [layer(disc(90, 90, 20), "#d8492c")]].map(helps)).toEqual([false, true, true]);
});
