/**
 * The one pass over the segments that a merge needs, in O(s·m²); it stands in for the paper's d-table.
 * P and its orthogonal projection on the polynomials of degree m have the same moments ⟨P, B_j⟩, so the merged curve
 * of one is that of the other. In the Legendre basis the projection is found without loss of digits.
 */
import { binomial, degreeOf } from "../geometry/bernstein";
import { legendreValues, quadratureFor } from "../numeric/quadrature";
import type { Steps } from "../steps";
import type { Composite } from "./composite";

/** Nodes times orders between pauses: about a millisecond in the sandbox. */
const TERMS_PER_STEP = 4096;
/** The nodes that are summed together: few enough to stay in the processor's first cache. */
const BATCH = 256;
/**
 * For each node: its place in [−1, 1], the weighted values of two axes, and the last two Legendre polynomials there.
 * Each use ends before the next pause, so all merges can share them.
 */
const xs = new Float64Array(BATCH);
const first = new Float64Array(BATCH);
const second = new Float64Array(BATCH);
const last = new Float64Array(BATCH);
const before = new Float64Array(BATCH);

/** For each axis, the projection's values at the m + 1 Gauss nodes. */
export function* projectionAtNodes(composite: Composite, m: number): Steps<number[][]> {
  const { segments, dimension } = composite;
  // Axes are taken in pairs, so an odd dimension has one to spare.
  const moments = Array.from({ length: dimension + (dimension % 2) }, () => new Array<number>(m + 1).fill(0));
  for (let from = 0, to = 1, terms = 0; to <= segments.length; to++) {
    terms += ((m + 1) * (m + segments[to - 1].length / dimension + 1)) / 2;
    if (to < segments.length && terms < TERMS_PER_STEP) continue;
    for (let axis = 0; axis < dimension; axis += 2) addSegments(composite, from, to, axis, moments);
    from = to;
    terms = 0;
    if (to < segments.length) yield;
  }
  return moments.slice(0, dimension).map(valuesAtNodes);
}

function valuesAtNodes(moments: readonly number[]): number[] {
  const values: number[] = [];
  for (const row of seriesAtNodes(moments.length - 1)) {
    let value = 0;
    for (let n = 0; n < row.length; n++) value += row[n] * moments[n];
    values.push(value);
  }
  return values;
}

/** Adds the segments' share of the moments ⟨P, Lₙ⟩, for `axis` and the one after it. */
function addSegments(composite: Composite, from: number, to: number, axis: number, moments: number[][]): void {
  const { segments, dimension, partition } = composite;
  const m = moments[axis].length - 1;
  const other = Math.min(axis + 1, dimension - 1);
  let count = 0;
  for (let i = from; i < to; i++) {
    const segment = segments[i];
    const degree = degreeOf(segment, dimension);
    const { nodes } = quadratureFor(m + degree);
    const weights = weightedBasis(degree, m);
    const interval = partition[i + 1] - partition[i];
    for (let node = 0, at = 0; node < nodes.length; node++) {
      let a = 0;
      let b = 0;
      for (let j = 0; j < segment.length; j += dimension, at++) {
        a += weights[at] * segment[j + axis];
        b += weights[at] * segment[j + other];
      }
      xs[count] = 2 * (partition[i] + interval * nodes[node]) - 1;
      first[count] = interval * a;
      second[count] = interval * b;
      if (++count < BATCH) continue;
      addNodes(count, moments[axis], moments[axis + 1]);
      count = 0;
    }
  }
  addNodes(count, moments[axis], moments[axis + 1]);
}

/** Bonnet's recurrence, two orders at a time for all nodes, so that no step waits for the one before it. */
function addNodes(count: number, firstSums: number[], secondSums: number[]): void {
  last.fill(1, 0, count);
  before.fill(0, 0, count);
  for (let n = 0; n < firstSums.length; n += 2) {
    const evenShare = n / (n + 1);
    const oddShare = (n + 1) / (n + 2);
    let evenFirst = 0;
    let evenSecond = 0;
    let oddFirst = 0;
    let oddSecond = 0;
    for (let node = 0; node < count; node++) {
      const x = xs[node];
      const even = last[node];
      const odd = x * even + evenShare * (x * even - before[node]);
      evenFirst += first[node] * even;
      evenSecond += second[node] * even;
      oddFirst += first[node] * odd;
      oddSecond += second[node] * odd;
      last[node] = x * odd + oddShare * (x * odd - even);
      before[node] = odd;
    }
    firstSums[n] += evenFirst;
    secondSums[n] += evenSecond;
    if (n + 1 === firstSums.length) return;
    firstSums[n + 1] += oddFirst;
    secondSums[n + 1] += oddSecond;
  }
}

const weightedBases: Float64Array[][] = [];

/** Node by node, the weight times each Bernstein polynomial of a segment, in the rule that is exact for it and Lₘ. */
function weightedBasis(degree: number, m: number): Float64Array {
  const known = (weightedBases[degree] ??= []);
  if (known[m]) return known[m];
  const { nodes, weights } = quadratureFor(m + degree);
  const basis = new Float64Array(nodes.length * (degree + 1));
  for (let j = 0; j <= degree; j++) {
    const scale = binomial(degree, j);
    nodes.forEach(
      (t, node) => (basis[node * (degree + 1) + j] = weights[node] * scale * t ** j * (1 - t) ** (degree - j)),
    );
  }
  return (known[m] = basis);
}

const series: Float64Array[][] = [];

/** (2n + 1)·Lₙ at each of the m + 1 Gauss nodes, which takes moments to values. */
function seriesAtNodes(m: number): Float64Array[] {
  return (series[m] ??= quadratureFor(2 * m).nodes.map((t) => {
    const legendre = new Float64Array(m + 1);
    legendreValues(2 * t - 1, legendre);
    return legendre.map((value, n) => (2 * n + 1) * value);
  }));
}
