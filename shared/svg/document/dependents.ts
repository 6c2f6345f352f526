/**
 * Finds what in a file depends on a path's points, length, start or box. What may depend on them counts as doing so.
 */
import type { PathPaint } from "../path/network";
import { Cascade } from "./cascade";
import type { SvgElement, SvgTree } from "./tree";

const INITIAL = {
  fill: ["black"],
  "fill-rule": ["nonzero"],
  stroke: ["none"],
  "stroke-dasharray": ["none"],
  "marker-start": ["none"],
  "marker-mid": ["none"],
  "marker-end": ["none"],
};
/** The values that each inherited property may have. */
export type Inherited = Readonly<Record<keyof typeof INITIAL, readonly string[]>>;
export const ROOT_STYLE: Inherited = INITIAL;
const PROPERTIES = Object.keys(INITIAL) as (keyof Inherited)[];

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

export function isSet(values: readonly string[]): boolean {
  return values.some((value) => value !== "none" && !/^(none|initial)$/i.test(value));
}

export class Dependents {
  readonly cascade: Cascade;
  private readonly followed = new Set<SvgElement | undefined>();
  private readonly animated = new Set<SvgElement | null | undefined>();
  private readonly hasPaintByBox: boolean;
  private readonly selectsByGeometry: boolean;

  constructor(private readonly tree: SvgTree) {
    this.cascade = new Cascade(tree);
    this.selectsByGeometry = this.cascade.hasSelector(/\[\s*(d|points)\s*[~|^$*]?=/);
    for (const element of tree.elements) {
      const { name, attributes, parent } = element;
      if (FOLLOWERS.test(name) || name === "feImage") this.followed.add(tree.linked(element));
      if (ANIMATIONS.test(name) && !ONLY_LOOKS.test(attributes.attributeName ?? "")) {
        this.animated.add(tree.linked(element) ?? parent);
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
    for (const property of PROPERTIES) style[property] = this.cascade.valuesOf(element, property, parent[property]);
    // The shorthand is no attribute by the specification, but some renderers read it.
    if (isSet([element.attributes.marker ?? "none"])) style["marker-mid"] = ["marker"];
    return style;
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

  /** Whether a style sheet would tell the element from a path. */
  fixesName({ name }: SvgElement): boolean {
    return this.cascade.hasSelector(new RegExp(`(^|[^\\w.#-])(${name}|path)(?![\\w-])|-of-type|\\[\\s*(d|points)\\b`));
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

export function paintOf(style: Inherited): PathPaint {
  const rule = style["fill-rule"][0] === "evenodd" ? "EVENODD" : "NONZERO";
  return { fill: style.fill.some((value) => value !== "none") ? rule : null, mayBeStroked: isSet(style.stroke) };
}
