/** Figma's rules for the layer tree: transforms, the box refitted to a network, groups, auto layout and flatten. */
import type { Transform } from "../../shared/geometry/transform";
import type { Behaviour } from "./behaviour";
import {
  apply,
  type Box,
  boxOfPoints,
  IDENTITY,
  inverse,
  product,
  scaling,
  tightBox,
  toFloat32,
  transformNetwork,
  translation,
} from "./geometry";
import { isSkippedByTransforms, type Layer, NEW_LAYER, outlineOf } from "./layers";
import { type Network, type Paint, storedForm, type VertexStyle } from "./networks";
import { Store } from "./store";

export const VERTEX_STYLES = ["strokeCap", "strokeJoin", "cornerRadius", "handleMirroring"] as const;

export class Scene extends Store {
  constructor(readonly behaviour: Behaviour) {
    super();
  }

  /** Nearest first, ending with the page. */
  ancestors(id: string): Layer[] {
    const { parent } = this.get(id);
    return parent === null ? [] : [this.get(parent), ...this.ancestors(parent)];
  }

  /** The layer and all within it, back to front. */
  subtree(id: string): Layer[] {
    const layer = this.get(id);
    return [layer, ...layer.children.flatMap((child) => this.subtree(child))];
  }

  /** A group has no geometry of its own: it is the box of its children. */
  placement(id: string): Pick<Layer, "relativeTransform" | "width" | "height"> {
    const layer = this.get(id);
    if (layer.type !== "GROUP") return layer;
    const { x, y, width, height } = this.boxOf(layer.children);
    return { relativeTransform: translation(x, y), width, height };
  }

  absoluteTransform(id: string): Transform {
    const frame = this.ancestors(id).find((ancestor) => !isSkippedByTransforms(ancestor));
    return product(frame ? this.absoluteTransform(frame.id) : IDENTITY, this.placement(id).relativeTransform);
  }

  insert(layer: Partial<Layer>, parent: string | null, index = Infinity): string {
    const id = this.register({ ...NEW_LAYER, ...layer, parent, vectorNetwork: undefined });
    this.set(id, { removed: false }, parent === null ? false : undefined);
    if (parent === null) return id;
    const { children } = this.get(parent);
    this.set(parent, { children: [...children.slice(0, index), id, ...children.slice(index)] });
    this.set(id, { relativeTransform: toFloat32(this.get(id).relativeTransform) });
    if (layer.vectorNetwork) this.setNetwork(id, layer.vectorNetwork);
    this.settle(id);
    return id;
  }

  remove(id: string): void {
    const parent = this.get(this.get(id).parent!);
    for (const layer of this.subtree(id)) this.set(layer.id, { removed: true });
    this.set(parent.id, { children: parent.children.filter((child) => child !== id) });
    if (parent.type === "GROUP" && parent.children.length === 1) this.remove(parent.id);
    else this.settle(id);
  }

  /** Puts a layer into another parent. It keeps the numbers of its place, and so may jump. */
  move(id: string, parent: string, index: number): void {
    const old = this.get(this.get(id).parent!);
    this.set(old.id, { children: old.children.filter((child) => child !== id) });
    const { children } = this.get(parent);
    this.set(parent, { children: [...children.slice(0, index), id, ...children.slice(index)] });
    this.set(id, { parent });
    this.settle(id);
  }

  /** Auto layout takes back any translation given to a layer that it places. */
  setTransform(id: string, transform: Transform): void {
    this.set(id, { relativeTransform: toFloat32(transform) });
    this.settle(id);
  }

  /** Stores a network and refits the layer, so that the tight box of the curves starts at the origin. */
  setNetwork(id: string, network: Network, followsRotation = true): void {
    const layer = this.get(id);
    const inherited = Object.fromEntries(VERTEX_STYLES.map((name) => [name, layer[name]])) as VertexStyle;
    const box = tightBox(network, this.behaviour.boxHoldsIsolatedVertices);
    const side = (length: number) => Math.fround(this.behaviour.padsThinBoxes && length === 0 ? 1 : length);
    const shift = [layer.relativeTransform, translation(box.x, box.y)];
    this.set(id, {
      vectorNetwork: storedForm(transformNetwork(network, translation(-box.x, -box.y)), inherited),
      width: side(box.width),
      height: side(box.height),
    });
    this.setTransform(id, product(...(followsRotation ? shift : shift.reverse())));
  }

  /** The layer's list of variables follows those in its paints. */
  setPaints(id: string, kind: "fills" | "strokes", paints: readonly Paint[], styleId = ""): void {
    const { [kind]: before = [], ...others } = this.get(id).boundVariables as Record<string, unknown>;
    const aliases = paints.flatMap(({ boundVariables }) => Object.values(boundVariables ?? {}));
    this.set(id, { [kind]: paints, [kind === "fills" ? "fillStyleId" : "strokeStyleId"]: styleId });
    if (JSON.stringify(aliases) === JSON.stringify(before)) return;
    this.set(id, { boundVariables: { ...others, ...(aliases.length > 0 && { [kind]: aliases }) } });
  }

