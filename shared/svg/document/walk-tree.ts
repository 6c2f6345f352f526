/**
 * Walks a file as a renderer would, and lists each copy of each shape: where it lies, how it looks and what goes by it.
 * A copy is the shape where it stands, through `use`, or in a clip or mask. What nothing shows, such as the symbols of
 * a sprite sheet, lies in a plane of its own.
 */
import { MergeError } from "../../errors";
import type { Bounds } from "../../geometry/cubic";
import { compose, IDENTITY, type Transform, transformBounds, translation } from "../../geometry/transform";
import type { Look } from "../../scene/look";
import type { PathPaint } from "../path/network";
import { type Attributes, enterViewport, lengthOf, readTransform, type Viewport } from "./coordinates";
import type { Dependents } from "./dependents";
import {
  hasPlainPaint,
  type Inherited,
  isSet,
  paintOf,
  paintsOf,
  readOpacity,
  restingValue,
  ROOT_STYLE,
} from "./paint";
import { SHAPES } from "./shapes";
import { type SvgElement, type SvgTree, unreadable } from "./tree";

/** What an element hands down to those within it. */
interface CopyContext {
  /** Only copies in one plane can be neighbours. */
  readonly plane: number;
  /** The part of the plane that its viewBox or its size frames. */
  readonly shown?: Bounds;
  readonly transform: Transform;
  readonly viewport: Viewport;
  readonly style: Inherited;
  readonly opacity: number;
  readonly role: "drawn" | "hidden" | "template" | "clipPath" | "mask";
  readonly keepsBox: boolean;
  readonly isFixed: boolean;
  /** A clip, mask, filter, blend mode or animation has a say in what is seen. */
  readonly hasEffect: boolean;
  /** It lies in a link or has a tooltip, so its area counts even where it is not seen. */
  readonly isTarget: boolean;
  readonly isPaintedBySheet: boolean;
}

export interface DrawnCopy extends PathPaint, CopyContext {
  readonly look: Look;
  /** Counts the copies in the order of painting. */
  readonly order: number;
  /**
   * Copies with the same number lie under the same effects and links, and nothing but shapes is painted between them.
   * Only among those can geometry move from one element to another.
   */
  readonly stack: number;
}

export type Warn = (element: SvgElement, cause: string) => void;

const CONTAINERS = /^(svg|g|a|switch|symbol|clipPath|mask)$/;
/** These draw nothing where they stand. */
const TEMPLATES = /^(symbol|clipPath|mask)$/;
export const UNDRAWN = /^(defs|style|title|desc|metadata|filter|marker|pattern|\w+Gradient|view|font|font-face)$/;
const PAINT_PROPERTIES = /^(fill|stroke)/;
/** Limits on the elements visited and their depth. Nested use elements could ask for billions of copies. */
const MOST_LINKED_VISITS = 100_000;
const MOST_DEPTH = 500;

class TreeWalk {
  readonly copies = new Map<SvgElement, DrawnCopy[]>();
  readonly visited = new Set<SvgElement>();
  private readonly trail = new Set<SvgElement>();
  private planes = 0;
  private painted = 0;
  private stacks = 0;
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

  /** The style of the root can set its size. */
  sizedAttributesOf(element: SvgElement): Attributes {
    if (element.parent) return element.attributes;
    const [width, height] = ["width", "height"].map((name) => restingValue(this.dependents.valuesOf(element, name)));
    return { ...element.attributes, width, height };
  }

  start(element: SvgElement, viewport: Viewport, isFixed = false): void {
    const place = { plane: this.planes++, transform: IDENTITY, viewport, keepsBox: false, isFixed };
    const paint = { style: this.styleAt(element.parent), opacity: 1, isPaintedBySheet: false };
    const role = element.parent ? "template" : "drawn";
    this.visit(element, { ...place, ...paint, role, hasEffect: this.dependents.hasUnreadCode, isTarget: false });
  }

