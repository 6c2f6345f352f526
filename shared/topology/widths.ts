/**
 * Finds the spans that pinch or swell a thin part or a narrow gap. Each gauge of the input is laid across the fit.
 * Noise changes a width too, but back and forth, so only a change that lasts is a fault.
 */
import { crossings, cubicAt, cubicSlopeAt } from "../geometry/cubic";
import { isTimeToYield, type Steps } from "../steps";
import type { Faults } from "./faults";
import { type Foot, type Gauge, gaugesOf } from "./gauges";
import { sourcesOf, type Span, type Strand } from "./strand";

/** A width may change by this share. More is seen as thick and thin. */
const WIDTH_CHANGE = 0.243;
/** In tolerances: a change that is over sooner than this may be the noise that the fit is meant to remove. */
const LASTING = 3.9;
/** A side that makes less than this share of the change is not to blame. */
const BLAMELESS_SHARE = 0.3;
/** In tolerances. A fit that runs askew meets a gauge farther away than it deviates. */
const REACH = 1.5;

/** Where a fit meets the line of a gauge. */
interface Side {
  readonly span: Span;
  /** From the gauge's foot, toward its far end. */
  readonly shift: number;
}

interface Change {
  readonly gauge: Gauge;
  readonly near: Side;
  readonly far: Side;
  /** Positive if it is wider. */
  readonly growth: number;
}

export class WidthCheck {
  /** By the cubic of a strand, the spans that stand for some of it. */
  private readonly covers = new Map<Strand, Span[][]>();
  private readonly fits = new Map<Strand, readonly Span[]>();

  private constructor(
    private readonly strands: readonly Strand[],
    private readonly rows: readonly (readonly Gauge[])[],
  ) {}

  static *of(strands: readonly Strand[]): Steps<WidthCheck> {
    const rows = yield* gaugesOf(strands);
    const gauged = new Set<Strand>();
    for (const [i, row] of rows.entries()) {
      if (isTimeToYield(i)) yield;
      for (const { near, far } of row) gauged.add(near.strand).add(far.strand);
    }
    return new WidthCheck(Array.from(gauged), rows);
  }

  /** Looks at the strands that have been fitted since it was last called. */
  *addTo(faults: Faults): Steps<void> {
    const refitted = new Set(this.strands.filter((strand) => this.fits.get(strand) !== strand.spans));
    for (const strand of refitted) {
      this.fits.set(strand, strand.spans);
      this.covers.set(strand, yield* coverOf(strand));
    }
    let turn = 0;
    for (const row of this.rows) {
      if (!row.some(({ near, far }) => refitted.has(near.strand) || refitted.has(far.strand))) continue;
      let changes: Change[] = [];
      for (const gauge of row) {
        if ((turn++ & 15) === 15) yield;
        const change = this.changeAt(gauge);
        if (changes.length > 0 && !(change && change.growth * changes[0].growth > 0)) {
          this.blameIfLasting(changes, faults);
          changes = [];
        }
        if (change) changes.push(change);
      }
      if (changes.length > 0) this.blameIfLasting(changes, faults);
    }
  }

  private blameIfLasting(changes: readonly Change[], faults: Faults): void {
    const length = changes.reduce((sum, { gauge }) => sum + gauge.length, 0);
    if (length < LASTING * changes[0].gauge.near.strand.contour.tolerance) return;
    const blame = ({ span }: Side, share: number): void => {
      if (share < BLAMELESS_SHARE) return;
      faults.add(span, "tighten");
    };
    for (const { near, far, growth } of changes) {
      blame(near, -near.shift / growth);
      blame(far, far.shift / growth);
    }
  }

  /** Only if it is too much. */
  private changeAt(gauge: Gauge): Change | undefined {
    const [nearSpans, farSpans] = [this.spansOver(gauge.near), this.spansOver(gauge.far)];
    const most = WIDTH_CHANGE * gauge.width;
    if (deviationOf(nearSpans) + deviationOf(farSpans) <= most) return undefined;
    const [near, far] = [sideAt(gauge.near, gauge, nearSpans), sideAt(gauge.far, gauge, farSpans)];
    if (!near || !far || Math.abs(far.shift - near.shift) <= most) return undefined;
    return { gauge, near, far, growth: far.shift - near.shift };
  }

  private spansOver({ strand, source }: Foot): readonly Span[] {
    return this.covers.get(strand)?.[source] ?? [];
  }
}

function* coverOf(strand: Strand): Steps<Span[][]> {
  const cover: Span[][] = new Array(strand.path.cubics.length);
  for (const [at, span] of strand.spans.entries()) {
    if ((at & 15) === 15) yield;
    for (const source of sourcesOf(strand, at)) (cover[source] ??= []).push(span);
  }
  return cover;
}

function deviationOf(spans: readonly Span[]): number {
  return spans.reduce((most, { piece }) => Math.max(most, piece.deviation.distance), 0);
}

/** None where the fit has cut the place off, as at a tip. */
function sideAt(foot: Foot, { near, far, width }: Gauge, spans: readonly Span[]): Side | undefined {
  const [acrossX, acrossY] = [(far.x - near.x) / width, (far.y - near.y) / width];
  let side: Side | undefined;
  let reach = REACH * foot.strand.contour.tolerance;
  for (const span of spans) {
    if (span.piece.isOriginal) return { span, shift: 0 };
    const c = span.piece.cubic;
    const beside = (i: number): number => (c[i] - foot.x) * acrossY - (c[i + 1] - foot.y) * acrossX;
    for (const t of crossings(beside(0), beside(2), beside(4), beside(6))) {
      const [x, y] = [cubicAt(c[0], c[2], c[4], c[6], t), cubicAt(c[1], c[3], c[5], c[7], t)];
      const shift = (x - foot.x) * acrossX + (y - foot.y) * acrossY;
      // The other side of a hairpin may be nearer, but it runs the other way.
      const speed =
        cubicSlopeAt(c[0], c[2], c[4], c[6], t) * foot.alongX + cubicSlopeAt(c[1], c[3], c[5], c[7], t) * foot.alongY;
      if (speed >= 0 && Math.abs(shift) < reach) [side, reach] = [{ span, shift }, Math.abs(shift)];
    }
  }
  return side;
}
