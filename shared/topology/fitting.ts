/**
 * Fits contours with any mode so that borders stay shared and nothing new crosses, as mapshaper does: each arc is
 * fitted once, and then detail is given back where there are faults. That is repeated in rounds, each within a finer
 * tolerance, down to the input itself.
 */
import { BoxIndex } from "../geometry/box-index";
import { type Cubic, kinkBetween, longerSide } from "../geometry/cubic";
import { hullBox } from "../geometry/hull";
import type { Contour, Outcome } from "../modes/mode";
import { DEGREE, originalPieces, VISIBLE_TURN } from "../path/path";
import { asPart, isTimeToYield, type Steps } from "../steps";
import { Copier } from "./copies";
import { type Fairer, FairingPass } from "./fairing-pass";
import { FaultFinder, Faults } from "./faults";
import { applyPlan, contourOfWindow, withExactJoints, isWindow } from "./refit";
import { type Borders, bordersOf } from "./borders";
import type { Rounding } from "./nodes";
import type { Span, TopoArc } from "./topo-arc";
import { type TopoArcs, arcsOf } from "./arcs";
import { WidthCheck } from "./widths";
import { type RefitPlan, planFor, wholeAgain, type Window } from "./windows";

export interface FittingTask {
  /** In radians. */
  readonly cornerAngle: number;
  readonly contours: readonly Contour[];
  /** By contour, the index of the network that it belongs to. */
  readonly owners: readonly number[];
  /** The fairing stage, if joints are to be G2. */
  readonly fair?: Fairer;
  /** If false, each contour is fitted by itself, and only the faults that are passed to `settle` are mended. */
  readonly keepsTopology: boolean;
  /** Whether thin parts and narrow gaps keep their width too. */
  readonly keepsWidths: boolean;
  readonly rounding: Rounding;
  /** In tolerances: what a contour draws twice is a border only if it is longer. */
  readonly leastRetrace: number;
  readonly merge: (contours: readonly Contour[]) => Steps<Outcome[]>;
}

export interface ContourFit {
  readonly outcome: Outcome;
  /** The spans that it is made of, by which a caller can report a fault. */
  readonly spans: readonly Span[];
}

/** A symmetric shape is fitted again as a whole for this many rounds, as a window would make it lopsided. */
const WHOLE_ROUNDS = 3;
/** Arcs are cut for this many rounds only: the spans beside a cut are fitted anew, and may get faults of their own. */
const CUTTING_ROUNDS = 6;
/**
 * Restoring one of many close lines can put the next at fault. From this round on, the input is restored all around
 * each fault, twice as far each time, so that the rounds end.
 */
const FLOODING_ROUND = 14;
/** Widths are mended for this many rounds. By then a span at fault is at a twentieth of its tolerance, or less. */
const WIDTH_ROUNDS = 6;
/**
 * Where widths are kept, the mended contours of a layer are restored if together they keep more than this share of
 * their points. Otherwise each further merge would remove a few more, and another share of the width. They go together
 * because one that was restored by itself would lose its points to the next merge, against its changed neighbour.
 */
const MOST_KEPT_SHARE = 0.75;
/** A larger turn is a corner that was meant, and not a kink. */
const WIDEST_KINK = 30 * DEGREE;
/** The share of the progress bar that the first fit gets, without and with fairing. */
const FIRST_FIT = 0.85;
const FIRST_FIT_BEFORE_G2 = 0.4;

/** The number of points of a path, with each kink counted twice. */
function clutterOf(cubics: readonly Cubic[]): number {
  const isKinked = (cubic: Cubic, i: number): boolean =>
    i > 0 && kinkBetween(cubics[i - 1], cubic) > VISIBLE_TURN && kinkBetween(cubics[i - 1], cubic) < WIDEST_KINK;
  return cubics.length + cubics.filter(isKinked).length;
}

export class Fitting {
  private readonly finder: FaultFinder;
  private readonly copier: Copier;
  private readonly stale = new Set<TopoArc>();
  private readonly mended = new Set<TopoArc>();
  private round = 0;
  /** Made only once a fit has changed something, as measuring the input is costly. */
  private widths: WidthCheck | undefined;
  /** Made once the G1 fit has no faults left. From then on, every new fit is faired at once. */
  private fairing: FairingPass | undefined;

  private constructor(
    private readonly task: FittingTask,
    private readonly borders: Borders,
    private readonly arcs: TopoArcs,
  ) {
    this.finder = new FaultFinder(arcs.all);
    this.copier = new Copier(arcs);
  }

  static *of(task: FittingTask): Steps<Fitting> {
    const borders = yield* bordersOf(task.keepsTopology ? task.contours : [], task.rounding, task.leastRetrace);
    const arcs = yield* arcsOf(task.contours, borders, task.cornerAngle);
    const fitting = new Fitting(task, borders, arcs);
    const plans = new Map(arcs.all.map((arc) => [arc, [{ tolerance: arc.contour.tolerance }]]));
    yield* asPart(fitting.fit(plans), 0, task.fair ? FIRST_FIT_BEFORE_G2 : FIRST_FIT);
    return fitting;
  }

  /** Mends the given faults and all that it finds. Returns, by contour, the fits that changed since the last call. */
  *settle(given: Faults): Steps<Map<number, ContourFit>> {
    const fits = new Map<number, ContourFit>();
    let faults = given;
    do {
      if (faults.size > 0) yield* this.mend(faults);
      faults = yield* this.findFaults();
      if (faults.size === 0 && this.task.fair && !this.fairing) faults = yield* this.beginFairing(this.task.fair);
      if (faults.size === 0) yield* this.copyStale(fits, faults);
    } while (faults.size > 0);
    return fits;
  }