  private visit(element: SvgElement, outer: CopyContext, use?: SvgElement): void {
    const { name, children } = element;
    if (!element.isSvg || UNDRAWN.test(name)) return;
    if (this.trail.has(element)) return use && this.warn(use, "it refers to itself");
    if (--this.visitsLeft < 0) throw unreadable(`its links draw too many elements, more than ${MOST_LINKED_VISITS}`);
    if (this.trail.size > MOST_DEPTH) throw unreadable(`its elements are nested more than ${MOST_DEPTH} deep`);
    this.visited.add(element);
    this.trail.add(element);
    const [context, isApart] = this.enter(element, outer, use);
    if (isApart) this.stacks++;
    if (SHAPES.test(name)) this.addCopy(element, context);
    else if (name === "use") {
      const target = this.tree.linked(element);
      if (target) this.visit(target, context, element);
    } else if (CONTAINERS.test(name)) {
      // Illustrator puts its private data first in a switch, behind an extension that only it has.
      const chosen =
        name === "switch" &&
        children.find(
          (child) => child.isSvg && !UNDRAWN.test(child.name) && !("requiredExtensions" in child.attributes),
        );
      for (const child of children.filter((each) => !TEMPLATES.test(each.name))) {
        const isPassedOver = chosen !== false && child !== chosen && context.role === "drawn";
        this.visit(child, isPassedOver ? { ...context, role: "hidden" } : context);
      }
    }
    if (isApart) this.stacks++;
    this.trail.delete(element);
  }

  /** Whether a clip is one rectangle that holds all that is shown, as around the frames that Figma exports. */
  private clipsNothing(clip: SvgElement | undefined, { shown, transform, viewport }: CopyContext): boolean {
    const [[, shear], [slant]] = transform;
    const rectangle = clip?.children.length === 1 && clip.children[0];
    if (!shown || shear || slant || !rectangle || rectangle.name !== "rect") return false;
    const isBare = ({ attributes }: SvgElement): boolean =>
      Object.keys(attributes).every((key) => /^(id|x|y|width|height|fill)$/.test(key));
    if (!isBare(clip) || !isBare(rectangle)) return false;
    const [minX, width] = ["x", "width"].map((name) => lengthOf(rectangle.attributes, name, viewport.width));
    const [minY, height] = ["y", "height"].map((name) => lengthOf(rectangle.attributes, name, viewport.height));
    const box = transformBounds(transform, { minX, minY, maxX: minX + width, maxY: minY + height });
    return box.minX <= shown.minX && box.minY <= shown.minY && box.maxX >= shown.maxX && box.maxY >= shown.maxY;
  }

  private hasOwnEffect(element: SvgElement, context: CopyContext): boolean {
    const { dependents } = this;
    const isClipped = dependents
      .valuesOf(element, "clip-path")
      .some((value) => isSet([value]) && !this.clipsNothing(this.tree.referenced(value)[0], context));
    const isBlended = isSet(dependents.valuesOf(element, "mix-blend-mode").filter((mode) => mode !== "normal"));
    const isFiltered = ["mask", "filter"].some((property) => isSet(dependents.valuesOf(element, property)));
    const isFramed = this.trail.size > 1 && /^(svg|symbol)$/.test(element.name);
    return isClipped || isBlended || isFiltered || isFramed || dependents.flickers(element);
  }

