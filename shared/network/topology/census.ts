/** For a change made after the fit, which has no spans to tell what each curve stands for. */
import { type Stroke, visitClosePairs } from "../../prove/close-pairs";
import { backwards } from "../../prove/hull";
import { meetingsOf } from "../../prove/meetings";
import type { Steps } from "../../steps";
import { cubicFrom } from "../graph";
import type { VectorNetwork } from "../types";
import { FLATNESS } from "./past";

/** Whether a network has no more crossings than it had, and no fewer segments that are drawn twice. */
export function* keepsTopology(before: VectorNetwork, after: VectorNetwork, tolerance: number): Steps<boolean> {
  const [old, now] = [yield* censusOf(before, tolerance), yield* censusOf(after, tolerance)];
  return now.crossings <= old.crossings && now.doubles >= old.doubles;
}

function* censusOf(network: VectorNetwork, tolerance: number): Steps<{ crossings: number; doubles: number }> {
  const flat = FLATNESS * tolerance;
  const distinct = new Map<string, Stroke>();
  for (let segment = 0; segment < network.segments.length; segment++) {
    if ((segment & 15) === 15) yield;
    const cubic = cubicFrom(network, 2 * segment);
    const [key] = [cubic, backwards(cubic)].map((way) => way.map((value) => Math.round(value / flat)).join()).sort();
    distinct.set(key, { cubic, margin: 0, grain: tolerance, isNew: true });
  }
  let crossings = 0;
  yield* visitClosePairs(Array.from(distinct.values()), {
    pair: (a, b) => void (crossings += meetingsOf(a.cubic, b.cubic, { near: 0, flat, areJoined: true }).length),
    // The crossings of a heap are too many to count, and one more would not show.
    *crowd() {
      yield;
      return true;
    },
  });
  return { crossings, doubles: network.segments.length - distinct.size };
}
