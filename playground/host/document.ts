/** A Figma file as its user works on it. Each action is one undo step. */
import type { Transform } from "../../shared/geometry/transform";
import { type Behaviour, LIKELY } from "./behaviour";
import { type Clock, REAL_CLOCK } from "./clock";
import { type ControlPoints, cubicOf, pathData, transformNetwork } from "./geometry";
import { type Layer, type LayerType, outlineOf, radiusVariableOf } from "./layers";
import { walkLoop } from "./loops";
import { checkNetwork, effectiveRegions, type Network, type Paint } from "./networks";
import { rounded } from "./rounding";
import { Scene } from "./scene";

/** Any other property is given by its name in the plugin API: `fills`, `strokeWeight`, `locked`, `visible`, … */
export interface LayerSpec extends Partial<Layer> {
  /** Need not start at the origin: the layer is refitted to it. */
  readonly network?: Network;
  /** Relative to the nearest frame or page. */
  readonly transform?: Transform;
}

/** A layer as it appears on the canvas. All coordinates are the canvas's. */
export interface Drawing {
  readonly layer: Layer;
  readonly selected: boolean;
  readonly network: Network;
  /** With its corner radii as curves. */
  readonly drawn: Network;
  /** SVG path data of every segment, to stroke with `layer.strokes`. */
  readonly outline: string;
  readonly areas: readonly { path: string; windingRule: "NONZERO" | "EVENODD"; fills: readonly Paint[] }[];
}

export class HostDocument {
  readonly scene: Scene;
  readonly clock: Clock;
  /** `figma.clientStorage`, which outlasts a run of the plugin. */
  readonly storage = new Map<string, unknown>();
  /** The pixel size of each image, by hash. */
  readonly images = new Map<string, { width: number; height: number }>();
  /** The font families that fail to load, though no text says that they are missing. */
  readonly brokenFonts = new Set<string>();
  readonly pages: string[] = [];
  currentPage: string;

  constructor(options: { behaviour?: Partial<Behaviour>; clock?: Clock } = {}) {
    this.scene = new Scene({ ...LIKELY, ...options.behaviour });
    this.clock = options.clock ?? REAL_CLOCK;
    this.currentPage = this.addPage();
  }

  addPage(): string {
    const id = this.scene.insert({ type: "PAGE", name: `Page ${this.pages.length + 1}`, selection: [] }, null);
    this.pages.push(id);
    return id;
  }

  goToPage(id: string): void {
    this.currentPage = id;
    this.scene.announce({ id, fields: ["currentPage"], author: "user" });
  }

  /** Adds a layer, by default a vector with a black stroke, on top of `spec.parent` or the page. Returns its id. */
  add({ network, transform, parent, ...properties }: LayerSpec): string {
    const type: LayerType = properties.type ?? "VECTOR";
    if (network) checkNetwork(network, LIKELY);
    const layer = {
      name: type[0] + type.slice(1).toLowerCase(),
      ...(type === "LINE" && { height: 0 }),
      ...(transform && { relativeTransform: transform }),
      ...properties,
      type,
      vectorNetwork: network,
    };
    return this.act(() => this.scene.insert(layer, parent ?? this.currentPage));
  }

  edit(id: string, { network, transform, ...properties }: LayerSpec): void {
    this.act(() => {
      this.scene.set(id, properties);
      if (transform) this.scene.setTransform(id, transform);
      if (network) this.scene.setNetwork(id, network);
    });
  }

  remove(id: string): void {
    this.act(() => this.scene.remove(id));
  }

  /** Editing a style is an undo step that changes no layer. */
  editStyle(): void {
    this.act(() => this.scene.set(this.pages[0], { styles: Number(this.get(this.pages[0]).styles ?? 0) + 1 }));
  }

  /** Editing a variable is an undo step of which plugins are not told. */
  editVariable(): void {
    this.act(() => this.scene.set(this.pages[0], { variables: Number(this.get(this.pages[0]).variables ?? 0) + 1 }));
  }

  /** Gives a number variable another value, which the vectors whose radius follows it take. */
  editRadiusVariable(variable: string, cornerRadius: number): void {
    this.act(() => {
      for (const layer of this.scene.all().filter((bound) => radiusVariableOf(bound) === variable)) {
        this.scene.set(layer.id, { cornerRadius });
        if (!layer.vectorNetwork || layer.hasOwnRadii) continue;
        const vertices = layer.vectorNetwork.vertices.map((vertex) => ({ ...vertex, cornerRadius }));
        this.scene.set(layer.id, { vectorNetwork: { ...layer.vectorNetwork, vertices } });
      }
    });
  }

