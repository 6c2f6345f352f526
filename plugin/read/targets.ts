/** Finds the layers that a selection stands for, from back to front, and names those that cannot be merged. */
import type { SkippedLayer } from "../../shared/job/protocol/types";
import type { Steps } from "../../shared/steps";
import { operandsOf } from "./attachments";
import { isKeptCopy } from "./copy-place";
import type { Passed } from "./sheets";
import { inside, isMask, ON_THE_PAGE, refusalOf, type LayerSurroundings, underMask } from "./surroundings";

export type PathNode = VectorNode | HighlightNode;
export type ShapeNode =
  LineNode | RectangleNode | EllipseNode | PolygonNode | StarNode | TextNode | BooleanOperationNode;

export interface Target {
  readonly node: PathNode | ShapeNode;
  /** What it is, if it has yet to be turned into a vector. */
  readonly shape: string | null;
  readonly around: LayerSurroundings;
  /** The other layers since the target before it. */
  readonly passed: readonly Passed[];
}

export interface Targets {
  readonly targets: Target[];
  readonly skipped: SkippedLayer[];
  /** The ids of the layers that the answer depends on. */
  readonly watched: Set<string>;
  /** The other layers since the last target. */
  readonly passed: Passed[];
  readonly onEnter: (holder: SceneNode) => void;
}

const SHAPES: Partial<Record<NodeType, string>> = {
  LINE: "line",
  RECTANGLE: "rectangle",
  ELLIPSE: "ellipse",
  POLYGON: "polygon",
  STAR: "star",
  TEXT: "text",
  BOOLEAN_OPERATION: "boolean operation",
};

export function isPathNode(node: SceneNode): node is PathNode {
  // Text on a path has a network too, but one that cannot be written.
  return node.type === "VECTOR" || node.type === "HIGHLIGHT";
}

type Visitor = (child: SceneNode, around: LayerSurroundings) => Steps<void>;

function* visitChildren(
  parent: ChildrenMixin,
  around: LayerSurroundings,
  found: Targets,
  visit: Visitor,
  isDone = () => false,
): Steps<void> {
  let here = around;
  for (const child of parent.children) {
    if (isDone()) return;
    if (child.removed) continue;
    const masks = isMask(child);
    yield* visit(child, here);
    if (masks) {
      found.watched.add(child.id);
      here = underMask(child, around);
    }
    yield;
  }
}

function pass(node: SceneNode, isEntered: boolean, { targets, passed, onEnter }: Targets): void {
  if (isEntered) onEnter(node);
  if (targets.length > 0) passed.push({ node, isEntered });
}

function* collect(node: SceneNode, around: LayerSurroundings, found: Targets, isSelected: boolean): Steps<void> {
  found.watched.add(node.id);
  const skip = (reason: string): void => {
    found.skipped.push({ name: node.name, reason });
    pass(node, false, found);
  };
  const take = (target: Target["node"], shape: string | null): void => {
    found.targets.push({ node: target, shape, around, passed: found.passed.splice(0) });
    if (shape) for (const { id } of operandsOf(node)) found.watched.add(id);
  };
  const refusal = refusalOf(node, around);
  const shape = SHAPES[node.type];
  // After a merge, a selected group holds the copies too, which nobody expects to be merged.
  if (refusal && !isSelected && isKeptCopy(node)) return;
  if (refusal) skip(refusal);
  else if (isPathNode(node)) take(node, null);
  else if (shape && isSelected) take(node as ShapeNode, shape);
  else if (shape) skip("is not a vector yet: select it by itself");
  else if (node.type === "TEXT_PATH") skip("is text on a path");
  else if (!("children" in node) || node.children.length === 0) skip("has no path");
  else {
    pass(node, true, found);
    yield* visitChildren(node, inside(node, around), found, (child, here) => collect(child, here, found, false));
  }
}

/** A selection has no order, so this walks down to it from the page. */
export function* findTargets(
  page: PageNode,
  selection: readonly SceneNode[],
  onEnter: Targets["onEnter"],
): Steps<Targets> {
  const found: Targets = { targets: [], skipped: [], watched: new Set(), passed: [], onEnter };
  const selected = new Set<string>();
  /** For each layer on the way, its children that are selected or on the way too. */
  const ways = new Map<string, Set<string>>();
  for (const node of selection) {
    if (node.removed) continue;
    selected.add(node.id);
    for (let at: BaseNode = node; at.parent && at.type !== "PAGE"; at = at.parent) {
      const known = ways.get(at.parent.id);
      ways.set(at.parent.id, (known ?? new Set<string>()).add(at.id));
      if (known) break;
    }
    yield;
  }

  function* descend(parent: BaseNode & ChildrenMixin, around: LayerSurroundings): Steps<void> {
    const ahead = ways.get(parent.id) ?? new Set();
    function* visit(child: SceneNode, here: LayerSurroundings): Steps<void> {
      const { id } = child;
      if (!ahead.has(id)) return pass(child, false, found);
      found.watched.add(id);
      if (selected.delete(id)) yield* collect(child, here, found, true);
      else if ("children" in child) {
        pass(child, true, found);
        yield* descend(child, inside(child, here));
      }
    }
    yield* visitChildren(parent, around, found, visit, () => selected.size === 0);
  }
  if (selected.size > 0) yield* descend(page, ON_THE_PAGE);
  return found;
}
