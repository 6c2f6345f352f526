/** Segments, measured deviation and time, beside fit-curve and Paper.js. */
import fitCurve from "fit-curve";
import paper from "paper";
import type { VectorNetwork } from "../../shared";
import { type Curve, curvesOf, distanceBetween, flatten, gap, jointsOf, type Place } from "../fixtures/measure";
import { ART } from "./art";
import { mergeNetwork } from "./library";
import { medianTime, rounded } from "./timing";

const TOLERANCES = [0.25, 1];
/** The peers take points, so they get the path sampled this densely, and cut at its corners. */
const SAMPLE_STEP = 2;
/** Their setting is a squared distance, which they do not always keep. It is lowered until they do. */
const SWEEP = Array.from({ length: 11 }, (_, i) => 4 / 2 ** i);

paper.setup([1, 1]);

const PEERS: Record<string, (points: Place[], error: number) => Curve[]> = {
  "fit-curve": (points, error) => fitCurve(points, error),
  "Paper.js": (points, error) => {
    const path = new paper.Path({ segments: points, insert: false });
    path.simplify(error);
    return path.curves.map((curve) => curve.points.map(({ x, y }) => [x, y]));
  },
};

function stretchesOf(network: VectorNetwork): Place[][] {
  const joints = jointsOf(network);
  const stretches: Place[][] = [];
  curvesOf(network).forEach((curve, i) => {
    const { start } = network.segments[i];
    const isCorner =
      joints[start].turn > 30 && joints[start].curves.every((side) => gap(side[0], side[3]) > SAMPLE_STEP);
    if (isCorner || start !== network.segments[i - 1]?.end) stretches.push([curve[0]]);
    stretches.at(-1)!.push(...flatten(curve, 0.05, SAMPLE_STEP).slice(1));
  });
  return stretches;
}

export function benchPeers() {
  const pieces = Object.entries(ART).map(([name, network]) => ({
    name,
    network,
    curves: curvesOf(network),
    stretches: stretchesOf(network),
  }));
  for (const tolerance of TOLERANCES) {
    const rows: Record<string, Record<string, number>> = {};
    for (const { name, network, curves, stretches } of pieces) {
      const strays = (result: Curve[]) => distanceBetween(curves, result, tolerance);
      const ours = curvesOf(mergeNetwork(network, { tolerance }).network);
      const row: Record<string, number> = (rows[name] = {
        input: curves.length,
        ours: ours.length,
        "ours px": rounded(strays(ours)),
      });
      for (const [peer, fit] of Object.entries(PEERS)) {
        const at = (share: number) => stretches.flatMap((points) => fit(points, share * tolerance ** 2));
        const best = SWEEP.map(at)
          .sort((a, b) => a.length - b.length)
          .find((result) => strays(result) <= 1.01 * tolerance);
        row[peer] = Math.min(curves.length, best?.length ?? Infinity);
        row[`${peer} px`] = rounded(strays(at(1)));
      }
    }
    const all = Object.values(rows);
    const whole = (column: string) =>
      column.endsWith("px")
        ? Math.max(...all.map((row) => row[column]))
        : all.reduce((sum, row) => sum + row[column], 0);
    rows.all = Object.fromEntries(Object.keys(all[0]).map((column) => [column, whole(column)]));
    console.log(`\nTolerance ${tolerance} px: segments within it, and the measured deviation when simply asked for it`);
    console.table(rows);

    const times = {
      ours: medianTime(() => pieces.map(({ network }) => mergeNetwork(network, { tolerance })), 15),
    } as Record<string, number>;
    for (const [peer, fit] of Object.entries(PEERS)) {
      times[peer] = medianTime(() =>
        pieces.map(({ stretches }) => stretches.map((points) => fit(points, tolerance ** 2))),
      );
    }
    console.log(
      `Time for all: ${Object.entries(times)
        .map(([name, time]) => `${name} ${rounded(time)} ms`)
        .join(", ")}`,
    );
  }
}
