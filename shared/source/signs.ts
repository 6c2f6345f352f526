/**
 * Weighs marks into signs of a trace. There is one sign for each way in which programs turn pixels into paths. Each is
 * a habit that runs through a whole outline, which a hand does not keep up. The shares leave room for files that were
 * rounded and saved again.
 */
import { addMarks, type Marks, NO_MARKS } from "./marks";

export interface Sign {
  /** Whether the marks are evidence of it. */
  shows(marks: Marks): boolean;
  /** Whether a layer may be of this kind, though it has too few marks to show that. */
  allows(marks: Marks): boolean;
}

/** Potrace and the programs built on it round off a polygon: all curves are balanced, and only lines make corners. */
const SMOOTHED_POLYGON: Sign = {
  shows: (marks) => {
    const { balanced, midEdges, segments } = marks;
    const evidence = balanced + midEdges;
    const isEnough =
      evidence >= Math.min(6, Math.max(3, segments / 3)) && evidence >= segments / (balanced > 0 ? 12 : 4);
    return isEnough && evidence >= 6 * unsmoothed(marks) && marks.arcs <= 1 + evidence;
  },
  allows: (marks) => unsmoothed(marks) <= 1 + marks.segments / 16 && marks.quadratics <= marks.segments / 2,
};

function unsmoothed({ unbalanced, curveCorners, curveKinks }: Marks): number {
  return unbalanced + curveCorners + curveKinks;
}

/** VTracer and its like fit a cubic to every stretch: nothing is a true line or arc, and straight edges wobble. */
const FITTED_SPLINE: Sign = {
  shows: (marks) => {
    const { segments, thirds, lines, twinHandles, wobblyEdges, curveKinks } = marks;
    if (!FITTED_SPLINE.allows(marks) || thirds + lines < segments / 2 || thirds < segments / 8) return false;
    if (twinHandles >= (hasNoLines(marks) ? Math.max(2, segments / 50) : Math.max(3, segments / 25))) return true;
    const isKinked = segments >= 8 && thirds >= 0.9 * segments && curveKinks >= segments / 5;
    const wobbles = segments >= 16 && wobblyEdges > 0 && marks.curveCorners < segments / 3;
    return hasNoLines(marks) && (isKinked || wobbles);
  },
  // An optimiser makes lines of the flattest cubics, but leaves the twin handles. No flaw at all speaks for a hand.
  allows: (marks) =>
    (hasNoLines(marks) || marks.twinHandles > 0) &&
    (marks.segments < 8 || marks.twinHandles + marks.wobblyEdges + marks.curveKinks + marks.curveCorners > 0) &&
    marks.arcs <= 1 + marks.segments / 12 &&
    marks.quadratics <= 1 + marks.segments / 3,
};

function hasNoLines({ lines, segments }: Marks): boolean {
  return lines <= 1 + segments / 200;
}

/** Pointers, pixel outlines and the tracers that make polygons. A flattened curve has it too: only noise tells. */
export const CHORDS: Sign = {
  shows: (marks) =>
    CHORDS.allows(marks) && marks.lines >= marks.segments / 2 && marks.roughJoints >= Math.max(4, marks.segments / 6),
  allows: ({ lines, quadratics, segments }) => lines + quadratics >= 0.85 * segments && lines > 0,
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
  // A traced mark may stand beside drawn letters.
  const sign = signs.find((own) => layers.some((marks) => marks.segments >= TELLING_SEGMENTS && own.shows(marks)));
  return sign && { sign, traced: where(sign.shows) };
}
