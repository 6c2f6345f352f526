/** The points of drawn art that were meant, though a curve could pass them within the tolerance. */
import { chordLength, type Cubic, isLine, kinkBetween } from "../geometry/cubic";
import { type Anchor, type Path, SMOOTH_TURN } from "../path/path";
import { isJaggedPlot } from "../source/plots";
import { isTimeToYield, type Steps } from "../steps";

/** Anchors the data points of a plot, and the direction of a level or upright end, across which a cap stands. */
export function* withDrawnAnchors(path: Path): Steps<Path> {
  const { cubics, closed } = path;
  const anchors = new Map<number, Anchor>(path.anchors);
  const isLevel = (c: Cubic): boolean => isLine(c) && (c[0] === c[6]) !== (c[1] === c[7]);
  if (!closed && isLevel(cubics[0])) anchors.set(0, "direction");
  if (!closed && isLevel(cubics[cubics.length - 1])) anchors.set(cubics.length, "direction");
  const isPlot = yield* isJaggedPlot(cubics);
  let last = cubics[cubics.length - 1];
  for (let vertex = 0; isPlot && vertex < cubics.length; vertex++) {
    if (isTimeToYield(vertex)) yield;
    if (chordLength(cubics[vertex]) === 0) continue;
    if (kinkBetween(last, cubics[vertex]) > SMOOTH_TURN && !anchors.has(vertex)) anchors.set(vertex, "place");
    last = cubics[vertex];
  }
  return anchors.size > 0 ? { ...path, anchors } : path;
}