  /** Rewrites the gradients of a layer so that they lie where they lay in `before`. */
  compensatePaints(before: Layer): void {
    const unitBox = (layer: Layer) => product(layer.relativeTransform, scaling(layer.width || 1, layer.height || 1));
    const change = product(inverse(unitBox(before)), unitBox(this.get(before.id)));
    const moved = (paint: Paint): Paint =>
      paint.gradientTransform
        ? { ...paint, gradientTransform: product(paint.gradientTransform as Transform, change) }
        : paint;
    if (!before.fillStyleId) this.set(before.id, { fills: before.fills.map(moved) });
    if (!before.strokeStyleId) this.set(before.id, { strokes: before.strokes.map(moved) });
  }

  /** Copies a layer and all within it to the top of `parent`. */
  clone(id: string, parent: string): string {
    const layer = this.get(id);
    const copy = this.insert({ ...layer, children: [] }, parent);
    for (const child of layer.children) this.clone(child, copy);
    return copy;
  }

  /** The upright box on the canvas around a layer's own box and stroke, and all within it. */
  renderBounds(id: string): Box {
    return boxOfPoints(
      this.subtree(id).flatMap((layer) => {
        if (layer.type === "GROUP") return [];
        const reach = layer.strokes.length > 0 ? (layer.strokeWeight as number) / 2 : 0;
        const transform = this.absoluteTransform(layer.id);
        return [-reach, layer.width + reach].flatMap((x) =>
          [-reach, layer.height + reach].map((y) => apply(transform, { x, y })),
        );
      }),
    );
  }

  flatten(id: string, parent: string, index?: number): string {
    const layer = this.get(id);
    const outline = outlineOf(layer, this.behaviour)!;
    if (this.behaviour.flattenKeepsLayer && parent === layer.parent) {
      for (const child of layer.children) this.remove(child);
      const others = this.get(parent).children.filter((child) => child !== id);
      this.set(parent, { children: [...others.slice(0, index), id, ...others.slice(index ?? others.length)] });
      this.set(id, { type: "VECTOR" });
      this.setNetwork(id, outline);
      return id;
    }
    const { fills, strokes, strokeWeight } = layer;
    const vectorNetwork = transformNetwork(outline, layer.relativeTransform);
    const made = this.insert(
      { type: "VECTOR", name: "Vector", fills, strokes, strokeWeight, vectorNetwork },
      parent,
      index,
    );
    this.remove(id);
    return made;
  }

  /** The upright box around layers, in the coordinates of their frame. */
  private boxOf(ids: readonly string[]): Box {
    return boxOfPoints(
      ids.flatMap((id) => {
        const { relativeTransform, width, height } = this.placement(id);
        return [0, width].flatMap((x) => [0, height].map((y) => apply(relativeTransform, { x, y })));
      }),
    );
  }

  /** Lets the groups and auto-layout frames around a changed layer follow it. */
  private settle(id: string): void {
    for (const ancestor of this.ancestors(id)) {
      if (ancestor.layoutMode !== "NONE") this.layOut(ancestor);
      if (ancestor.type !== "GROUP") return;
      if (this.behaviour.groupsRoundPlaces) this.roundPlaces(ancestor);
      for (const child of this.behaviour.groupsReportSiblings ? ancestor.children : []) {
        this.announce({ id: child, fields: ["x", "y", "relativeTransform"], author: this.author });
      }
      this.announce({ id: ancestor.id, fields: ["relativeTransform", "width", "height"], author: this.author });
    }
  }

  private roundPlaces(group: Layer): void {
    const { x, y } = this.boxOf(group.children);
    const error = (place: number, origin: number) => Math.fround(place - origin) + origin - place;
    for (const id of group.children) {
      const [[, , e], [, , f]] = this.get(id).relativeTransform;
      this.shift(id, error(e, x), error(f, y));
    }
  }

  private layOut(frame: Layer): void {
    const horizontal = frame.layoutMode === "HORIZONTAL";
    let cursor = 0;
    for (const id of frame.children) {
      if (!this.get(id).visible || this.get(id).layoutPositioning === "ABSOLUTE") continue;
      const box = this.boxOf([id]);
      this.shift(id, (horizontal ? cursor : 0) - box.x, (horizontal ? 0 : cursor) - box.y);
      cursor += (horizontal ? box.width : box.height) + (frame.itemSpacing as number);
    }
  }

  private shift(id: string, x: number, y: number): void {
    const layer = this.get(id);
    if (isSkippedByTransforms(layer)) layer.children.forEach((child) => this.shift(child, x, y));
    const relativeTransform = toFloat32(product(translation(x, y), layer.relativeTransform));
    if (String(relativeTransform) !== String(layer.relativeTransform)) this.set(id, { relativeTransform });
  }
}
