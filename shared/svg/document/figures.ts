/** A figure is a shape element with its geometry, as one layer that stands for all its copies. */
import { MergeError } from "../../errors";
import { compose, determinant, invert, largestScale } from "../../geometry/transform";
import { checkSegmentCount } from "../../network/validate-network";
import type { Color, Look } from "../../scene/look";
import type { PathLayer } from "../job";
import { readPathData } from "../path/read";
import { cubicsOfSubpath, hasLength } from "../path/subpath";
import { Dependents } from "./dependents";
import { isSet, readOpacity } from "./paint";
import { pathDataOfShape } from "./shapes";
import type { SvgElement, SvgTree } from "./tree";
import { copiesIn, type DrawnCopy, type Warn } from "./walk-tree";

export interface SvgFigure extends PathLayer {
  readonly element: SvgElement;
  readonly copies: readonly DrawnCopy[];
  /** The plane of the largest copy, which `transform` places. */
  readonly plane: number;
  /** That of the largest copy, with the widest stroke of any. */
  readonly look: Look;
  /** Geometry can move only between figures with the same number: no text, link or effect sets them apart. */
  readonly stack: number;
  /** Whether it may become a path element. */
  readonly mayBeRenamed: boolean;
  /** Whether it may go, or take in another's geometry. A title, a link, a script or an :nth-child rule forbids it. */
  readonly mayBeRemoved: boolean;
  /** How the file spells each colour that it fills with, by the fill of a look. All its figures share this. */
  readonly spellings: ReadonlyMap<Color, string>;
}

/** Copies whose scales differ by less than this share are as large, and the first of them counts. */
const SAME_SCALE = 1e-9;

function figureOf(
  element: SvgElement,
  all: readonly DrawnCopy[],
  dependents: Dependents,
  spellings: Map<Color, string>,
): SvgFigure | undefined {
  const copies = all.filter(
    ({ transform }) => Number.isFinite(1 / determinant(transform)) && Number.isFinite(largestScale(transform)),
  );
  if (copies.length === 0) return undefined;
  const { plane, shown, transform, viewport, look, stack, ...main } = copies.reduce((largest, copy) =>
    largestScale(copy.transform) > (1 + SAME_SCALE) * largestScale(largest.transform) ? copy : largest,
  );
  const subpaths = readPathData(pathDataOfShape(element.name, element.attributes, viewport) ?? "");
  if (!subpaths.some(hasLength)) return undefined;
  const magnificationIn = (copy: DrawnCopy): number =>
    copy.transform === transform ? 1 : largestScale(compose(copy.transform, invert(transform)));
  const strokes = all.map((copy) => copy.look.stroke);
  const stroke = strokes.reduce((widest, next) => (next && next.width > (widest?.width ?? 0) ? next : widest));
  const isFree = all.length === 1 && main.role === "drawn" && !main.isFixed && !dependents.hasUnreadCode;
  const isTarget = main.isTarget || main.style["pointer-events"].some((value) => !/^(auto|none)$/.test(value));
  const mayBeRemoved = isFree && !isTarget && !dependents.fixesPresence(element);
  const mayBeRepainted = isFree && !main.isPaintedBySheet && !dependents.selectsByPaint;
  // A stroke would not scale with the outline that it stands for.
  const strokeScales = !isSet(dependents.valuesOf(element, "vector-effect"));
  if (look.isPlain && readOpacity(main.style["fill-opacity"]) === 1 && !spellings.has(look.fill))
    spellings.set(look.fill, main.style.fill[0]);
  return {
    element,
    name: element.attributes.id ?? element.name,
    copies,
    plane,
    shown,
    look: all.length === 1 ? look : { ...look, stroke, isPlain: false },
    stack,
    subpaths,
    transform,
    magnification: copies.reduce((most, copy) => Math.max(most, magnificationIn(copy)), 1),
    fill: all.find(({ fill }) => fill)?.fill ?? null,
    mayBeStroked: all.some(({ mayBeStroked }) => mayBeStroked),
    keepsBox: all.some(({ keepsBox }) => keepsBox),
    isFixed: all.some(({ isFixed }) => isFixed),
    frozen: new Set(),
    mayBeRenamed: element.name === "path" || !dependents.fixesName(element),
    mayBeRemoved,
    spellings,
    mayBeTidied: look.isPlain && mayBeRemoved && mayBeRepainted,
    keepsOutline: !mayBeRepainted
      ? "may get its fill from elsewhere"
      : strokeScales
        ? undefined
        : "has a vector effect",
  };
}

/** In the order of drawing. A shape that cannot be read is named, and is no figure. Throws past the limit on segments. */
export function figuresIn(tree: SvgTree, warn: Warn): readonly SvgFigure[] {
  const dependents = new Dependents(tree);
  const figures: SvgFigure[] = [];
  const spellings = new Map<Color, string>();
  let segments = 0;
  for (const [element, copies] of copiesIn(tree, dependents, warn)) {
    try {
      const figure = figureOf(element, copies, dependents, spellings);
      if (figure) figures.push(figure);
      for (const subpath of figure?.subpaths ?? []) segments += cubicsOfSubpath(subpath).length;
    } catch (error) {
      if (!(error instanceof MergeError)) throw error;
      warn(element, error.message);
    }
    checkSegmentCount(segments, "file");
  }
  return figures;
}

/** The paths without any data that nothing would miss. VTracer writes many. */
export function emptyPathsIn(tree: SvgTree): SvgElement[] {
  const dependents = new Dependents(tree);
  const isEmpty = (element: SvgElement): boolean =>
    element.isSvg && element.name === "path" && !isSet(dependents.valuesOf(element, "d"));
  // A switch would go on to its next child.
  return tree.elements.filter(
    (element) => isEmpty(element) && element.parent?.name !== "switch" && !dependents.fixesPresence(element),
  );
}
