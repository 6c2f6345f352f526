/**
 * Draws the guide's picture: the trace of an enlarged JPEG, and the same with Tidy layers, filled and with its
 * points.
 */
import { optimize } from "svgo";
import { bezierMerge } from "../../shared/svg/svgo";
import { COLOUR_TRACERS, flatDesign } from "../../support/artwork/colour-traces";
import { networkOfPainted, paintedPathsIn } from "../../support/artwork/illustrations";
import { construction, painted, PLAIN_COLOURS } from "../../support/artwork/picture";
import { words, writePng } from "./drawing";

const [SIZE, CAPTION] = [600, 26];
const ROW = SIZE + 2 * CAPTION;
/** The part that is shown enlarged, in the trace's pixels. */
const DETAIL = { x: 60, y: 80, side: 180 };

const trace = await COLOUR_TRACERS["VTracer, enlarged JPEG"](flatDesign("fluent-emoji-flat", "rooster", SIZE), SIZE);
const tidied = optimize(trace, { plugins: [bezierMerge({ tidyLayers: true })] }).data;

const rows = [trace, tidied].map((svg, row) => {
  const paths = paintedPathsIn(svg);
  const networks = paths.map(networkOfPainted);
  const filled = networks.map((network, i) => painted(network, paths[i].fill)).join("");
  const points = networks.slice(1).map((network) => construction(network, 1.2, PLAIN_COLOURS));
  const cell = (column: number, box: string, art: string) =>
    `<svg x="${column * SIZE}" y="${row * ROW}" width="${SIZE}" height="${SIZE}" viewBox="${box}">${art}</svg>`;
  const colours = new Set(paths.map(({ fill }) => fill)).size;
  const count = networks.reduce((sum, { vertices }) => sum + vertices.length, 0).toLocaleString("en-US");
  const caption = `${row === 0 ? "As traced" : "With Tidy layers"}: ${paths.length} layers, ${colours} colours, ${count} points`;
  return [
    cell(0, `0 0 ${SIZE} ${SIZE}`, filled),
    cell(1, `${DETAIL.x} ${DETAIL.y} ${DETAIL.side} ${DETAIL.side}`, filled),
    cell(2, `0 0 ${SIZE} ${SIZE}`, `<g opacity=".3">${filled}</g>${points.join("")}`),
    words(caption, 1.5 * SIZE, row * ROW + SIZE + 1.3 * CAPTION, CAPTION),
  ].join("");
});
writePng("docs/images/tidy-layers.png", 3 * SIZE, 2 * ROW, rows.join(""));
