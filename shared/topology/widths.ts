/**
 * Finds the spans that pinch or swell a thin part or a narrow gap. Each section of the input is laid across the fit.
 * Noise changes a width too, but back and forth, so only a change that lasts is a fault.
 */
import { crossings, cubicAt, cubicSlopeAt } from "../geometry/cubic";
import { isTimeToYield, type Steps } from "../steps";
import type { Faults } from "./faults";
import { type SectionEnd, type CrossSection, crossSectionsOf } from "./cross-sections";
import { sourcesOf, type Span, type TopoArc } from "./topo-arc";

/** A width may change by this share. More is seen as thick and thin. */
const WIDTH_CHANGE = 0.243;
/** In tolerances: a change that is over sooner than this may be the noise that the fit is meant to remove. */
const LASTING = 3.9;
/** A side that makes less than this share of the change is not to blame. */
const BLAMELESS_SHARE = 0.3;
/** In tolerances. A fit that runs askew meets a section farther away than it deviates. */
const REACH = 1.5;

/** Where a fit meets the line of a section. */
interface Side {
  readonly span: Span;
  /** From the section's foot, toward its far end. */
  readonly shift: number;
}

interface Change {
  readonly section: CrossSection;
  readonly near: Side;
  readonly far: Side;
  /** Positive if it is wider. */
  readonly growth: number;
}

export class WidthCheck {
  /** By the cubic of an arc, the spans that stand for some of it. */
  private readonly covers = new Map<TopoArc, Span[][]>();
  private readonly fits = new Map<TopoArc, readonly Span[]>();

  private constructor(
    private readonly arcs: readonly TopoArc[],
    private readonly rows: readonly (readonly CrossSection[])[],
  ) {}

  static *of(arcs: readonly TopoArc[]): Steps<WidthCheck> {
    const rows = yield* crossSectionsOf(arcs);
    const measured = new Set<TopoArc>();
    for (const [i, row] of rows.entries()) {
      if (isTimeToYield(i)) yield;
      for (const { near, far } of row) measured.add(near.arc).add(far.arc);
    }
    return new WidthCheck(Array.from(measured), rows);
  }

  /** Looks at the arcs that have been fitted since it was last called. */
  *addTo(faults: Faults): Steps<void> {
    const refitted = new Set(this.arcs.filter((arc) => this.fits.get(arc) !== arc.spans));
    for (const arc of refitted) {
      this.fits.set(arc, arc.spans);
      this.covers.set(arc, yield* coverOf(arc));
    }
    let turn = 0;
    for (const row of this.rows) {
      if (!row.some(({ near, far }) => refitted.has(near.arc) || refitted.has(far.arc))) continue;
      let changes: Change[] = [];
      for (const section of row) {
        if ((turn++ & 15) === 15) yield;
        const change = this.changeAt(section);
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
    const length = changes.reduce((sum, { section }) => sum + section.length, 0);
    if (length < LASTING * changes[0].section.near.arc.contour.tolerance) return;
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
  private changeAt(section: CrossSection): Change | undefined {
    const [nearSpans, farSpans] = [this.spansOver(section.near), this.spansOver(section.far)];
    const most = WIDTH_CHANGE * section.width;
    if (deviationOf(nearSpans) + deviationOf(farSpans) <= most) return undefined;
    const [near, far] = [sideAt(section.near, section, nearSpans), sideAt(section.far, section, farSpans)];
    if (!near || !far || Math.abs(far.shift - near.shift) <= most) return undefined;
    return { section, near, far, growth: far.shift - near.shift };
  }

  private spansOver({ arc, source }: SectionEnd): readonly Span[] {
    return this.covers.get(arc)?.[source] ?? [];
  }
}

function* coverOf(arc: TopoArc): Steps<Span[][]> {
  const cover: Span[][] = new Array(arc.path.cubics.length);
  for (const [at, span] of arc.spans.entries()) {
    if ((at & 15) === 15) yield;
    for (const source of sourcesOf(arc, at)) (cover[source] ??= []).push(span);
  }
  return cover;
}

function deviationOf(spans: readonly Span[]): number {
  return spans.reduce((most, { piece }) => Math.max(most, piece.deviation.distance), 0);
}

/** None where the fit has cut the place off, as at a tip. */
function sideAt(foot: SectionEnd, { near, far, width }: CrossSection, spans: readonly Span[]): Side | undefined {
  const [acrossX, acrossY] = [(far.x - near.x) / width, (far.y - near.y) / width];
  let side: Side | undefined;
  let reach = REACH * foot.arc.contour.tolerance;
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
