/**
 * Finds the spans that pinch or swell a thin part or a narrow gap. The line of each cross-section of the input is
 * intersected with the fit. Noise changes a width too, but back and forth, so only a change that keeps its sign over
 * some length is a fault. Nothing is proved between sections.
 */
import { crossings, cubicAt, cubicSlopeAt } from "../geometry/cubic";
import { isTimeToYield, type Steps } from "../steps";
import type { Faults } from "./faults";
import { type SectionEnd, type CrossSection, crossSectionsOf } from "./cross-sections";
import { sourcesOf, type Span, type TopoArc } from "./topo-arc";

/** A width may change by this share of itself. More is seen as thick and thin. */
const WIDTH_CHANGE = 0.243;
/** In tolerances of arc length. A shorter change may be the noise that the fit is meant to remove. */
const LEAST_CHANGE_LENGTH = 3.9;
/** Sides that part faster than this, at 5°, form a wedge, as beside a touch. A change only slides its tip along. */
const MOST_TAPER = 0.087;
/** A side that causes less than this share of a change is left as it is. */
const LEAST_BLAMED_SHARE = 0.3;
/** In tolerances: how far along a section the fit is sought. Above 1, as the fit may meet it at a slant. */
const REACH = 1.5;

/** Where a fit meets the line of a section. */
interface SideHit {
  readonly span: Span;
  /** The distance from the input's side, positive toward the section's far end. */
  readonly shift: number;
}

interface Change {
  readonly section: CrossSection;
  readonly near: SideHit;
  readonly far: SideHit;
  /** The change of the width: positive if it is wider. */
  readonly growth: number;
}

/** The spans that stand for some of one input cubic. */
interface Cover {
  readonly spans: Span[];
  /** The largest of their deviations. */
  deviation: number;
  /** The call of `addTo` that first saw these spans. */
  readonly round: number;
}

export class WidthCheck {
  /** By arc and cubic. */
  private readonly covers = new Map<TopoArc, Cover[]>();
  private readonly fits = new Map<TopoArc, readonly Span[]>();
  /** The changes that are too large. Each stands until a span across its section is replaced. */
  private readonly changes = new Map<CrossSection, Change>();
  private round = 0;

  private constructor(
    private readonly arcs: readonly TopoArc[],
    private readonly rows: readonly (readonly CrossSection[])[],
    private readonly isUnseen: (section: CrossSection) => boolean,
  ) {}

  static *of(arcs: readonly TopoArc[], isUnseen: (section: CrossSection) => boolean): Steps<WidthCheck> {
    const rows = yield* crossSectionsOf(arcs);
    const measured = new Set<TopoArc>();
    for (const [i, row] of rows.entries()) {
      if (isTimeToYield(i)) yield;
      for (const { near, far } of row) measured.add(near.arc).add(far.arc);
    }
    return new WidthCheck(Array.from(measured), rows, isUnseen);
  }

  /** Adds the faults of the arcs that have been fitted since the last call. */
  *addTo(faults: Faults): Steps<void> {
    const refitted = new Set(this.arcs.filter((arc) => this.fits.get(arc) !== arc.spans));
    this.round++;
    for (const arc of refitted) {
      this.fits.set(arc, arc.spans);
      this.covers.set(arc, yield* coversOf(arc, this.round, this.covers.get(arc)));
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
    if (length < LEAST_CHANGE_LENGTH * changes[0].section.near.arc.contour.tolerance) return;
    if (Math.abs(changes[changes.length - 1].section.width - changes[0].section.width) > MOST_TAPER * length) return;
    const blame = ({ span }: SideHit, share: number): void => {
      if (share >= LEAST_BLAMED_SHARE) faults.add(span, "tighten", "width");
    };
    for (const { near, far, growth } of changes) {
      blame(near, -near.shift / growth);
      blame(far, far.shift / growth);
    }
  }

  /** The change of a width, if it is too large. */
  private changeAt(section: CrossSection): Change | undefined {
    const nearCover = this.coverAt(section.near);
    const farCover = this.coverAt(section.far);
    if (Math.max(nearCover.round, farCover.round) < this.round) return this.changes.get(section);
    this.changes.delete(section);
    const most = WIDTH_CHANGE * section.width;
    if (nearCover.deviation + farCover.deviation <= most) return undefined;
    const near = sideAt(section.near, section, nearCover.spans);
    const far = near && sideAt(section.far, section, farCover.spans);
    if (!near || !far || Math.abs(far.shift - near.shift) <= most) return undefined;
    if (this.isUnseen(section)) return undefined;
    const change = { section, near, far, growth: far.shift - near.shift };
    this.changes.set(section, change);
    return change;
  }

  private coverAt({ arc, source }: SectionEnd): Cover {
    return this.covers.get(arc)?.[source] ?? NO_COVER;
  }
}

const NO_COVER: Cover = { spans: [], deviation: 0, round: Infinity };

/** A cubic whose spans are all as they were keeps its old cover. */
function* coversOf(arc: TopoArc, round: number, old: readonly Cover[] = []): Steps<Cover[]> {
  const covers: Cover[] = new Array(arc.path.cubics.length);
  for (const [at, span] of arc.spans.entries()) {
    if ((at & 15) === 15) yield;
    for (const source of sourcesOf(arc, at)) {
      const cover = (covers[source] ??= { spans: [], deviation: 0, round });
      cover.spans.push(span);
      cover.deviation = Math.max(cover.deviation, span.piece.deviation.distance);
    }
  }
  for (let source = 0; source < old.length; source++) {
    if (isTimeToYield(source)) yield;
    const [now, before] = [covers[source]?.spans, old[source]?.spans];
    if (now?.length === before?.length && now?.every((span, i) => span === before[i])) covers[source] = old[source];
  }
  return covers;
}

/** The nearest intersection of the spans with a section's line. There is none where the fit has cut off a tip. */
function sideAt(foot: SectionEnd, { near, far, width }: CrossSection, spans: readonly Span[]): SideHit | undefined {
  const acrossX = (far.x - near.x) / width;
  const acrossY = (far.y - near.y) / width;
  let side: SideHit | undefined;
  let reach = REACH * foot.arc.contour.tolerance;
  for (const span of spans) {
    if (span.piece.isOriginal) return { span, shift: 0 };
    const c = span.piece.cubic;
    const beside = (i: number): number => (c[i] - foot.x) * acrossY - (c[i + 1] - foot.y) * acrossX;
    for (const t of crossings(beside(0), beside(2), beside(4), beside(6))) {
      const x = cubicAt(c[0], c[2], c[4], c[6], t);
      const y = cubicAt(c[1], c[3], c[5], c[7], t);
      const shift = (x - foot.x) * acrossX + (y - foot.y) * acrossY;
      // The other side of a hairpin may be nearer, but it runs the other way.
      const speed =
        cubicSlopeAt(c[0], c[2], c[4], c[6], t) * foot.alongX + cubicSlopeAt(c[1], c[3], c[5], c[7], t) * foot.alongY;
      if (speed >= 0 && Math.abs(shift) < reach) [side, reach] = [{ span, shift }, Math.abs(shift)];
    }
  }
  return side;
}
