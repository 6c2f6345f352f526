/** The two tools of the preview: what picking a point does with each, and what to tell the user on the way. */
import { useMemo, useState } from "preact/hooks";
import { type PathGraph, type PickedStretch, routesFrom } from "../model/path-graph";
import { type Picking, togglePin } from "../model/picking";
import { stretchesFrom } from "../model/shared-borders";

export type Tool = "pin" | "stretch";

export interface Picker {
  readonly tool: Tool;
  /** The picked stretch or, while its second end is being chosen, the one that ends at the target. */
  readonly segments: readonly number[];
  readonly stretchEnds: readonly number[];
  readonly hint: string;
  /** Set only for a stretch on a closed path. */
  readonly otherWay: PickedStretch | null;
  /** While the second end of a stretch is being chosen, whether a point can be that end. */
  readonly canEndAt?: (point: number) => boolean;
  chooseTool(tool: Tool): void;
  pick(point: number): void;
}

export function usePicker(
  graph: PathGraph,
  touch: number,
  picking: Picking,
  target: number | null,
  onPick: (picking: Picking) => void,
): Picker {
  const { stretch, begunAt: from } = picking;
  const [chosenTool, setTool] = useState<Tool>("pin");
  const tool = from === null ? chosenTool : "stretch";

  const routes = useMemo(() => (from === null ? null : stretchesFrom(graph, from, touch)), [graph, from, touch]);
  const route = useMemo(() => (routes && target !== null ? routes.to(target) : null), [routes, target]);
  const segments = useMemo(() => (routes ? route : stretch)?.segments ?? [], [routes, route, stretch]);
  const stretchEnds = useMemo(
    () => (from !== null ? [from] : stretch ? [stretch.from, stretch.to] : []),
    [from, stretch],
  );
  const otherWay = useMemo(() => {
    const around = stretch && routesFrom(graph, [stretch.from], new Set(stretch.segments))(stretch.to);
    return around && { ...stretch, segments: around };
  }, [graph, stretch]);

  function hint(): string {
    if (tool === "pin") return picking.pins.length === 0 ? "Click a point to pin it" : "";
    if (from === null) return stretch ? "" : "Click where the part starts";
    return target === null || target === from || route ? "Click where it ends" : "Pick a point on the same path";
  }

  return {
    tool,
    segments,
    stretchEnds,
    otherWay,
    hint: hint(),
    canEndAt: routes?.canEndAt,
    chooseTool(chosen) {
      setTool(chosen);
      if (from !== null) onPick({ ...picking, begunAt: null });
    },
    pick(point) {
      if (tool === "pin") return onPick(togglePin(picking, point));
      if (from === null || point === from) return onPick({ ...picking, begunAt: from === null ? point : null });
      const found = routes?.to(point);
      if (found) onPick({ ...picking, begunAt: null, stretch: found });
    },
  };
}
