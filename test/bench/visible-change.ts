/** Whether a picture looks different after a merge, measured on its outlines. Lengths are in 400ths of the picture. */
import svgpath from "svgpath";
import { networkOfPath } from "../../playground/svg/path-network";
import { type Curve, curvesOf, flatten, gap, rulerOf } from "../../support/measure";

/** A move of a pixel shows when the picture is 800 px wide, if this much of the outline makes it. */
const SEEN = 0.5;
const LEAST_SEEN_LENGTH = 4;
/** The spacing of the places that are measured. */
const STEP = 1;

/** The data of each path. Transforms are left out: the pictures have none that scales. */
const pathsOf = (svg: string) => [...svg.matchAll(/ d="([^"]*)"/g)].map(([, data]) => data);

export function visibleChange(before: string, after: string) {
  const box = /viewBox="([^"]+)"/.exec(before)![1].split(" ").map(Number);
  const scale = 400 / Math.max(box[2], box[3]);
  const curvesIn = (data: string): Curve[] => curvesOf(networkOfPath(svgpath(data).scale(scale).toString()));
  const results = pathsOf(after);
  let [seen, move, segmentsBefore, segmentsAfter] = [0, 0, 0, 0];
  pathsOf(before).forEach((data, i) => {
    const [given, result] = [data, results[i]].map(curvesIn);
    segmentsBefore += given.length;
    segmentsAfter += result.length;
    if (data === results[i]) return;
    const ruler = rulerOf(given, SEEN);
    for (const places of result.map((curve) => flatten(curve, SEEN / 10, STEP))) {
      for (let k = 1; k < places.length; k++) {
        const distance = ruler.farthest([places[k]]);
        move = Math.max(move, distance);
        if (distance > SEEN) seen += gap(places[k - 1], places[k]);
      }
    }
    move = Math.max(move, rulerOf(result, SEEN).farthest(ruler.places));
  });
  return { shows: seen > LEAST_SEEN_LENGTH || move > 2.5 * SEEN, move, segmentsBefore, segmentsAfter };
}
