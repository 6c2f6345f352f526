/**
 * Measures the widths of the input's thin parts and narrow gaps. The arcs are flattened to chords, and normals are cast
 * from each chord that has a parallel one nearby. Fills are not read, so a part and a gap are the same thing.
 */
import { BoxIndex } from "../geometry/box-index";
import { type Bounds, chordLength, type Cubic } from "../geometry/cubic";
import { bulgeOf, halvesOf, hullBox, MOST_HALVINGS } from "../geometry/hull";
import type { Vector } from "../geometry/point";
import { grown } from "../graph/bounds";
import type { Steps } from "../steps";
import type { TopoArc } from "./topo-arc";

/** In tolerances: the least width that is kept. Closer sides are one outline drawn twice. */
const NARROWEST = 0.31;
/** In tolerances: the largest width that is measured. A fit changes a wider part by too small a share to be seen. */
const WIDEST = 5.9;
/** In tolerances: the distance between sections, so that two fall on the shortest change that counts. */
const SECTION_SPACING = 1.97;
/** In tolerances: how far a chord may be from its curve. That is a tenth of the least width. */
const CHORD_ERROR = 1 / 31;
/** Two sides face each other if the cosine of their angle is above this (20°). A wedge has no one width. */
const FACING_COSINE = 0.94;
/** A chord with more neighbours, as in hatching, gets no sections: the work would be quadratic. */
const MOST_NEAR = 200;
/** The most sections on one chord, which bounds the work on a long line at a fine tolerance. */
const MOST_OF_A_CHORD = 64;
/**
 * These bound the memory to some 100 MB. Beyond the first, sections stand farther apart; beyond the second, there are
 * none.
 */
const MOST_SECTIONS = 100_000;
const MOST_CHORDS = 400_000;

/** One end of a section. */
export interface SectionEnd extends Vector {
  readonly arc: TopoArc;
  /** The cubic of the arc on which it lies. */
  readonly source: number;
  /** The direction of the arc there, as a unit vector. */
  readonly alongX: number;
  readonly alongY: number;
}

/** A normal from one side of a thin part or narrow gap to the side that faces it. */
export interface CrossSection {
  readonly near: SectionEnd;
  readonly far: SectionEnd;
  readonly width: number;
  /** The arc length that it stands for. */
  readonly length: number;
}

interface Chord extends SectionEnd {
  readonly length: number;
}

/** The sections in rows, each in order along one thin part or narrow gap. */
export function* crossSectionsOf(arcs: readonly TopoArc[]): Steps<CrossSection[][]> {
  const { chords, boxes, total } = yield* chordsOf(arcs);
  if (chords.length > MOST_CHORDS) return [];
  const spacing = Math.max(SECTION_SPACING, total / MOST_SECTIONS);
  const index = yield* BoxIndex.of(chords.length, (i) => boxes[i]);
  const rows: CrossSection[][] = [];
  let open: (CrossSection[] | undefined)[] = [];
  let way = 0;
  for (let i = 0; i < chords.length; i++) {
    if ((i & 15) === 15) yield;
    const chord = chords[i];
    const { tolerance } = chord.arc.contour;
    if (chord.arc !== chords[i - 1]?.arc) [open, way] = [[], 0];
    way += chord.length;
    const count = Math.min(MOST_OF_A_CHORD, Math.floor(way / (spacing * tolerance)));
    if (count === 0) continue;
    const length = way / count;
    way = 0;

    const around: number[] = [];
    const isCrowded = index.some(
      grown(boxes[i], WIDEST * tolerance),
      (other) => other !== i && liesAcross(chord, chords[other]) && around.push(other) > MOST_NEAR,
    );
    // Each width is measured once: from the side with the larger tolerance, or else from the earlier chord.
    const isFaced = (other: number): boolean =>
      (tolerance - chords[other].arc.contour.tolerance || other - i) > 0 && areParallel(chord, chords[other]);
    if (isCrowded || !around.some(isFaced)) {
      open = [];
      continue;
    }
    for (let k = 0; k < count; k++) {
      const near = footAlong(chord, ((k + 0.5) / count) * chord.length);
      const hits = cast(near, chords, around);
      for (let side = 0; side < 2; side++) {
        const hit = hits[side];
        const row = (open[side] =
          hit && hit.width >= NARROWEST * tolerance && isFaced(hit.chord) ? (open[side] ?? []) : undefined);
        if (hit && row?.push({ near, far: footAlong(chords[hit.chord], hit.way), width: hit.width, length }) === 1)
          rows.push(row);
      }
    }
    if (count > 8) yield;
  }
  return rows;
}

