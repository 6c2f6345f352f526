/** Two forms of a composite for parameter correction: one cut finely enough, and a sketch coarse enough to be quick. */
import { type Bezier, restricted } from "../geometry/bernstein";
import type { Steps } from "../steps";
import { type Composite, isTimeToPause } from "./composite";
import { PARTS } from "./correction";
import { mergedCurve } from "./merged-curve";

export interface Sketched {
  /** The composite itself, with no long segment. */
  readonly fine: Composite;
  /** Close to it, with about `PARTS` segments, if that is far fewer. Its joints are among those of `fine`. */
  readonly sketch: Composite | undefined;
}

export function* sketched(composite: Composite): Steps<Sketched> {
  const fine = yield* inParts(composite);
  return { fine, sketch: fine.segments.length > 2 * PARTS ? yield* inGroups(fine) : undefined };
}

function* inParts({ segments, dimension, partition }: Composite): Steps<Composite> {
  const parts: Bezier[] = [];
  const cuts = [0];
  for (let i = 0; i < segments.length; i++) {
    if (isTimeToPause(i)) yield;
    const interval = partition[i + 1] - partition[i];
    const count = Math.max(1, Math.ceil(PARTS * interval - 0.013));
    for (let part = 1; part <= count; part++) {
      parts.push(count === 1 ? segments[i] : restricted(segments[i], dimension, (part - 1) / count, part / count));
      cuts.push(part === count ? partition[i + 1] : partition[i] + (interval * part) / count);
    }
  }
  return { segments: parts, dimension, partition: cuts };
}

/** Merges short segments into cubics. The first and the last stay, as the end conditions come from them. */
function* inGroups({ segments, dimension, partition }: Composite): Steps<Composite> {
  const groups: Bezier[] = [];
  const cuts = [0];
  for (let from = 0, to = 1; to <= segments.length; to++) {
    const [start, interval] = [partition[from], partition[to] - partition[from]];
    if (to > 1 && to < segments.length - 1 && interval < 0.97 / PARTS) continue;
    const own = partition.slice(from, to + 1).map((t) => (t - start) / interval);
    const group = { segments: segments.slice(from, to), dimension, partition: own };
    const problem = { degree: 3, start: "C0", end: "C0", derivatives: "curve" } as const;
    groups.push(to - from > 1 && interval > 0 ? yield* mergedCurve(group, problem) : segments[from]);
    cuts.push(partition[to]);
    from = to;
  }
  return { segments: groups, dimension, partition: cuts };
}

/** The partition of `fine` that follows from moving the joints of its sketch to `moved`. */
export function carriedOver(fine: Composite, { partition: cuts }: Composite, moved: readonly number[]): number[] {
  let i = 1;
  return fine.partition.map((t) => {
    while (i + 1 < cuts.length && cuts[i] < t) i++;
    return t === 1 ? 1 : moved[i - 1] + ((moved[i] - moved[i - 1]) * (t - cuts[i - 1])) / (cuts[i] - cuts[i - 1] || 1);
  });
}
