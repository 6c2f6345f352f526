/** A first look at each mode's results, in one file and without a browser. `npm run sheet` draws many more. */
import { writeProjectFile } from "../../scripts/build/files.mjs";
import { drawingsOf, SIZE } from "../artwork/drawings";
import { flattened } from "../artwork/forms";
import { construction } from "../artwork/picture";
import { mergeNetwork, MODES } from "./library";
import type { Tables } from "./tables";

const FILE = "out/contact-sheet.svg";
const DRAWINGS = 20;
const CELL = 1.2 * SIZE;

export function drawContactSheet(): Tables {
  const rows = drawingsOf("material", DRAWINGS).map(({ network }) => {
    const before = flattened(network);
    return [before, ...Object.values(MODES).map((mode) => mergeNetwork(before, { mode, tolerance: "auto" }).network)];
  });
  const cells = rows.flatMap((row, y) =>
    row.map((network, x) => `<g transform="translate(${CELL * x} ${CELL * y})">${construction(network, 1.5)}</g>`),
  );
  const size = `width="${CELL * rows[0].length}" height="${CELL * rows.length}"`;
  const paper = `<rect ${size} fill="white"/>`;
  writeProjectFile(FILE, `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${paper}${cells.join("")}</svg>`);
  console.log(`\nWrote ${FILE}`);
  return {};
}
