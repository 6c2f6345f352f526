/** Finds what hangs on a layer besides its look. It goes when the layer does, and holds for all the art in it. */
import type { Attachment } from "../../shared/job/protocol/types";

interface Thing {
  readonly properties: readonly string[];
  /** Words that can follow "has". */
  readonly words: string;
  /** Whether a vector that replaces a shape is given it too. */
  readonly isCopied?: boolean;
}

const THINGS: readonly Thing[] = [
  { properties: ["reactions"], words: "a prototype link", isCopied: true },
  { properties: ["exportSettings"], words: "export settings", isCopied: true },
  { properties: ["componentPropertyReferences"], words: "a component property" },
  { properties: ["annotations"], words: "an annotation" },
  { properties: ["animationStyles", "manualKeyframeTracks"], words: "an animation" },
  { properties: ["explicitVariableModes"], words: "a variable mode" },
  { properties: ["attachedConnectors"], words: "a connector" },
];

const RADII = ["cornerRadius", "topLeftRadius", "topRightRadius", "bottomLeftRadius", "bottomRightRadius"];

/** Variables for paints and effects count as style. */
const BOUND_THINGS: readonly Thing[] = [
  { properties: ["visible"], words: "a visibility variable", isCopied: true },
  { properties: ["width", "height"], words: "a size variable" },
  { properties: RADII, words: "a radius variable" },
];

export function hasBoundSize({ boundVariables }: SceneNode): boolean {
  return boundVariables?.width !== undefined || boundVariables?.height !== undefined;
}

export function hasBoundRadius({ boundVariables = {} }: SceneNode): boolean {
  return RADII.some((radius) => radius in boundVariables);
}

function has(node: SceneNode, property: string): boolean {
  if (!(property in node)) return false;
  try {
    return Object.keys((node as unknown as Record<string, object | null>)[property] ?? {}).length > 0;
  } catch {
    // A feature that this file or editor lacks may refuse to be read. Then nothing uses it.
    return false;
  }
}

function thingsOn(node: SceneNode): Thing[] {
  const bound = node.boundVariables ?? {};
  return [
    ...THINGS.filter(({ properties }) => properties.some((property) => has(node, property))),
    ...BOUND_THINGS.filter(({ properties }) => properties.some((property) => property in bound)),
  ];
}

/** One, or none if nothing hangs on the layer. */
export function attachmentsOf(node: SceneNode): Attachment[] {
  const things = thingsOn(node).map(({ words }) => words);
  return things.length > 0 ? [{ id: node.id, name: node.name, things }] : [];
}

export function operandsOf(node: SceneNode): SceneNode[] {
  return "children" in node
    ? ([] as SceneNode[]).concat(...node.children.map((child) => [child, ...operandsOf(child)]))
    : [];
}

/** What would be lost unseen if a shape became a vector, in words that can follow its name. */
export function lossAsVector(shape: SceneNode): string | null {
  const own = thingsOn(shape).find(({ isCopied }) => !isCopied);
  if (own) return `has ${own.words}, which a vector would lose`;
  for (const operand of operandsOf(shape)) {
    const [thing] = thingsOn(operand);
    const state = operand.locked
      ? "a locked layer"
      : operand.visible
        ? thing && `a layer with ${thing.words}`
        : "a hidden layer";
    if (state) return `holds ${state}, which a vector would lose`;
  }
  return null;
}
