/**
 * Finds what in a file depends on a path's points, length, start or box. What may depend on them counts as doing so.
 */
import { Cascade } from "./cascade";
import { type Inherited, isKnownPaint, isSet, isSettled, restingValue, ROOT_STYLE } from "./paint";
import type { SvgElement, SvgTree } from "./tree";

const PROPERTIES = Object.keys(ROOT_STYLE) as (keyof Inherited)[];
const NONE = ["none"];
const ANIMATIONS = /^(animate|animateTransform|animateMotion|animateColor|set)$/;
/** Animating these has no bearing on geometry. */
const ONLY_LOOKS = /^(visibility|display|color|((fill|stroke)-)?opacity)$/;
/** These put an element in places that the walk does not follow. */
const MOVING = ["animation", "offset-path", "translate", "rotate", "scale"];
/** These lay something out along the path, or inside it. */
const FOLLOWERS = /^(textPath|mpath)$/;
const FOLLOWING = ["offset-path", "shape-inside", "shape-subtract"];
/** The attributes that set the units of each kind of paint and effect, and whether each goes by the box if left out. */
const UNITS = new Map<string, Record<string, boolean>>([
  ["linearGradient", { gradientUnits: true }],
  ["radialGradient", { gradientUnits: true }],
  ["pattern", { patternUnits: true, patternContentUnits: false }],
  ["clipPath", { clipPathUnits: false }],
  ["mask", { maskUnits: true, maskContentUnits: false }],
  ["filter", { filterUnits: true, primitiveUnits: false }],
]);

