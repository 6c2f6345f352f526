/**
 * Weighs marks into signs of a trace. There is one sign for each way in which programs turn pixels into paths. Each is
 * a habit that runs through a whole outline, which a hand does not keep up. The shares leave room for files that were
 * rounded and saved again.
 */
import { clamp } from "../numeric/clamp";
import { addMarks, type Marks, NO_MARKS } from "./marks";

export interface Sign {
  /** Whether the marks are evidence of it. */
  shows(marks: Marks): boolean;
  /** Whether a layer may be of this kind, though it has too few marks to show that. */
  allows(marks: Marks): boolean;
}

/** Chance leaves a mark or two. A sign needs the first count of them at least, and the second is always enough. */
const LEAST_MARKS = 3;
const SURE_MARKS = 6;
/** Below so many segments, a layer can be free of flaws, or full of them, by chance. */
const FEW_SEGMENTS = 8;

/** The shares of the segments that decide each sign. They were set on one half of the benchmark's artwork. */
const SMOOTHED_SHARES = {
  /** The least with a mark: in a small shape, where curves are balanced, and where there are only lines. */
  inSmallShape: 1 / 5,
  withCurves: 1 / 12,
  withoutCurves: 1 / 4,
  /** The most that are not smoothed. */
  unsmoothed: 1 / 16,
};
const FITTED_SHARES = {
  /** The least with handles of a third: of all, and if kinks are the only other evidence. */
  thirds: 1 / 8,
  thirdsIfKinked: 0.9,
  /** The least with twin handles: as the tracer wrote them, and after an optimiser has made lines of the flattest. */
  twins: 1 / 50,
  twinsAmongLines: 1 / 25,
  kinks: 1 / 5,
  /** The most of each. */
  corners: 1 / 3,
  lines: 1 / 200,
  arcs: 1 / 12,
  quadratics: 1 / 3,
};
/** The least that are lines or quadratics, and the least with a rough joint. */
const CHORD_SHARES = { chords: 0.85, rough: 1 / 6 };

/** Whether a count is within a share of the segments. One exception is always allowed. */
function isRare(count: number, share: number, { segments }: Marks): boolean {
  return count <= 1 + share * segments;
}

/** Potrace and the programs built on it round off a polygon: all curves are balanced, and only lines make corners. */
const SMOOTHED_POLYGON: Sign = {
  shows: (marks) => {
    const { balanced, midEdges, segments, lines, arcs } = marks;
    const { inSmallShape, withCurves, withoutCurves } = SMOOTHED_SHARES;
    const evidence = balanced + midEdges;
    if (evidence < clamp(inSmallShape * segments, LEAST_MARKS, SURE_MARKS)) return false;
    if (evidence < (balanced > 0 ? withCurves : withoutCurves) * segments) return false;
    // The curves of a traced circle pass for arcs. Many arcs among lines were drawn.
    return evidence >= SURE_MARKS * unsmoothedIn(marks) && (lines === 0 || arcs <= 1 + evidence);
  },
  allows: (marks) =>
    isRare(unsmoothedIn(marks), SMOOTHED_SHARES.unsmoothed, marks) && marks.quadratics <= marks.segments / 2,
};

function unsmoothedIn({ unbalanced, curveCorners, curveKinks }: Marks): number {
  return unbalanced + curveCorners + curveKinks;
}

/** VTracer and its like fit a cubic to every stretch: nothing is a true line or arc, and straight edges wobble. */
const FITTED_SPLINE: Sign = {
  shows: (marks) => {
    const { segments, thirds, lines, twinHandles, wobblyEdges, curveKinks, curveCorners } = marks;
    const has = (count: number, share: keyof typeof FITTED_SHARES): boolean => count >= FITTED_SHARES[share] * segments;
    if (!FITTED_SPLINE.allows(marks) || thirds + lines < segments / 2 || !has(thirds, "thirds")) return false;
    if (!isRare(lines, FITTED_SHARES.lines, marks))
      return twinHandles >= LEAST_MARKS && has(twinHandles, "twinsAmongLines");
    const isKinked = segments >= FEW_SEGMENTS && has(thirds, "thirdsIfKinked") && has(curveKinks, "kinks");
    const wobbles = segments >= 2 * FEW_SEGMENTS && wobblyEdges > 0 && !has(curveCorners, "corners");
    return (twinHandles > 1 && has(twinHandles, "twins")) || isKinked || wobbles;
  },
  allows: (marks) => {
    const { segments, lines, arcs, quadratics, twinHandles, wobblyEdges, curveKinks, curveCorners } = marks;
    const isFlawless = segments >= FEW_SEGMENTS && twinHandles + wobblyEdges + curveKinks + curveCorners === 0;
    if (isFlawless || (twinHandles === 0 && !isRare(lines, FITTED_SHARES.lines, marks))) return false;
    return (
      (twinHandles >= LEAST_MARKS || isRare(arcs, FITTED_SHARES.arcs, marks)) &&
      isRare(quadratics, FITTED_SHARES.quadratics, marks)
    );
  },
};

/** Pointers, pixel outlines and the tracers that make polygons. A flattened curve has it too: only noise tells. */
export const CHORDS: Sign = {
  shows: (marks) => {
    const { segments, lines, roughJoints } = marks;
    const isRough = roughJoints > LEAST_MARKS && roughJoints >= CHORD_SHARES.rough * segments;
    return isRough && lines >= segments / 2 && CHORDS.allows(marks);
  },
  allows: ({ lines, quadratics, segments }) => lines > 0 && lines + quadratics >= CHORD_SHARES.chords * segments,
};

/** Among many layers, a small one shows a sign by chance. One of so many segments does not. */
const TELLING_SEGMENTS = 64;

/** The sign that the layers of a picture show, with the indices of those that it holds for. */
export function signAmong(layers: readonly Marks[]): { sign: Sign; traced: number[] } | undefined {
  const pooled = layers.reduce(addMarks, { ...NO_MARKS });
  const where = (holds: (marks: Marks) => boolean): number[] => [...layers.keys()].filter((i) => holds(layers[i]));
  const signs = [SMOOTHED_POLYGON, FITTED_SPLINE, CHORDS];
  const common = signs.find((sign) => sign.shows(pooled));
  if (common) return { sign: common, traced: where((marks) => common.shows(marks) || common.allows(marks)) };
  // A traced mark may stand beside drawn letters. But one wobbling layer among drawn ones is a hand's work.
  const tells = (own: Sign, marks: Marks): boolean =>
    marks.segments >= TELLING_SEGMENTS && own.shows(marks) && (own !== FITTED_SPLINE || marks.twinHandles > 1);
  const sign = signs.find((own) => layers.some((marks) => tells(own, marks)));
  return sign && { sign, traced: where(sign.shows) };
}
