/**
 * Fits contours with any mode so that borders stay shared and nothing new crosses, as mapshaper does: each arc is
 * fitted once, and then detail is given back where there are faults. That is repeated in rounds, each within a finer
 * tolerance, down to the input itself.
 */
import { BoxIndex } from "../geometry/box-index";
import { longerSide } from "../geometry/cubic";
import { hullBox } from "../geometry/hull";
import { segmentOf } from "../graph/graph";
import type { Contour, Outcome } from "../modes/mode";
import { originalPieces } from "../path/path";
import type { Hindrance } from "../scene/hindrance";
import { asPart, isTimeToYield, type Steps } from "../steps";
import { arcsOf, type TopoArcs } from "./arcs";
import { type Borders, bordersOf } from "./borders";
import { type Fairer, FairingPass } from "./fairing-pass";
import { FaultFinder, Faults } from "./faults";
import { type FilledRegion, Fills } from "./fills";
import { Joiner } from "./junctions";
import type { Rounding } from "./rounding";
import { overlapsOf } from "./overlaps";
import { keepsPoint, rebuild, type Rebuilt, SpanCutter } from "./rebuild";
import { applyPlan, contourOfWindow, isWindow, withExactJoints } from "./refit";
import type { LayerContour, Span, TopoArc } from "./topo-arc";
import { WidthCheck } from "./widths";
import { planFor, type RefitPlan, wholeAgain, type Window } from "./windows";

export interface FittingTask {
  /** In radians. */
  readonly cornerAngle: number;
  /** On a border, the earlier leads. */
  readonly contours: readonly LayerContour[];
  readonly regions: readonly FilledRegion[];
  /** Whether the mode draws shapes anew, and so may move corners and junctions, and change what saves no point. */
  readonly redraws: boolean;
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
  /** Its index in the task. */
  readonly contour: number;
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
 * Where widths are kept, a lone contour that had to be mended is left as it was unless it still loses this share of its
 * points. Otherwise each further merge would remove a few more, and another share of the width.
 */
const LEAST_MENDED_GAIN = 0.25;
/** The share of the progress bar that the first fit gets, without and with fairing. */
const FIRST_FIT = 0.85;
const FIRST_FIT_BEFORE_G2 = 0.4;

export class Fitting {
  private readonly finder: FaultFinder;
  private readonly joiner: Joiner;
  private readonly stale = new Set<TopoArc>();
  private readonly refused = new Map<number, Hindrance>();
  private round = 0;
  /** The rounds since the last one that left no crossing. */
  private streak = 0;
  /** Made only once a fit has changed something, as measuring the input is costly. */
  private widths: WidthCheck | undefined;
  /** Made once the G1 fit has no faults left. From then on, every new fit is faired at once. */
  private fairing: FairingPass | undefined;

  private constructor(
    private readonly task: FittingTask,
    private readonly borders: Borders,
    private readonly arcs: TopoArcs,
    private readonly fills: Fills,
  ) {
    this.finder = new FaultFinder(arcs.all, fills);
    this.joiner = new Joiner(arcs.all);
  }

  static *of(task: FittingTask): Steps<Fitting> {
    const { contours, cornerAngle } = task;
    const fills = yield* Fills.of(task.regions);
    const overlaps = task.keepsTopology ? yield* overlapsOf(contours, fills, task.rounding, task.leastRetrace) : [];
    const borders = yield* bordersOf(overlaps.length > 0 ? contours : [], overlaps);
    // Fairing needs the ends of each arc where the input has them.
    const arcs = yield* arcsOf(contours, borders, { cornerAngle, movesJunctions: task.redraws && !task.fair });
    const fitting = new Fitting(task, borders, arcs, fills);
    const plans = new Map(arcs.all.map((arc) => [arc, [{ tolerance: arc.contour.tolerance }]]));
    yield* asPart(fitting.fit(plans), 0, task.fair ? FIRST_FIT_BEFORE_G2 : FIRST_FIT);
    return fitting;
  }

  /** False while a refused contour waits for `settle`. */
  get isSettled(): boolean {
    return this.stale.size === 0;
  }

  /** From the next `settle` on, a contour stays as it was. */
  refuse(contour: number, hindrance: Hindrance): void {
    this.refused.set(contour, hindrance);
    const [walk, own] = [this.borders.walks[contour], this.arcs.own[contour]];
    this.stale.add(own ?? this.arcs.ofEdge[segmentOf(walk?.[0].entry ?? 0)].arc);
  }