  private *beginFairing(fair: Fairer): Steps<Faults> {
    this.fairing = new FairingPass(fair);
    this.round = 0;
    yield* asPart(this.fairing.run(this.arcs.all), FIRST_FIT_BEFORE_G2, FIRST_FIT);
    return yield* this.findFaults();
  }

  private *findFaults(): Steps<Faults> {
    const faults = this.task.keepsTopology ? yield* this.finder.find() : new Faults();
    const { all } = this.arcs;
    const wantsWidths = this.task.keepsTopology && this.task.keepsWidths && !this.widths;
    if (wantsWidths && all.some(({ spans }) => spans.some(({ isExact }) => !isExact)))
      this.widths = yield* WidthCheck.of(all);
    if (this.widths && this.round < WIDTH_ROUNDS) yield* this.widths.addTo(faults);
    return faults;
  }

  /** Rebuilds the contours whose arcs have changed. Those that have gained too little are reported, to be restored. */
  private *copyStale(fits: Map<number, ContourFit>, faults: Faults): Steps<void> {
    const contours = new Set<number>();
    for (const { owners } of this.stale) for (const index of owners) contours.add(index);
    this.stale.clear();
    const mendedByOwner = new Map<number, { given: number; kept: number; spans: (readonly Span[])[] }>();
    for (const index of contours) {
      yield;
      const [contour, walk, own] = [this.task.contours[index], this.borders.walks[index], this.arcs.own[index]];
      const spans = own?.spans ?? [];
      const copy = walk
        ? yield* this.copier.copy(contour, walk)
        : { spans, pieces: spans.map(({ piece }) => piece), isNoGain: false };
      fits.set(index, { outcome: { ...own?.extras, pieces: copy.pieces }, spans: copy.spans });
      if (!this.task.keepsTopology) continue;
      const { cubics } = contour.path;
      if (copy.isNoGain || copy.pieces.length > cubics.length)
        for (const span of copy.spans) faults.add(span, "restore");
      // With fairing a contour is not restored for saving little: restored spans leave no error budget for G2.
      if (!this.task.keepsWidths || this.task.fair || !copy.spans.some(({ arc }) => this.mended.has(arc))) continue;
      const mended = mendedByOwner.get(this.task.owners[index]) ?? { given: 0, kept: 0, spans: [] };
      mendedByOwner.set(this.task.owners[index], mended);
      mended.given += clutterOf(cubics);
      mended.kept += clutterOf(copy.pieces.map(({ cubic }) => cubic));
      mended.spans.push(copy.spans);
    }
    for (const { given, kept, spans } of mendedByOwner.values()) {
      for (const own of kept > MOST_KEPT_SHARE * given ? spans : []) {
        yield;
        for (const span of own) faults.add(span, "restore");
      }
    }
  }

  private *mend(faults: Faults): Steps<void> {
    const round = this.round++;
    if (round >= FLOODING_ROUND) yield* this.flood(faults, 2 ** (round - FLOODING_ROUND) - 1);
    const atFault = new Set(Array.from(faults.keys(), ({ arc }) => arc));
    const plans = new Map<TopoArc, RefitPlan>();
    for (const arc of Array.from(atFault).sort((a, b) => a.id - b.id)) {
      yield;
      this.mended.add(arc);
      const isWhole = !this.task.keepsTopology || (round < WHOLE_ROUNDS && !!arc.extras.symmetries);
      if (isWhole) plans.set(arc, wholeAgain(arc, faults));
      else plans.set(arc, yield* planFor(arc, faults, this.task.cornerAngle, round < CUTTING_ROUNDS));
    }
    const isBeforeG2 = this.task.fair && !this.fairing;
    const done = (rounds: number): number => (isBeforeG2 ? FIRST_FIT_BEFORE_G2 : 1 - (1 - FIRST_FIT) / 2 ** rounds);
    yield* asPart(this.fit(plans), done(round), done(round + 1));
    if (this.fairing) yield* asPart(this.fairing.run(plans.keys()), done(round + 1), done(round + 1));
  }

  /** Restores all spans within `reach` of a fault, measured in lengths of the span at fault. */
  private *flood(faults: Faults, reach: number): Steps<void> {
    const sources = Array.from(faults.keys());
    const index = yield* BoxIndex.of(sources.length, (i) => {
      const { cubic } = sources[i].piece;
      return hullBox(cubic, reach * Math.max(longerSide(hullBox(cubic)), sources[i].arc.contour.tolerance));
    });
    let turn = 0;
    for (const { spans } of this.arcs.all) {
      for (const span of spans) {
        if (isTimeToYield(turn++)) yield;
        const isFlooded = reach > 0 ? index.some(hullBox(span.piece.cubic), () => true) : faults.has(span);
        if (isFlooded) faults.add(span, "restore");
      }
    }
  }

  private *fit(plans: ReadonlyMap<TopoArc, RefitPlan>): Steps<void> {
    const outcomes = new Map<Window, Outcome>();
    const windows: Window[] = [];
    const contours: Contour[] = [];
    for (const [arc, plan] of plans) {
      yield;
      for (const window of plan.filter(isWindow)) {
        const contour = yield* contourOfWindow(arc, window);
        if (window.tolerance === 0) outcomes.set(window, { pieces: originalPieces(contour.path) });
        else windows[contours.push(contour) - 1] = window;
      }
    }
    const merged = contours.length > 0 ? yield* this.task.merge(contours) : [];
    for (const [i, window] of windows.entries()) {
      outcomes.set(window, yield* withExactJoints(contours[i].path, merged[i]));
      if ((i & 15) === 15) yield;
    }
    for (const [arc, plan] of plans) {
      yield* applyPlan(arc, plan, outcomes);
      this.stale.add(arc);
      yield;
    }
  }
}
