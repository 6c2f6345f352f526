/** It is not known what Figma's flatten keeps of a shape, so whatever it has dropped is put back. */
import type { ShapeNode } from "../read/targets";
import { setPaints } from "./set-paints";

const PLAIN_PROPERTIES = `name opacity blendMode isMask maskType effects fills strokes strokeWeight strokeAlign
  strokeMiterLimit dashPattern complexStrokeProperties layoutPositioning layoutAlign layoutGrow constraints
  exportSettings`.split(/\s+/);

const ASYNC_SETTERS = {
  fillStyleId: "setFillStyleIdAsync",
  strokeStyleId: "setStrokeStyleIdAsync",
  effectStyleId: "setEffectStyleIdAsync",
  reactions: "setReactionsAsync",
} as const;

/** Variables for colours and effects travel inside those values. Those for a shape's size or radius end with it. */
const VARIABLE_FIELDS = ["opacity", "strokeWeight"] as const;

type Properties = Record<string, unknown>;

/** The vector stays hidden. Resolves to the function that shows it as the shape is shown. */
export async function copyProperties(shape: ShapeNode, vector: VectorNode): Promise<() => void> {
  const kept = new Map<string, unknown>();
  for (const name of [...PLAIN_PROPERTIES, ...Object.keys(ASYNC_SETTERS)]) {
    const value = name in shape ? (shape as unknown as Properties)[name] : figma.mixed;
    if (value !== figma.mixed) kept.set(name, value);
  }
  const { boundVariables } = shape;

  const properties = vector as unknown as Properties;
  for (const [name, value] of kept) {
    if (!(name in vector) || JSON.stringify(properties[name]) === JSON.stringify(value)) continue;
    const setter = ASYNC_SETTERS[name as keyof typeof ASYNC_SETTERS];
    if (setter) await vector[setter](value as never);
    else if (name === "fills" || name === "strokes") await setPaints(vector, name, value as Paint[]);
    else properties[name] = value;
  }
  for (const field of VARIABLE_FIELDS) {
    const alias = boundVariables?.[field];
    if (!alias || vector.boundVariables?.[field]?.id === alias.id) continue;
    vector.setBoundVariable(field, await figma.variables.getVariableByIdAsync(alias.id));
  }
  const visibility = boundVariables?.visible && (await figma.variables.getVariableByIdAsync(boundVariables.visible.id));
  return () => {
    vector.visible = true;
    if (visibility) vector.setBoundVariable("visible", visibility);
  };
}