  /** Makes the edits in `actions` as someone else in the same file. */
  asCollaborator(actions: () => void): void {
    this.scene.author = "collaborator";
    actions();
    this.scene.author = "user";
  }

  undo(): void {
    this.scene.undo();
  }

  get canUndoOnPage(): boolean {
    return this.scene.hasStepFor((id) => this.isOnPage(id));
  }

  /** Takes back the last step that touched the current page. Figma has no such undo: it is for the playground. */
  undoOnPage(): void {
    this.scene.undo((id) => this.isOnPage(id));
  }

  select(ids: readonly string[]): void {
    const undoable = this.scene.behaviour.selectionIsUndoStep;
    if (undoable) this.act(() => this.scene.set(this.currentPage, { selection: ids }));
    else this.scene.set(this.currentPage, { selection: ids }, false);
  }

  get selection(): string[] {
    return this.selectionOn(this.currentPage);
  }

  /** Never a removed layer, nor both a layer and one within it. */
  selectionOn(page: string): string[] {
    const ids = new Set(this.get(page).selection as string[]);
    return [...ids].filter((id) => this.scene.find(id) && !this.scene.ancestors(id).some((up) => ids.has(up.id)));
  }

  get(id: string): Layer {
    return this.scene.get(id);
  }

  /** Every layer on the current page, back to front, each parent before its children. */
  layers(): Layer[] {
    return this.scene.subtree(this.currentPage).slice(1);
  }

  /** The whole file without the selection, for comparing. */
  snapshot(): unknown {
    return this.scene.all().map((layer) => ({ ...layer, selection: undefined }));
  }

  /** What shows on the current page, back to front. */
  drawings(): Drawing[] {
    const selection = new Set(this.selection);
    return this.layers().flatMap((layer) => {
      const ancestors = this.scene.ancestors(layer.id);
      const local = outlineOf(layer, this.scene.behaviour);
      const hidden = !layer.visible || ancestors.some((up) => !up.visible || up.type === "BOOLEAN_OPERATION");
      if (!local || hidden) return [];
      const network = transformNetwork(local, this.scene.absoluteTransform(layer.id));
      const selected = [layer, ...ancestors].some(({ id }) => selection.has(id));
      const drawn = transformNetwork(rounded(local), this.scene.absoluteTransform(layer.id));
      return [{ layer, selected, network, drawn, outline: outlineData(drawn), areas: areasOf(drawn, layer.fills) }];
    });
  }

  /** Calls `listener` in a later task after any change to layers, selection or page. Returns how to stop. */
  onChange(listener: () => void): () => void {
    let cancel = (): void => {};
    return this.scene.subscribe(() => {
      cancel();
      cancel = this.clock.schedule(listener);
    });
  }

  private isOnPage(id: string): boolean {
    return (this.scene.ancestors(id).pop()?.id ?? id) === this.currentPage;
  }

  private act<Result>(action: () => Result): Result {
    const { scene } = this;
    if (scene.author === "collaborator") return action();
    const joinsPluginStep = scene.hasUncommitted && !scene.behaviour.userEditsSplitUndo;
    if (!joinsPluginStep) scene.commit();
    const result = action();
    if (!joinsPluginStep) scene.commit();
    return result;
  }
}

export function outlineData(network: Network): string {
  return pathData(network.segments.map((segment) => cubicOf(network, segment)));
}

export function areasOf(network: Network, nodeFills: readonly Paint[]): Drawing["areas"] {
  const cubicsOf = (loop: readonly number[]) =>
    walkLoop(network.segments, loop)!.forward.map((isForward, i): ControlPoints => {
      const [p, q, r, s] = cubicOf(network, network.segments[loop[i]]);
      return isForward ? [p, q, r, s] : [s, r, q, p];
    });
  return effectiveRegions(network).map(({ loops, windingRule, fills = nodeFills }) => ({
    path: loops.map((loop) => pathData(cubicsOf(loop), true)).join(" "),
    windingRule,
    fills,
  }));
}
