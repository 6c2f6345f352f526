/** Between the art of an SVG file and the layers of the simulated host. */
import { type Drawing, type LayerSpec, type Network, type Paint, solid } from "./host";
import { effectiveRegions } from "./host/networks";
import type { ArtLayer } from "./svg/import-svg";
import type { CssColor } from "./svg/styles";

type Stroke = NonNullable<ArtLayer["stroke"]>;

function paintsOf(color: CssColor | undefined): Paint[] {
  return color ? [{ ...solid(color.r, color.g, color.b), opacity: color.a }] : [];
}

function colorOf([paint]: readonly Paint[]): CssColor | undefined {
  return paint && { ...(paint.color as CssColor), a: paint.opacity as number };
}

export function specOf({ name, network, fill, stroke }: ArtLayer): LayerSpec {
  return {
    name,
    network: network as Network,
    fills: paintsOf(fill),
    strokes: paintsOf(stroke?.color),
    ...(stroke && { strokeWeight: stroke.width, strokeCap: stroke.cap, strokeJoin: stroke.join }),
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
    fill: colorOf(layer.fills),
    stroke: color && {
      color,
      width: layer.strokeWeight as number,
      cap: layer.strokeCap as Stroke["cap"],
      join: layer.strokeJoin as Stroke["join"],
    },
  };
}
