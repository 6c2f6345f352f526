/** Between the art of an SVG file and the layers of the simulated host. */
import { type Drawing, type LayerSpec, type Network, type Paint, solid } from "./host";
import { effectiveRegions } from "./host/networks";
import type { ArtLayer, CssColor } from "./svg/export-svg";

function paintsOf(color: CssColor | undefined): Paint[] {
  return color ? [{ ...solid(color.r, color.g, color.b), opacity: color.a }] : [];
}

function colorOf([paint]: readonly Paint[]): CssColor | undefined {
  return paint && { ...(paint.color as CssColor), a: paint.opacity as number };
}

export function specOf({ name, network, fill, stroke, opacity = 1 }: ArtLayer): LayerSpec {
  return {
    name,
    network: network as Network,
    opacity,
    fills: paintsOf(fill),
    strokes: paintsOf(stroke?.color),
    ...(stroke && {
      strokeWeight: stroke.width,
      strokeCap: stroke.cap === "butt" ? "NONE" : stroke.cap.toUpperCase(),
      strokeJoin: stroke.join.toUpperCase(),
      strokeMiterLimit: stroke.miterLimit ?? 4,
    }),
  };
}

export function artOf({ layer, drawn: network }: Drawing): ArtLayer {
  const color = colorOf(layer.strokes);
  const regions = effectiveRegions(network).map(({ windingRule, loops, fills }) => ({
    windingRule,
    loops,
    fills: fills?.map((paint) => colorOf([paint])),
  }));
  return {
    name: layer.name,
    network: { ...network, regions },
    opacity: layer.opacity as number,
    fill: colorOf(layer.fills),
    stroke: color && {
      color,
      width: layer.strokeWeight as number,
      cap: (["round", "square"] as const).find((cap) => cap.toUpperCase() === layer.strokeCap) ?? "butt",
      join: (["round", "bevel"] as const).find((join) => join.toUpperCase() === layer.strokeJoin) ?? "miter",
      miterLimit: layer.strokeMiterLimit as number,
    },
  };
}