/** Selectors that count an element's siblings or children, or that tell elements by their paint. */
const BY_STRUCTURE = /[+~](?!=)|:(nth-|first-|last-|only-|has\(|empty)/i;
const BY_PAINT = /\[\s*(fill|stroke|style)/i;

function hasCode({ name, text, attributes }: SvgElement): boolean {
  const isLink = (name === "link" && /stylesheet/i.test(attributes.rel ?? "")) || /@import/i.test(text);
  return isLink || name === "script" || Object.keys(attributes).some((key) => key.startsWith("on"));
}

export class Dependents {
  readonly cascade: Cascade;
  /** A script or a linked style sheet, which may go by any element and paint it in any way. */
  readonly hasUnreadCode: boolean;
  readonly selectsByPaint: boolean;
  private readonly selectsByStructure: boolean;
  private readonly fixedNames = new Map<string, boolean>();
  private readonly linked = new Set<SvgElement | undefined>();
  private readonly flickering = new Set<SvgElement | null | undefined>();
  private readonly followed = new Set<SvgElement | undefined>();
  private readonly animated = new Set<SvgElement | null | undefined>();
  private readonly hasPaintByBox: boolean;
  private readonly selectsByGeometry: boolean;

  constructor(private readonly tree: SvgTree) {
    this.cascade = new Cascade(tree);
    this.selectsByGeometry = this.cascade.hasSelector(/\[\s*(d|points)\s*[~|^$*]?=/);
    this.selectsByStructure = this.cascade.hasSelector(BY_STRUCTURE);
    this.selectsByPaint = this.cascade.hasSelector(BY_PAINT);
    this.hasUnreadCode = tree.linksSheet || tree.elements.some(hasCode);
    for (const element of tree.elements) {
      const { name, attributes, parent } = element;
      this.linked.add(tree.linked(element));
      if (FOLLOWERS.test(name) || name === "feImage") this.followed.add(tree.linked(element));
      if (ANIMATIONS.test(name)) {
        const targets = ONLY_LOOKS.test(attributes.attributeName ?? "") ? this.flickering : this.animated;
        targets.add(tree.linked(element) ?? parent);
      }
      for (const property of name === "stop" ? [] : FOLLOWING) {
        for (const target of this.targetsOf(element, property)) this.followed.add(target);
      }
    }
    this.hasPaintByBox = tree.elements.some(
      (element) => /Gradient$|^pattern$/.test(element.name) && this.goesByBox(element),
    );
  }

  /** Of a property that is not inherited. */
  valuesOf(element: SvgElement, property: string): readonly string[] {
    return this.cascade.valuesOf(element, property, NONE);
  }

  targetsOf(element: SvgElement, property: string): (SvgElement | undefined)[] {
    const values = this.valuesOf(element, property);
    return values === NONE ? [] : this.tree.referenced(values.join());
  }

  styleOf(element: SvgElement, parent: Inherited): Inherited {
    const style = { ...parent };
    for (const property of PROPERTIES) {
      const isKnown = property === "fill" || property === "stroke" ? isKnownPaint : undefined;
      style[property] = this.cascade.valuesOf(element, property, parent[property], true, isKnown);
    }
    // The shorthand is no attribute by the specification, but some renderers read it.
    if (isSet([element.attributes.marker ?? "none"])) style["marker-mid"] = ["marker"];
    return style;
  }

  /** The first colour of the gradient that a paint names, or grey for a pattern. Any other paint comes back. */
  standInFor(paint: string): string {
    if (!/^url\(/i.test(paint)) return paint;
    const [server] = this.tree.referenced(paint);
    const stop =
      server && [...server.children, ...(this.tree.linked(server)?.children ?? [])].find(({ name }) => name === "stop");
    return stop ? restingValue(this.cascade.valuesOf(stop, "stop-color", ["black"])) : "gray";
  }

  /** Whether an animation or a rule that holds only sometimes may show, hide or fade the element. */
  flickers(element: SvgElement): boolean {
    return (
      this.flickering.has(element) || !["display", "opacity"].every((name) => isSettled(this.valuesOf(element, name)))
    );
  }

  /** Whether anything would notice that the element is gone, or has a new sibling. */
  fixesPresence(element: SvgElement): boolean {
    const isNamed = Object.keys(element.attributes).some((key) => /^(aria-|role$|tabindex$)/.test(key));
    return (
      this.hasUnreadCode ||
      this.selectsByStructure ||
      this.linked.has(element) ||
      isNamed ||
      element.children.length > 0
    );
  }

  /** Whether all within the element must stay. */
  fixesContent(element: SvgElement): boolean {
    const isMoved = MOVING.some((property) => isSet(this.cascade.valuesOf(element, property, NONE, false)));
    return isMoved || this.followed.has(element) || this.animated.has(element);
  }

  fixesShape(element: SvgElement, style: Inherited): boolean {
    const isDashed = isSet(style["stroke-dasharray"].filter((value) => !/^[0\s,.]+(px)?$/.test(value)));
    const hasMarkers = isSet([...style["marker-start"], ...style["marker-mid"], ...style["marker-end"]]);
    const isRedrawn = isSet(this.cascade.valuesOf(element, "d", NONE, false)) || this.selectsByGeometry;
    return isDashed || hasMarkers || isRedrawn || "pathLength" in element.attributes;
  }

  /** Whether a style sheet or a script may tell the element from a path. */
  fixesName({ name }: SvgElement): boolean {
    const byName = `(^|[^\\w.#-])(${name}|path)(?![\\w-])|-of-type|\\[\\s*(d|points)\\b`;
    if (!this.fixedNames.has(name)) this.fixedNames.set(name, this.cascade.hasSelector(new RegExp(byName)));
    return this.hasUnreadCode || this.fixedNames.get(name) === true;
  }

  /** Whether a paint or effect is laid out by the bounding box. One in another file is not known, and may be. */
  private goesByBox(target: SvgElement | undefined): boolean {
    if (!target) return true;
    return Object.entries(UNITS.get(target.name) ?? {}).some(([name, byDefault]) => {
      const units = this.tree.templated(target, name);
      return units === "objectBoundingBox" || (byDefault && units !== "userSpaceOnUse");
    });
  }

  /** Whether a clip, mask or filter on the element goes by the box of all within it. */
  hasEffectByBox(element: SvgElement): boolean {
    const goesByBox = (value: string): boolean =>
      /^url\([^)]*\)$/i.test(value)
        ? this.tree.referenced(value).some((target) => this.goesByBox(target))
        : isSet([value]);
    return ["clip-path", "mask", "filter"].some((property) => this.valuesOf(element, property).some(goesByBox));
  }

  isPaintedByBox({ fill, stroke }: Inherited): boolean {
    const paints = [...fill, ...stroke].join();
    return (
      (this.hasPaintByBox && /var\(|context-/i.test(paints)) ||
      this.tree.referenced(paints).some((target) => this.goesByBox(target))
    );
  }
}
