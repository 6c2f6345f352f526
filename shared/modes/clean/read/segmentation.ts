/**
 * Chooses lines, arcs and free curves together, as the cheapest way along the samples. Each costs a price for its kind
 * and its squared errors, measured in the path's noise. After Baran, Lehtinen and Popović (2010).
 */
import { turnBetween } from "../../../geometry/cubic";
import { rotated } from "../../../path/path";
import type { Steps } from "../../../steps";
import { ARC_PRICE, FREE_PRICE, LEVEL_PRICE, LINE_PRICE, MOST_FITTED, SAMPLE_LIMIT } from "../parameters";
import { type PrimitiveChain, type Primitive, primitiveOf, joined, joinedInPairs, jointAt } from "../primitives";
import { type FitListener, GrowingFit, type PrimitiveKind, Profile, type ProfileFit } from "./profile";
import type { Sample } from "./samples";

const KINDS: readonly PrimitiveKind[] = ["line", "arc", "free"];

export function* segment(samples: readonly Sample[], closed: boolean, noise: number): Steps<PrimitiveChain> {
  if (!closed) return { primitives: yield* primitivesAlong(samples, noise), closed };
  const round = (first: number): Sample[] => [...rotated(samples, first), samples[first]];
  const stop = samples.findIndex(({ isStop }) => isStop);
  let primitives = yield* primitivesAlong(round(Math.max(0, stop)), noise);
  if (stop < 0 && primitives.length > 1) {
    // The seam is no joint, so the choice is made again from the plainest of those that were found.
    const plainness = (i: number): number => (i > 0 ? contrast(primitives[i - 1], primitives[i]) : -1);
    const best = primitives.reduce((known, _, i) => (plainness(i) > plainness(known) ? i : known), 0);
    primitives = yield* primitivesAlong(round(samples.indexOf(primitives[best].start.sample)), noise);
    const whole = primitives.length > 1 && joinedIfCheaper(primitives[primitives.length - 1], primitives[0], noise);
    if (whole) primitives = [...primitives.slice(1, -1), whole];
  }
  primitives[primitives.length - 1].end = primitives[0].start;
  return { primitives, closed };
}

function contrast(a: Primitive, b: Primitive): number {
  const jump = Math.abs(a.fit.curvature(a.kind, 1) - b.fit.curvature(b.kind, 0));
  return a.kind === "line" || b.kind === "line" ? jump * Math.max(a.fit.length, b.fit.length) : jump;
}

function* primitivesAlong(samples: readonly Sample[], noise: number): Steps<Primitive[]> {
  const path = new ShortestPath(samples, noise);
  for (let to = 1; to < samples.length; to++) {
    if ((to & 15) === 15) yield;
    path.arriveAt(to);
  }
  const { origins, kinds } = path;
  const bounds: number[] = [];
  for (let at = samples.length - 1; at > 0; at = origins[at]) bounds.push(at);
  const primitives: Primitive[] = [];
  let joint = jointAt(samples[0]);
  for (let k = bounds.length - 1; k >= 0; k--) {
    if ((k & 3) === 3) yield;
    const to = bounds[k];
    primitives.push(primitiveOf(kinds[to], samples.slice(origins[to], to + 1), joint, jointAt(samples[to])));
    joint = primitives[primitives.length - 1].end;
  }
  return yield* joinedInPairs(primitives, (a, b) =>
    a.samples.length + b.samples.length > MOST_FITTED ? joinedIfCheaper(a, b, noise) : undefined,
  );
}

const TRIAL = new GrowingFit();

/** Dynamic programming over the samples in order: for each, the cheapest way to it, and that way's last primitive. */
class ShortestPath implements FitListener {
  readonly origins = [0];
  readonly kinds: PrimitiveKind[] = ["free"];
  private readonly costs = [0];
  private readonly profile: Profile;
  private readonly perSquare: number;
  /** Of the sample being reached: the least cost so far, and the slope that a level line has in its profile. */
  private best = NaN;
  private level = NaN;

  constructor(
    private readonly samples: readonly Sample[],
    noise: number,
  ) {
    this.profile = new Profile(samples[0]);
    this.perSquare = 1 / (noise * noise);
  }

  arriveAt(to: number): void {
    this.profile.add(this.samples[to]);
    this.best = Infinity;
    this.level = -turnBetween(0, 4 * this.profile.angles[to]) / 4;
    this.origins.push(0);
    this.kinds.push("line");
    TRIAL.grow(this.profile, to, Math.max(0, to - MOST_FITTED), this);
    this.costs.push(this.best);
  }

  wantsMore(fit: GrowingFit, from: number): boolean {
    const { perSquare } = this;
    const most = largestError(fit.weight);
    const cost = this.costs[from];
    const tilt = fit.slope - this.level;
    const linePrice = Math.min(LINE_PRICE, LEVEL_PRICE + (tilt * tilt * perSquare) / fit.slopeVariance);
    const line = fit.line <= most ? linePrice + fit.line * perSquare : Infinity;
    const arc = fit.arc <= most ? ARC_PRICE + fit.arc * perSquare : Infinity;
    const free = fit.free <= most ? FREE_PRICE + fit.free * perSquare : Infinity;
    const least = line < arc ? (line < free ? line : free) : arc < free ? arc : free;
    if (cost + least < this.best) {
      this.best = cost + least;
      this.origins[this.costs.length] = from;
      this.kinds[this.costs.length] = least === line ? "line" : least === arc ? "arc" : "free";
    }
    // A primitive that starts earlier costs at least the way to here and these errors.
    return !this.samples[from].isStop && !(cost + fit.free * perSquare > this.best);
  }
}

/** With a larger sum of squared errors, a primitive of this weight would leave the tolerance somewhere. */
function largestError(weight: number): number {
  return (SAMPLE_LIMIT / 2) ** 2 * weight;
}

function costOf(kind: PrimitiveKind, { errors, weight }: ProfileFit, noise: number): number {
  const error = errors[kind];
  return error > largestError(weight)
    ? Infinity
    : (kind === "line" ? LINE_PRICE : kind === "arc" ? ARC_PRICE : FREE_PRICE) + error / (noise * noise);
}

function joinedIfCheaper(a: Primitive, b: Primitive, noise: number): Primitive | undefined {
  if (a.end.sample.isStop) return undefined;
  const whole = joined("free", [a, b]);
  const cost = (kind: PrimitiveKind): number => costOf(kind, whole.fit, noise);
  whole.kind = KINDS.reduce((best, kind) => (cost(kind) < cost(best) ? kind : best));
  return cost(whole.kind) < costOf(a.kind, a.fit, noise) + costOf(b.kind, b.fit, noise) ? whole : undefined;
}
