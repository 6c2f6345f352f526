/**
 * Replaces a shape with a vector. Flattening cannot be reversed and what follows it takes time, so the vector is made
 * from a hidden copy, and takes the shape's place in one synchronous step once it is finished.
 */
import { compose, translation } from "../../shared/geometry/transform";
import { operandsOf } from "../read/attachments";
import { looksAs, matches, stampOf } from "../read/stamp";
import type { ShapeNode } from "../read/targets";
import { CheckedWrite } from "./checked-write";
import { copyProperties } from "./copy-properties";
import type { LayerWrite, WriteContext } from "./layer-write";
import type { LayerPlan } from "./plan";

function indexOf({ id, parent }: SceneNode): number {
  return parent?.children.findIndex((child) => child.id === id) ?? -1;
}

export class ShapeWrite implements LayerWrite {
  written: LayerWrite["written"] = null;
  /** The copy, until it takes the shape's place. */
  private standIn: SceneNode | null = null;
  private finished: { readonly vector: VectorNode; readonly corner: Vector; readonly show: () => void } | null = null;

  constructor(
    private readonly shape: ShapeNode,
    readonly plan: LayerPlan,
    private readonly context: WriteContext,
  ) {}

  async begin(network: VectorNetwork): Promise<void> {
    const { shape, plan, context } = this;
    const { parent } = shape;
    if (!parent) throw new Error("The layer is no longer on the page.");
    const copy = this.adopt(shape.clone());
    const vector = this.adopt(figma.flatten([copy], parent, indexOf(shape) + 1));
    vector.visible = false;
    const show = await copyProperties(shape, vector);
    const write = new CheckedWrite(vector, plan, context.images, null);
    await write.run(network);
    this.finished = write.landed && { vector, corner: write.landed.corner, show };
  }

  isReady(): boolean {
    const { shape, finished, plan, context } = this;
    const isAs = plan.takesOtherArt ? matches : looksAs;
    if (!finished || finished.vector.removed || !isAs(shape, context.stamps.get(shape.id))) return false;
    return finished.vector.parent?.id === shape.parent?.id && indexOf(finished.vector) === indexOf(shape) + 1;
  }

  complete(): boolean {
    const { shape, finished } = this;
    if (!finished || !this.isReady()) return false;
    const { vector, corner, show } = finished;
    const { otherEdits } = this.context;
    vector.relativeTransform = compose(shape.relativeTransform, translation(corner.x, corner.y)) as Transform;
    show();
    for (const { id } of [shape, ...operandsOf(shape)]) otherEdits.replaced.add(id);
    shape.remove();
    if (otherEdits.selected.delete(shape)) otherEdits.selected.add(vector);
    this.standIn = this.finished = null;
    this.written = { vector, stamp: stampOf(vector) };
    return true;
  }

  shows(): boolean {
    return this.written !== null && !this.written.vector.removed;
  }

  async takeBack(): Promise<void> {
    this.stop();
  }

  stop(): void {
    this.finished = null;
    if (this.standIn && !this.standIn.removed) this.standIn.remove();
  }

  /** Is called before Figma can report the new layer. */
  private adopt<Node extends SceneNode>(node: Node): Node {
    for (const { id } of [node, ...operandsOf(node)]) this.context.otherEdits.replaced.add(id);
    this.standIn = node;
    return node;
  }
}
