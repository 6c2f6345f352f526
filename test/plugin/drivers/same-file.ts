/** Compares files as their user would. A path that was written back has been rounded anew, and maybe renumbered. */
import { expect } from "vitest";
import type { HostDocument, Layer } from "../../../playground/host";
import { distance } from "./measure";

const GEOMETRY = ["vectorNetwork", "relativeTransform", "width", "height", "relaunchData"];

/** Matches a value whose numbers differ by no more than rounding. */
export function nearly(value: unknown): unknown {
  if (typeof value === "number") return expect.closeTo(value, 3);
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(nearly);
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, nearly(field)]));
}

export function without(layer: Layer, properties: readonly string[]): Record<string, unknown> {
  return Object.fromEntries(Object.entries(layer).filter(([key]) => !properties.includes(key)));
}

/** All but a layer's geometry and its relaunch button. */
export function propertiesOf(layer: Layer): Record<string, unknown> {
  return without(layer, GEOMETRY);
}

/** Returns the check that a file is as this one is now. */
export function remember(file: HostDocument): (other?: HostDocument) => void {
  const facts = (of: HostDocument) =>
    of.layers().map((layer) => [propertiesOf(layer), layer.relaunchData, layer.vectorNetwork?.segments.length]);
  const [before, art] = [facts(file), file.drawings()];
  return (other = file) => {
    expect(facts(other)).toEqual(nearly(before));
    other.drawings().forEach((drawing, index) => expect(distance([drawing], [art[index]])).toBeLessThan(1e-3));
  };
}