/** Flattens the arcs, and stops once there are too many chords. `total` is their length, in tolerances. */
function* chordsOf(arcs: readonly TopoArc[]): Steps<{ chords: Chord[]; boxes: Bounds[]; total: number }> {
  let total = 0;
  const chords: Chord[] = [];
  const boxes: Bounds[] = [];
  const flatten = (arc: TopoArc, source: number, c: Cubic, halvings: number): void => {
    if (bulgeOf(c) > CHORD_ERROR * arc.contour.tolerance && halvings < MOST_HALVINGS) {
      for (const half of halvesOf(c)) flatten(arc, source, half, halvings + 1);
      return;
    }
    const length = chordLength(c);
    if (length === 0) return;
    chords.push({
      arc,
      source,
      x: c[0],
      y: c[1],
      alongX: (c[6] - c[0]) / length,
      alongY: (c[7] - c[1]) / length,
      length,
    });
    boxes.push(hullBox(c));
    total += length / arc.contour.tolerance;
  };
  let turn = 0;
  for (const arc of arcs) {
    for (const [source, cubic] of arc.path.cubics.entries()) {
      if ((turn++ & 15) === 15) yield;
      if (chords.length <= MOST_CHORDS) flatten(arc, source, cubic, 0);
    }
  }
  return { chords, boxes, total };
}

function footAlong({ arc, source, x, y, alongX, alongY }: Chord, way: number): SectionEnd {
  return { arc, source, x: x + way * alongX, y: y + way * alongY, alongX, alongY };
}

function cosineOf(a: SectionEnd, b: SectionEnd): number {
  return a.alongX * b.alongX + a.alongY * b.alongY;
}

function areParallel(a: SectionEnd, b: SectionEnd): boolean {
  return Math.abs(cosineOf(a, b)) > FACING_COSINE;
}

/** The component, along the tangent at `foot`, of the way from there to a point. */
function ahead(foot: SectionEnd, { x, y }: Vector): number {
  return (x - foot.x) * foot.alongX + (y - foot.y) * foot.alongY;
}

/** Whether a normal of one chord meets the other. To share an end is not enough. */
function liesAcross(chord: Chord, other: Chord): boolean {
  const from = ahead(chord, other);
  const to = from + other.length * cosineOf(chord, other);
  return Math.min(from, to) < (1 - 1e-6) * chord.length && Math.max(from, to) > 1e-6 * chord.length;
}

interface Hit {
  readonly chord: number;
  /** The distances along that chord, and along the normal. */
  readonly way: number;
  readonly width: number;
}

/** On each side of `foot`, the first of `some` chords that its normal hits. */
function cast(foot: SectionEnd, chords: readonly Chord[], some: readonly number[]): (Hit | undefined)[] {
  const hits: (Hit | undefined)[] = [undefined, undefined];
  const reach = WIDEST * foot.arc.contour.tolerance;
  for (const chord of some) {
    const other = chords[chord];
    const way = -ahead(foot, other) / cosineOf(foot, other);
    if (!(way >= 0 && way <= other.length)) continue;
    const x = other.x + way * other.alongX - foot.x;
    const y = other.y + way * other.alongY - foot.y;
    const across = y * foot.alongX - x * foot.alongY;
    if (across <= 0 && -across < (hits[0]?.width ?? reach)) hits[0] = { chord, way, width: -across };
    if (across >= 0 && across < (hits[1]?.width ?? reach)) hits[1] = { chord, way, width: across };
  }
  return hits;
}
