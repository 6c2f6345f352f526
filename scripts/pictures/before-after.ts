/** Draws the README's picture: spoiled copies of artwork by others, and what the default settings make of them. */
import { drawingsOf, lettering } from "../../support/artwork/drawings";
import { flattened, traced } from "../../support/artwork/forms";
import { art, merged, words, writePng } from "./drawing";

const [CELL, ART, CAPTION] = [520, 380, 30];
const LINE_WEIGHT = 1.9;

const icon = (set: "material" | "bootstrap", name: string) => drawingsOf(set, 1, new RegExp(`^${name}$`))[0].network;

const PIECES = {
  "Traced icon": traced(icon("material", "lightbulb-on-outline")),
  "Flattened icon": flattened(icon("bootstrap", "heart-half")),
  "Traced letter": traced(lettering("R")),
};

const cells = Object.entries(PIECES).flatMap(([name, before], column) =>
  [before, merged(before)].map((network, row) => {
    const [x, y] = [CELL * (column + 0.5), CELL * row + 50 + ART / 2];
    const caption = `${row === 0 ? name : "After Clean"}: ${network.vertices.length} points`;
    return art(network, x, y, ART, LINE_WEIGHT) + words(caption, x, y + ART / 2 + 2 * CAPTION, CAPTION);
  }),
);
writePng("docs/images/before-after.png", 3 * CELL, 2 * CELL + 20, cells.join(""));