  /** Mends the given faults and all that it finds. Returns, by contour, the fits that changed since the last call. */
  *settle(given: Faults): Steps<Map<number, ContourFit>> {
    const fits = new Map<number, ContourFit>();
    let faults = given;
    do {
      if (faults.size > 0) yield* this.mend(faults);
      faults = yield* this.findFaults();
      if (faults.size === 0 && this.task.fair && !this.fairing) faults = yield* this.beginFairing(this.task.fair);
      if (faults.size > 0) continue;
      this.streak = 0;
      yield* this.rebuildStale(fits, faults);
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
    const faults = new Faults();
    yield* this.joiner.join(this.stale, faults);
    if (this.task.keepsTopology) yield* this.finder.addTo(faults);
    const { all } = this.arcs;
    const wantsWidths = this.task.keepsTopology && this.task.keepsWidths && !this.widths;
    if (wantsWidths && all.some(({ spans }) => spans.some(({ isExact }) => !isExact)))
      this.widths = yield* WidthCheck.of(
        all,
        ({ near, far, width }) =>
          width < near.arc.contour.ink + far.arc.contour.ink || !this.fills.shows(near, far, false),
      );
    if (this.widths && this.round < WIDTH_ROUNDS) yield* this.widths.addTo(faults);
    return faults;
  }

  /** Rebuilds the contours whose arcs have changed. */
  private *rebuildStale(fits: Map<number, ContourFit>, faults: Faults): Steps<void> {
    const contours = new Set<number>();
    for (const { owners } of this.stale) for (const index of owners) contours.add(index);
    this.stale.clear();
    const cutter = new SpanCutter(this.borders, this.arcs);
    for (const index of contours) {
      yield;
      fits.set(index, yield* this.fitOf(index, cutter, faults));
    }
  }

  /** A contour that cannot take the fits of its arcs stays as it was, and they must keep to it. */
  private *fitOf(index: number, cutter: SpanCutter, faults: Faults): Steps<ContourFit> {
    const { contours, redraws, fair, rounding, keepsTopology, keepsWidths } = this.task;
    const [contour, walk, own] = [contours[index], this.borders.walks[index] ?? [], this.arcs.own[index]];
    const count = contour.path.cubics.length;
    const cut = own && !own.stations.some(keepsPoint) ? undefined : yield* cutter.partsAlong(walk, contour.path.closed);
    const spans = cut?.parts.map(({ span }) => span) ?? own?.spans ?? [];
    const hasExactBorders = walk.every(({ entry }) => this.borders.nodes[entry].isExact);
    const closesSeams = contour.isTraced && !hasExactBorders;
    const asItWas = { contour: index, outcome: { pieces: originalPieces(contour.path) }, spans };
    if (!closesSeams && spans.length >= count && spans.every(({ isExact }) => isExact))
      return { ...asItWas, outcome: { ...own?.extras, ...asItWas.outcome } };

    let rebuilt: Rebuilt = { pieces: spans.map(({ piece }) => piece), strays: [] };
    if (this.refused.has(index)) rebuilt = { strays: [] };
    else if (cut) rebuilt = yield* rebuild(contour, cut, 2 * rounding(contour.tolerance), !redraws);
    const { pieces, strays } = rebuilt;
    const isLone = spans.every(({ arc }) => arc.owners.size === 1);
    const mendedFor = isLone ? spans.find(({ hindrance }) => hindrance)?.hindrance : undefined;
    // The points at junctions may use up what the fit saved. That is no gain, unless the mode mends flaws too.
    const leastSaved = mendedFor && keepsWidths && !fair ? LEAST_MENDED_GAIN * count : cut && !redraws && !fair ? 1 : 0;
    if (pieces && (count - pieces.length >= leastSaved || !keepsTopology))
      return { contour: index, outcome: { ...own?.extras, pieces }, spans };

    const hindrance = this.refused.get(index) ?? mendedFor ?? "border";
    const mayBeMended = strays.length > 0 && strays.every(({ isExact }) => !isExact);
    for (const span of mayBeMended ? strays : spans) {
      // Copies that differed may still differ, by as little as the eye cannot tell.
      const mayDiffer = !hasExactBorders && span.arc.owners.size > 1;
      if (!mayBeMended && !mayDiffer) faults.add(span, "restore", hindrance);
      else if (mayBeMended || span.piece.deviation.distance > contour.blur) faults.add(span, "tighten", hindrance);
    }
    return asItWas;
  }

  private *mend(faults: Faults): Steps<void> {
    const round = this.round++;
    if (this.streak++ >= FLOODING_ROUND) yield* this.flood(faults, 2 ** (this.streak - 1 - FLOODING_ROUND) - 1);
    const atFault = new Set(Array.from(faults.keys(), ({ arc }) => arc));
    const plans = new Map<TopoArc, RefitPlan>();
    for (const arc of Array.from(atFault).sort((a, b) => a.id - b.id)) {
      yield;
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
