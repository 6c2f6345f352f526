/** Our modes and the peers, behind one signature. */
import fitCurve from "fit-curve";
import paper from "paper";
import type { MergeNetworkOptions, VectorNetwork } from "../../shared";
import {
  backward,
  type Curve,
  curvesOf,
  degreesBetween,
  distanceBetween,
  flatten,
  gap,
  leaving,
  loopsOf,
  type Place,
} from "../../support/measure";
import { filled } from "../fixtures/shapes";
import { mergeNetwork } from "./library";

/** Prepares for a filled network and the tolerance that Auto takes for it, and returns the work that is timed. */
export type Simplifier = (network: VectorNetwork, tolerance: number) => () => VectorNetwork;

/** The peers take points, so they get the path sampled this densely, and cut where it turns by more degrees. */
const SAMPLE_STEP = 2;
const CORNER = 30;
/** Their setting is a squared distance, which they do not always keep. It is lowered until they do. */
const SWEEP = Array.from({ length: 11 }, (_, i) => 4 / 2 ** i);
/** What the measure may read high. */
const SLACK = 1.01;

export const isWithin = (before: VectorNetwork, after: VectorNetwork, tolerance: number) =>
  distanceBetween(curvesOf(before), curvesOf(after), tolerance) <= SLACK * tolerance;

function stretchesOf(loop: readonly Curve[]): Place[][] {
  const startsAtCorner = loop.map((curve, i) => {
    const sides = [backward(loop.at(i - 1)!), curve];
    const areLong = sides.every((side) => gap(side[0], side[3]) > SAMPLE_STEP);
    return areLong && 180 - degreesBetween(leaving(sides[0])!, leaving(sides[1])!) > CORNER;
  });
  const first = Math.max(0, startsAtCorner.indexOf(true));
  const stretches: Place[][] = [];
  for (let step = 0; step < loop.length; step++) {
    const i = (first + step) % loop.length;
    if (step === 0 || startsAtCorner[i]) stretches.push([loop[i][0]]);
    if (leaving(loop[i])) stretches.at(-1)!.push(...flatten(loop[i], 0.05, SAMPLE_STEP).slice(1));
  }
  return stretches;
}

type Fit = (points: Place[], error: number) => Curve[];

const fitted = (fit: Fit, loops: Place[][][], error: number) =>
  filled(...loops.map((stretches) => stretches.flatMap((points) => fit(points, error))));

/** A peer works at the coarsest setting that is within the tolerance or, if none is, at the tolerance itself. */
function settingFor(fit: Fit, network: VectorNetwork, tolerance: number) {
  const loops = loopsOf(network).map(stretchesOf);
  const isFineEnough = (share: number) => isWithin(network, fitted(fit, loops, share * tolerance ** 2), tolerance);
  return { loops, error: (SWEEP.find(isFineEnough) ?? 1) * tolerance ** 2 };
}

function peer(fit: Fit): Simplifier {
  return (network, tolerance) => {
    const { loops, error } = settingFor(fit, network, tolerance);
    return () => fitted(fit, loops, error);
  };
}

/** fit-curve's work on a network as plain data, for another process. */
export function fitCurveCalls(network: VectorNetwork, tolerance: number) {
  const { loops, error } = settingFor(fitCurve, network, tolerance);
  return loops.flat().map((points) => ({ points, error }));
}

export const autoToleranceOf = (network: VectorNetwork) =>
  mergeNetwork(network, { mode: "clean", tolerance: "auto" }).report.tolerance;

const ours =
  (options: MergeNetworkOptions): Simplifier =>
  (network) =>
  () =>
    mergeNetwork(network, { ...options, tolerance: "auto" }).network;

paper.setup([1, 1]);

export const SIMPLIFIERS = {
  Clean: ours({ mode: "clean" }),
  "Fewest points": ours({ mode: "fewest-points" }),
  "One curve": ours({ mode: "one-curve" }),
  "fit-curve": peer(fitCurve),
  "Paper.js": peer((points, error) => {
    const path = new paper.Path({ segments: points, insert: false });
    path.simplify(error);
    return path.curves.map((curve) => curve.points.map(({ x, y }) => [x, y]));
  }),
};
