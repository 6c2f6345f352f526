/**
 * Walks a file as a renderer would, and lists each copy of each shape: where it lies, and what goes by it. A copy is
 * the shape where it stands, through `use`, or in a clip or mask. What nothing shows, such as the symbols of a sprite
 * sheet, lies in a plane of its own.
 */
import { MergeError } from "../../errors";
import { compose, IDENTITY, type Transform, translation } from "../../geometry/transform";
import type { PathPaint } from "../path/network";
import { enterViewport, lengthOf, readTransform, type Viewport } from "./coordinates";
import { type Dependents, type Inherited, isSet, paintOf, ROOT_STYLE } from "./dependents";
import { SHAPES } from "./shapes";
import { type SvgElement, type SvgTree, unreadable } from "./tree";

export interface DrawnCopy extends PathPaint {
  /** Only copies in one plane can be neighbours. */
  readonly plane: number;
  readonly transform: Transform;
  readonly viewport: Viewport;
  readonly keepsBox: boolean;
  readonly isFixed: boolean;
}

interface CopyContext extends Omit<DrawnCopy, keyof PathPaint> {
  readonly style: Inherited;
  /** In a clip, the area of a shape counts whatever its paint. */
  readonly isClip: boolean;
}

export type Warn = (element: SvgElement, cause: string) => void;

const CONTAINERS = /^(svg|g|a|switch|symbol|clipPath|mask)$/;
/** These draw nothing where they stand. */
const TEMPLATES = /^(symbol|clipPath|mask)$/;
/** Limits on the elements visited and their depth. Nested use elements could ask for billions of copies. */
const MOST_LINKED_VISITS = 100_000;
const MOST_DEPTH = 500;

class TreeWalk {
  readonly copies = new Map<SvgElement, DrawnCopy[]>();
  readonly visited = new Set<SvgElement>();
  private readonly trail = new Set<SvgElement>();
  private planes = 0;
  private visitsLeft: number;

  constructor(
    private readonly tree: SvgTree,
    private readonly dependents: Dependents,
    private readonly warn: Warn,
  ) {
    this.visitsLeft = MOST_LINKED_VISITS + 2 * tree.elements.length;
  }

  /** The style that an element has where it stands. */
  private styleAt(element: SvgElement | null): Inherited {
    return element ? this.dependents.styleOf(element, this.styleAt(element.parent)) : ROOT_STYLE;
  }

  start(element: SvgElement, viewport: Viewport, isFixed = false): void {
    const style = this.styleAt(element.parent);
    const plane = this.planes++;
    this.visit(element, { plane, transform: IDENTITY, viewport, style, keepsBox: false, isFixed, isClip: false });
  }

  private visit(element: SvgElement, outer: CopyContext, use?: SvgElement): void {
    if (!element.isSvg || this.trail.has(element)) return;
    if (--this.visitsLeft < 0 || this.trail.size > MOST_DEPTH)
      throw unreadable("it draws too many elements, or nests them too deep");
    this.visited.add(element);
    this.trail.add(element);
    const context = this.enter(element, outer, use);
    const { name } = element;
    if (SHAPES.test(name)) this.addCopy(element, context);
    else if (name === "use") {
      const target = this.tree.linked(element);
      if (target) this.visit(target, context, element);
    } else if (CONTAINERS.test(name)) {
      for (const child of element.children) if (!TEMPLATES.test(child.name)) this.visit(child, context);
    }
    this.trail.delete(element);
  }

  private visitEffects(element: SvgElement, context: CopyContext): void {
    for (const property of ["clip-path", "mask"]) {
      for (const target of this.dependents.targetsOf(element, property)) {
        if (target) this.visit(target, { ...context, style: this.styleAt(target.parent), keepsBox: false });
      }
    }
  }

  private enter(element: SvgElement, outer: CopyContext, use: SvgElement | undefined): CopyContext {
    const { dependents } = this;
    const { name, attributes } = element;
    // Content that is measured in another element's box has no scale of its own.
    const isInBoxUnits = (attributes.clipPathUnits ?? attributes.maskContentUnits) === "objectBoundingBox";
    const transforms = dependents.valuesOf(element, "transform");
    const turnsInBox =
      isSet(transforms) && isSet(dependents.valuesOf(element, "transform-box").filter((box) => box !== "view-box"));
    const isUnplaced = isInBoxUnits || transforms.length > 1;
    let context: CopyContext = {
      ...outer,
      plane: isUnplaced || turnsInBox ? this.planes++ : outer.plane,
      style: dependents.styleOf(element, outer.style),
      keepsBox: outer.keepsBox || turnsInBox || dependents.hasEffectByBox(element),
      isFixed: outer.isFixed || isUnplaced || dependents.fixesContent(element),
      isClip: name === "clipPath" || (outer.isClip && name !== "mask"),
    };
    const place = (transform: Transform): void =>
      void (context = { ...context, transform: compose(context.transform, transform) });
    let effects: CopyContext;
    try {
      const { viewport } = outer;
      place(readTransform(transforms[0], dependents.valuesOf(element, "transform-origin")[0], viewport));
      if (name === "use")
        place(translation(lengthOf(attributes, "x", viewport.width), lengthOf(attributes, "y", viewport.height)));
      effects = context;
      if (name === "svg" || name === "symbol") {
        const standsAlone = this.trail.size === 1;
        const { placed, inner } = enterViewport(attributes, use?.attributes, standsAlone ? null : viewport);
        place(placed);
        context = { ...context, viewport: inner };
      }
    } catch (error) {
      if (!(error instanceof MergeError)) throw error;
      this.warn(element, error.message);
      effects = context = { ...context, plane: this.planes++, isFixed: true };
    }
    this.visitEffects(element, effects);
    return context;
  }

  private addCopy(element: SvgElement, { style, isClip, ...context }: CopyContext): void {
    const copy: DrawnCopy = {
      ...context,
      ...(isClip ? { fill: "NONZERO", mayBeStroked: false } : paintOf(style)),
      keepsBox: context.keepsBox || (!isClip && this.dependents.isPaintedByBox(style)),
      isFixed: context.isFixed || this.dependents.fixesShape(element, style),
    };
    if (!this.copies.get(element)?.push(copy)) this.copies.set(element, [copy]);
  }
}

export function copiesIn(tree: SvgTree, dependents: Dependents, warn: Warn): Map<SvgElement, DrawnCopy[]> {
  const walk = new TreeWalk(tree, dependents, warn);
  let viewport: Viewport = { width: 0, height: 0 };
  try {
    viewport = enterViewport(tree.root.attributes, undefined, null).inner;
  } catch {
    // The walk meets the same fault, and names it.
  }
  walk.start(tree.root, viewport);

  const unshown = tree.elements.filter(({ name, parent }) => parent?.name === "defs" || TEMPLATES.test(name));
  const linked = new Set(tree.elements.filter(({ name }) => name === "use").map((use) => tree.linked(use)));
  // What another template shows gets its scale from there.
  for (const element of [
    ...unshown.filter((each) => !linked.has(each) && !/clipPath|mask/.test(each.name)),
    ...unshown,
  ]) {
    if (!walk.visited.has(element)) walk.start(element, viewport);
  }
  // The tiles of a pattern must meet, and a marker grows with each stroke that bears it.
  for (const { name, children } of tree.elements) {
    if (name === "pattern" || name === "marker") for (const child of children) walk.start(child, viewport, true);
  }
  return walk.copies;
}
