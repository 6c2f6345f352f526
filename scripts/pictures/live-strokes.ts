/** Draws the guide's picture: traced line icons, their strokes, and those at half and double the weight. */
import { recoverStroke } from "../../shared";
import { SIZE } from "../../support/artwork/drawings";
import { traced } from "../../support/artwork/forms";
import { lineIcons, outlinedStroke, strokeMarkup } from "../../support/artwork/line-icons";
import { construction, painted, PLAIN_COLOURS } from "../../support/artwork/picture";
import { FILL, INK, words, writePng } from "./drawing";

const [CELL, CAPTION] = [480, 28];
const LINE_WEIGHT = 1.9;

const icons = lineIcons(2, /^(anchor|umbrella)$/);
const cells = icons.flatMap(({ name, data, pen }, row) => {
  const trace = traced(outlinedStroke(data, pen));
  const stroke = recoverStroke(trace);
  if (!stroke) throw new Error(`The stroke of ${name} was not recovered.`);
  const { network, weight } = stroke;
  const at = (share: number, colour: string) => strokeMarkup(network, { ...pen, weight: share * weight }, colour);
  const points = (shape: typeof trace) => construction(shape, LINE_WEIGHT, PLAIN_COLOURS);
  const stages = {
    [`Traced: ${trace.vertices.length} points`]: painted(trace, FILL) + points(trace),
    [`Live strokes: ${network.vertices.length} points`]: at(1, FILL) + points(network),
    "Half the weight": at(0.5, INK),
    "Double the weight": at(2, INK),
  };
  return Object.entries(stages).map(([caption, art], column) => {
    const [x, y] = [CELL * (column + 0.5), CELL * row + CAPTION / 2];
    return `<g transform="translate(${x - SIZE / 2} ${y})">${art}</g>${words(caption, x, y + SIZE + 1.5 * CAPTION, CAPTION)}`;
  });
});
writePng("docs/images/live-strokes.png", 4 * CELL, icons.length * CELL, cells.join(""));
