/** What docs/library.md promises of mergeNetwork, as assertions. */
import { expect } from "vitest";
import { mergeNetwork, type MergeNetworkOptions, type VectorNetwork } from "../../shared";
import {
  areaOf,
  type Curve,
  curvesOf,
  distanceBetween,
  flatten,
  followLoop,
  gap,
  isLine,
  jointsOf,
} from "../../support/measure";

type Vector = { x: number; y: number };
type Options = MergeNetworkOptions & { tolerance: number };

const atSamePlace = (a: Vector, b: Vector) => a.x === b.x && a.y === b.y;
const lengthOf = (curves: readonly Curve[], flatness: number) =>
  curves
    .flatMap((curve) => flatten(curve, flatness))
    .reduce((sum, point, i, all) => sum + gap(point, all[Math.max(0, i - 1)]), 0);

/** Whether the path turns exactly back along itself somewhere. */
export const retraces = (network: VectorNetwork) => jointsOf(network).some(({ turn }) => turn > 180 - 1e-6);

function deepFrozen<Value>(value: Value): Value {
  if (typeof value === "object" && value) Object.values(Object.freeze(value)).forEach(deepFrozen);
  return value;
}

/** Merges, checks what holds in every mode, and returns the result. */
export function mergeKeepingStructure(before: VectorNetwork, options: Options) {
  const { network: after, report } = mergeNetwork(deepFrozen(before), options);
  expect(report).toMatchObject({ segmentsBefore: before.segments.length, segmentsAfter: after.segments.length });
  const scale = Math.max(options.tolerance, report.deviation);
  expect(distanceBetween(curvesOf(before), curvesOf(after), scale)).toBeLessThanOrEqual(report.deviation + scale / 400);

  const now = jointsOf(after);
  jointsOf(before).forEach(({ vertex, curves }, index) => {
    const mayMove = curves.length === 1 && [options.start, options.end].includes("free");
    if ((curves.length !== 2 && !mayMove) || vertex.cornerRadius || options.pinned?.includes(index)) {
      const kept = now.filter((joint) => atSamePlace(joint.vertex, vertex) && joint.curves.length === curves.length);
      expect(kept.map((joint) => joint.vertex)).toContainEqual(vertex);
    }
  });

  const withoutSegments = ({ regions }: VectorNetwork) =>
    regions?.map((region) => ({ ...region, loops: region.loops.length }));
  expect(withoutSegments(after)).toEqual(withoutSegments(before));
  expect(loopsOf(after).map((loop) => loop?.closed)).toEqual(loopsOf(before).map((loop) => loop?.closed));
  return { network: after, report, curves: curvesOf(after), joints: now };
}

const loopsOf = (network: VectorNetwork) =>
  (network.regions ?? []).flatMap(({ loops }) => loops.map((loop) => followLoop(network, loop)));

/** Merges to a tolerance, checks every promise of the mode, and returns the result. */
export function mergeKeepingPromises(before: VectorNetwork, options: Options) {
  const { tolerance, cornerAngle = 30 } = options;
  const merged = mergeKeepingStructure(before, options);
  expect(merged.report.deviation).toBeLessThan(tolerance);
  expect(merged.curves.length).toBeLessThanOrEqual(before.segments.length);
  // Clean mends flaws even where that saves no point.
  if (merged.curves.length === before.segments.length && options.joints !== "G2" && options.mode !== "clean")
    expect(merged.network).toEqual(before);

  const old = jointsOf(before);
  // In degrees. Where a path retraces itself, a joint may be off by a little more.
  const leastKink = retraces(before) ? 3 : 1;
  // Clean may move a corner to where its sides meet, and may sharpen one that was rounded off.
  const isClean = options.mode === "clean";
  const isKept = (a: Vector, b: Vector) => Math.hypot(a.x - b.x, a.y - b.y) <= (isClean ? 2 * tolerance : 0);
  for (const { vertex, turn, curves } of old) {
    const isPlainCorner =
      turn >= Math.max(45, cornerAngle + 1) && curves.every((curve) => gap(curve[0], curve[3]) >= 8 * tolerance);
    if (isPlainCorner)
      expect(merged.joints.some((joint) => isKept(joint.vertex, vertex) && (isClean || joint.turn > 1))).toBe(true);
  }
  for (const { vertex, turn, curves } of merged.joints) {
    const sources = old.filter((joint) => isKept(joint.vertex, vertex));
    if (isClean) {
      const isOld = sources.some((joint) => !(joint.turn < Math.min(20, turn - 1)));
      if (turn > 1 && turn < 10) expect(isOld, `a kink of ${turn}° at ${vertex.x}`).toBe(true);
      continue;
    }
    if (sources.length === 0) expect(vertex.handleMirroring).toBe("ANGLE");
    // A kink was a corner before, or is the very same kink, or lies between two lines and is no sharper.
    const explains = (was: number) =>
      !(was <= cornerAngle) || (turn < was + 1 && (turn > was - 1 || curves.every(isLine)));
    // A side too short to see has taken a part of the corner's turn.
    const isSliver = (curve: Curve) => curve.every((point) => gap(point, curve[0]) < tolerance / 100);
    const wasSplit = turn > Math.min(cornerAngle, 30) && sources.some((joint) => joint.curves.some(isSliver));
    if (turn > leastKink && !wasSplit)
      expect(sources.map((joint) => joint.turn).some(explains), `a kink of ${turn}° at ${vertex.x}`).toBe(true);
  }

  const loops = loopsOf(merged.network);
  loopsOf(before).forEach((loop, i) => {
    if (!loop?.closed) return;
    const length = lengthOf(loop.curves, tolerance / 100);
    const flatness = Math.min(tolerance, length / 50) / 1000;
    const area = areaOf(loop.curves, flatness);
    if (Math.abs(area) <= 0.02 * length * Math.min(tolerance, length / 10)) return;
    expect(Math.abs(areaOf(loops[i]!.curves, flatness) / area - 1)).toBeLessThan(0.25);
  });
  return merged;
}