  /** Also tells whether the element stands apart from what is painted before and after it. */
  private enter(element: SvgElement, outer: CopyContext, use: SvgElement | undefined): [CopyContext, boolean] {
    const { dependents } = this;
    const { name, attributes, children } = element;
    // Content that is measured in another element's box has no scale of its own.
    const isInBoxUnits = (attributes.clipPathUnits ?? attributes.maskContentUnits) === "objectBoundingBox";
    const transforms = dependents.valuesOf(element, "transform");
    const turnsInBox =
      isSet(transforms) && isSet(dependents.valuesOf(element, "transform-box").filter((box) => box !== "view-box"));
    const isUnplaced = isInBoxUnits || transforms.length > 1;
    const isHidden =
      outer.role === "drawn" &&
      /^none$/i.test(restingValue(dependents.cascade.valuesOf(element, "display", ["inline"])));
    const isTarget = name === "a" || (this.trail.size > 1 && children.some((child) => child.name === "title"));
    const opacity = readOpacity(dependents.valuesOf(element, "opacity"));
    const context: { -readonly [Key in keyof CopyContext]: CopyContext[Key] } = {
      ...outer,
      ...((isUnplaced || turnsInBox) && { plane: this.planes++, shown: undefined }),
      style: dependents.styleOf(element, outer.style),
      opacity: outer.opacity * opacity,
      role: name === "clipPath" || name === "mask" ? name : isHidden ? "hidden" : outer.role,
      keepsBox: outer.keepsBox || turnsInBox || dependents.hasEffectByBox(element),
      isFixed: outer.isFixed || isUnplaced || dependents.fixesContent(element),
      isTarget: outer.isTarget || isTarget,
      isPaintedBySheet: outer.isPaintedBySheet || dependents.cascade.isSetBySheet(element, PAINT_PROPERTIES),
    };
    const place = (transform: Transform): void => void (context.transform = compose(context.transform, transform));
    let [effects, hasEffect] = [context, true];
    try {
      const { viewport } = outer;
      place(readTransform(restingValue(transforms), dependents.valuesOf(element, "transform-origin")[0], viewport));
      if (name === "use")
        place(translation(lengthOf(attributes, "x", viewport.width), lengthOf(attributes, "y", viewport.height)));
      hasEffect = this.hasOwnEffect(element, context);
      if (name === "svg" || name === "symbol") {
        effects = { ...context };
        const standsAlone = this.trail.size === 1;
        const entered = enterViewport(this.sizedAttributesOf(element), use?.attributes, standsAlone ? null : viewport);
        place(entered.placed);
        context.viewport = entered.inner;
        if (standsAlone) context.shown = entered.shown && transformBounds(context.transform, entered.shown);
      }
    } catch (error) {
      if (!(error instanceof MergeError)) throw error;
      this.warn(element, error.message);
      effects = Object.assign(context, { plane: this.planes++, shown: undefined, isFixed: true, role: "template" });
    }
    context.hasEffect ||= hasEffect;
    for (const target of [...dependents.targetsOf(element, "clip-path"), ...dependents.targetsOf(element, "mask")]) {
      // A clip that cuts nothing off is no neighbour of the art.
      if (target && hasEffect) this.visit(target, { ...effects, style: this.styleAt(target.parent), keepsBox: false });
    }
    const isGroup = CONTAINERS.test(name);
    const isUnknown = !isGroup && !SHAPES.test(name) && context.role !== "hidden";
    return [context, hasEffect || isTarget || isUnknown || (isGroup && opacity < 1) || context.plane !== outer.plane];
  }

  private addCopy(element: SvgElement, context: CopyContext): void {
    const { dependents } = this;
    const { style, viewport, transform, opacity } = context;
    const isHidden = context.role === "drawn" && !/^visible$/i.test(restingValue(style.visibility));
    const role = isHidden ? "hidden" : context.role;
    // In a clip, the area of a shape counts whatever its paint.
    const painted = role === "clipPath" ? ROOT_STYLE : element.name === "line" ? { ...style, fill: ["none"] } : style;
    const isUnscaled = dependents.valuesOf(element, "vector-effect").includes("non-scaling-stroke");
    const paints = paintsOf(
      painted,
      viewport,
      (paint) => dependents.standInFor(paint),
      isUnscaled ? transform : undefined,
    );
    const isFixed = context.isFixed || dependents.fixesShape(element, style);
    const isPlain = role === "drawn" && !isFixed && !context.hasEffect && hasPlainPaint(painted);
    const copy: DrawnCopy = {
      ...context,
      ...paintOf(painted),
      role,
      look: { ...paints, regionFills: {}, opacity, isPlain },
      order: this.painted++,
      stack: this.stacks,
      keepsBox: context.keepsBox || dependents.isPaintedByBox(painted),
      isFixed,
    };
    if (!this.copies.get(element)?.push(copy)) this.copies.set(element, [copy]);
  }
}

export function copiesIn(tree: SvgTree, dependents: Dependents, warn: Warn): Map<SvgElement, DrawnCopy[]> {
  const walk = new TreeWalk(tree, dependents, warn);
  let viewport: Viewport = { width: 0, height: 0 };
  try {
    viewport = enterViewport(walk.sizedAttributesOf(tree.root), undefined, null).inner;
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
