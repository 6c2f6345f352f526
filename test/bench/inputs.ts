/** The artwork that the benchmark's parts share. Each trace is made once. */
import type { VectorNetwork } from "../../shared";
import { drawingsOf, type SetName } from "../../support/artwork/drawings";
import { scaleFor, TRACES } from "../../support/artwork/forms";
import { sampled } from "./sample";

export const COUNTS: Record<SetName, number> = { material: 40, bootstrap: 40, glyphs: 20, emoji: 40, maps: 40 };
/** The sets whose construction was a designer's choice. */
const FINISHED: SetName[] = ["material", "bootstrap", "glyphs"];
const USUAL_TRACERS = ["potrace", "vtracer", "imagetracer"] as const;

export type TraceName = keyof typeof TRACES;

export const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);
export const segmentsIn = (networks: readonly VectorNetwork[]) => sum(networks.map(({ segments }) => segments.length));
export const networksOf = (set: SetName) => drawingsOf(set, sampled(COUNTS[set])).map(({ network }) => network);

let finished: VectorNetwork[] | undefined;
export const finishedDrawings = () => (finished ??= FINISHED.flatMap(networksOf));

const traces = new Map<VectorNetwork, Partial<Record<TraceName, VectorNetwork>>>();

/** Each drawing from a picture of another size. Without a form, the three usual tracers take turns. */
export function tracesOf(designs: readonly VectorNetwork[], form?: TraceName): VectorNetwork[] {
  return designs.map((design, i) => {
    const name = form ?? USUAL_TRACERS[i % USUAL_TRACERS.length];
    const known = traces.get(design) ?? {};
    traces.set(design, known);
    return (known[name] ??= TRACES[name](design, scaleFor(i)));
  });
}
