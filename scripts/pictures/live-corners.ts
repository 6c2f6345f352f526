/** Draws the guide's picture: finished artwork by others, and the same with live corners. */
import { DEFAULT_SETTINGS } from "../../shared/job/settings";
import { drawingsOf } from "../../support/artwork/drawings";
import { construction, painted, PLAIN_COLOURS } from "../../support/artwork/picture";
import type { Network } from "../../playground/host";
import { tightBox } from "../../playground/host/geometry";
import { rounded } from "../../playground/host/rounding";
import { onCanvas, resultOf } from "../../support/jobs";
import { FILL, INK, words, writePng } from "./drawing";

const [CELL, ART, CAPTION] = [520, 360, 30];
const LINE_WEIGHT = 1.9;
const ICONS = ["plus-square-fill", "diamond-half", "suitcase-lg-fill"];

const cells = ICONS.flatMap((name, column) => {
  const before = drawingsOf("bootstrap", 1, new RegExp(`^${name}$`))[0].network;
  const after = onCanvas(resultOf([{ network: before as Network }], { ...DEFAULT_SETTINGS, liveCorners: true }))[0]
    .network;
  const box = tightBox(before);
  const scale = ART / Math.max(box.width, box.height);
  return [before, after].map((network, row) => {
    const [x, y] = [CELL * (column + 0.5), CELL * row + 50 + ART / 2];
    const centred = `translate(${x} ${y}) scale(${scale}) translate(${-box.x - box.width / 2} ${-box.y - box.height / 2})`;
    const pixel = LINE_WEIGHT / scale;
    const shape = `<g stroke="${INK}" stroke-width="${1.2 * pixel}">${painted(rounded(network), FILL)}</g>`;
    const art = shape + construction(network, pixel, { ...PLAIN_COLOURS, line: row === 0 ? INK : "#1115" });
    const caption = `${row === 0 ? "As imported" : "With live corners"}: ${network.vertices.length} points`;
    return `<g transform="${centred}">${art}</g>${words(caption, x, y + ART / 2 + 2 * CAPTION, CAPTION)}`;
  });
});
writePng("docs/images/live-corners.png", ICONS.length * CELL, 2 * CELL, cells.join(""));
