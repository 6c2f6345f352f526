/** A layer as the plugin sees it. It has only the properties of its type, and refuses what Figma refuses. */
import type { Transform } from "../../shared/geometry/transform";
import { areasOf, outlineData } from "./document";
import {
  fontsOf,
  FRAME_TYPES,
  isOneOf,
  type Layer,
  lineStrokeOf,
  MIXED,
  NETWORK_TYPES,
  outlineOf,
  radiusVariableOf,
  SHAPE_TYPES,
} from "./layers";
import { asWritten, checkNetwork, checkPlain, demand, type Network, type Paint } from "./networks";
import type { PluginRun } from "./plugin-run";
import { VERTEX_STYLES } from "./scene";
import { profiledStrokeOf } from "./strokes";

const SCENE = `name visible locked layoutPositioning exportSettings boundVariables componentPropertyReferences
  annotations manualKeyframeTracks explicitVariableModes`;
const BLEND = "opacity blendMode effects effectStyleId isMask maskType reactions";
const PAINTED = `constraints fills fillStyleId strokes strokeStyleId strokeWeight strokeAlign strokeCap strokeJoin
  strokeMiterLimit dashPattern`;
const CORNER_RADII = ["topLeftRadius", "topRightRadius", "bottomRightRadius", "bottomLeftRadius"];
const SECTION = `name visible locked exportSettings boundVariables componentPropertyReferences explicitVariableModes
  fills fillStyleId strokes strokeStyleId strokeWeight`;
const OF_ONE_TYPE: Partial<Record<Layer["type"], string>> = {
  RECTANGLE: CORNER_RADII.join(" "),
  ELLIPSE: "arcData",
  POLYGON: "pointCount",
  STAR: "pointCount innerRadius",
  TEXT: "characters hasMissingFont",
  TEXT_PATH: "characters hasMissingFont",
};
/** The language asks any object for these. */
const PROBED = ["then", "toJSON"];
const READ_ONLY = ["hasMissingFont", "boundVariables", "fillStyleId", "strokeStyleId", "effectStyleId", "reactions"];
const FIXED_IN_INSTANCES = ["relativeTransform", "isMask"];

const propertiesByType = new Map<string, string[]>();

function storedProperties(layer: Layer): string[] {
  if (!propertiesByType.has(layer.type)) propertiesByType.set(layer.type, listProperties(layer));
  return propertiesByType.get(layer.type)!;
}

function listProperties(layer: Layer): string[] {
  if (layer.type === "SECTION") return SECTION.split(/\s+/);
  const groups = layer.type === "PAGE" ? ["name"] : [SCENE];
  if (layer.type !== "PAGE" && layer.type !== "SLICE") groups.push(BLEND);
  if (isOneOf([...FRAME_TYPES, ...NETWORK_TYPES, ...SHAPE_TYPES], layer)) groups.push(PAINTED);
  if (groups.includes(PAINTED) && !isOneOf(["LINE", "TEXT"], layer)) groups.push("cornerRadius cornerSmoothing");
  if (isOneOf(FRAME_TYPES, layer)) groups.push("layoutMode itemSpacing clipsContent");
  if (isOneOf(NETWORK_TYPES, layer)) groups.push("handleMirroring");
  if (groups.includes(PAINTED) && layer.type !== "HIGHLIGHT")
    groups.push("variableWidthStrokeProperties complexStrokeProperties");
  if (layer.type in OF_ONE_TYPE) groups.push(OF_ONE_TYPE[layer.type]!);
  return groups.join(" ").split(/\s+/);
}

/** Figma hands out frozen copies. */
function frozen<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  const copy = Array.isArray(value)
    ? value.map(frozen)
    : Object.fromEntries(Object.entries(value).map(([key, field]) => [key, frozen(field)]));
  return Object.freeze(copy) as Value;
}

export function isInInstance(run: PluginRun, id: string): boolean {
  return run.document.scene.ancestors(id).find((up) => isOneOf(["INSTANCE", "SLOT"], up))?.type === "INSTANCE";
}

/** Of a layer and all within it. */
export function demandFonts(run: PluginRun, id: string): void {
  for (const { family, style } of run.document.scene.subtree(id).flatMap(fontsOf)) {
    const name = `${family} ${style}`;
    demand(run.loadedFonts.has(name), `Cannot write to node with unloaded font "${name}"`);
  }
}

function readStored(run: PluginRun, layer: Layer, name: string): unknown {
  if (CORNER_RADII.includes(name)) return layer[name] ?? layer.cornerRadius;
  const hasOwnFills = layer.vectorNetwork?.regions?.some((region) => region.fills);
  if (name === "fills" && hasOwnFills && run.document.scene.behaviour.regionFillsReadAsMixed) return MIXED;
  const perVertex = VERTEX_STYLES.find((style) => style === name);
  if (!perVertex || !isOneOf(NETWORK_TYPES, layer)) return frozen(layer[name]);
  const values = new Set(layer.vectorNetwork?.vertices.map((vertex) => vertex[perVertex]));
  return values.size > 1 ? MIXED : ([...values][0] ?? layer[name]);
}

function readNetwork(run: PluginRun, { id, unreadable, vectorNetwork, fills, fillStyleId }: Layer): unknown {
  run.networkReads.push(id);
  demand(!unreadable, "Failed to retrieve vector network");
  const { vertices = [], segments = [], regions = [] } = vectorNetwork ?? {};
  const inherited = run.document.scene.behaviour.inheritedFillsNameLinks
    ? { fills, fillStyleId }
    : {
        fills: fills.map((paint) => ({ ...paint, ...("boundVariables" in paint && { boundVariables: {} }) })),
        fillStyleId: "",
      };
  const spelledOut = regions.map((region) => ({ ...(region.fills ? { fillStyleId: "" } : inherited), ...region }));
  return frozen({ vertices, segments, regions: spelledOut });
}

function writeNetwork(run: PluginRun, id: string, network: Network): void {
  const { scene } = run.document;
  const before = scene.get(id);
  demand(!isInInstance(run, id), "This property cannot be overridden in an instance: vector-data");
  checkNetwork(network, scene.behaviour);
  const { fills, fillStyleId = "" } = before.vectorNetwork?.regions?.[0] ?? {};
  if (fills && scene.behaviour.writeTakesFirstRegionFills) scene.setPaints(id, "fills", fills, fillStyleId);
  const repainted = scene.get(id);
  scene.setNetwork(id, asWritten(frozen(network), repainted, scene.behaviour), scene.behaviour.refitFollowsRotation);
  if (scene.behaviour.writeCompensatesPaints) scene.compensatePaints(repainted);
  if (!scene.behaviour.writeKeepsWidthProfile) scene.set(id, { variableWidthStrokeProperties: null });
  if (!scene.behaviour.writeKeepsProfileFlip) scene.set(id, { isProfileFlipped: undefined });
  if (scene.behaviour.writeOverridesBoundRadius && radiusVariableOf(before)) scene.set(id, { hasOwnRadii: true });
}

function writeProperty(run: PluginRun, id: string, name: string, value: unknown): void {
  const { scene } = run.document;
  const layer = scene.get(id);
  if (name === "selection" && layer.type === "PAGE") {
    const selection = (value as { id: string }[]).map((node) => node.id);
    const isHere = (selected: string) => scene.find(selected) && scene.ancestors(selected).pop()!.id === id;
    demand(selection.every(isHere), "The selection of a page can only include nodes in that page");
    return scene.set(id, { selection }, scene.behaviour.selectionIsUndoStep);
  }
  checkPlain(value);
  demand(
    name !== "vectorNetwork",
    "Cannot call with documentAccess: dynamic-page. Use node.setVectorNetworkAsync instead.",
  );
  demand(
    !FIXED_IN_INSTANCES.includes(name) || !isInInstance(run, id),
    "This property cannot be overridden in an instance",
  );
  if (name === "relativeTransform") {
    const [[a, c], [b, d]] = value as Transform;
    demand(Math.abs(Math.hypot(a, b) - 1) + Math.abs(Math.hypot(c, d) - 1) < 1e-4, "The axes must have unit length");
    return scene.setTransform(id, value as Transform);
  }
  demand(storedProperties(layer).includes(name) && !READ_ONLY.includes(name), `Cannot set property ${name}`);
  demand(name !== "complexStrokeProperties" || (value as Layer["fills"][0]).type !== "BRUSH", "Brushes are not loaded");
  if (name === "variableWidthStrokeProperties" && value !== null) {
    const ends = layer.vectorNetwork?.segments.flatMap(({ start, end }) => [start, end]).sort((a, b) => a - b) ?? [];
    demand(!ends.some((vertex, at) => vertex === ends[at + 2]), "A branching network cannot have a variable width");
  }
  if (name === "layoutPositioning" && value === "ABSOLUTE") {
    demand(scene.get(layer.parent!).layoutMode !== "NONE", "Only a child of an auto-layout frame can be ABSOLUTE");
  }
  demand(name !== "strokeMiterLimit" || ((value as number) >= 1 && (value as number) <= 16), "Expected 1 to 16");
  if (name === "fills" || name === "strokes") scene.setPaints(id, name, frozen(value as Paint[]));
  else scene.set(id, { [name]: frozen(value), ...(name === "effects" && { effectStyleId: "" }) });
  if (name === "variableWidthStrokeProperties") scene.set(id, { isProfileFlipped: undefined });
  if (layer.vectorNetwork && name === "fills" && scene.behaviour.settingFillsWipesRegions) {
    const regions = layer.vectorNetwork.regions?.map(({ windingRule, loops }) => ({ windingRule, loops }));
    scene.set(id, { vectorNetwork: { ...layer.vectorNetwork, regions } });
  }
  if (layer.vectorNetwork && VERTEX_STYLES.some((style) => style === name)) {
    const vertices = layer.vectorNetwork.vertices.map((vertex) => ({ ...vertex, [name]: value }));
    scene.set(id, { vectorNetwork: { ...layer.vectorNetwork, vertices } });
  }
}

function pathsOf(network: Network | null): unknown {
  return frozen(network ? areasOf(network, []).map(({ path, windingRule }) => ({ windingRule, data: path })) : []);
}

/** The computed properties and the methods of a layer, each as a getter. */
function members(run: PluginRun, layer: Layer): Record<string, () => unknown> {
  const { document } = run;
  const { scene } = document;
  const { id } = layer;
  const asyncSetter = (field: string) => () => (value: unknown) =>
    run.writeAsync(field, () => scene.set(id, { [field]: frozen(value) }));
  const insertChild = (index: number, child: { id: string }) =>
    run.write("insertChild", () => {
      demand(Number.isInteger(index) && index >= 0 && index <= scene.get(id).children.length, "Bad index");
      const isInto = layer.type === "INSTANCE" || (layer.type !== "SLOT" && isInInstance(run, id));
      demand(!isInto && !isInInstance(run, child.id), "Cannot move a node into or out of an instance");
      demandFonts(run, child.id);
      scene.move(child.id, id, index);
    });
  const base = {
    parent: () => (layer.parent === null ? null : run.node(layer.parent)),
    getPluginData: () => (key: string) => scene.get(id).pluginData[key] ?? "",
    setPluginData: () => (key: string, value: string) =>
      run.write("setPluginData", () => {
        demand(typeof value === "string" && key.length + value.length < 100_000, "Expected a string under 100 kB");
        const entries = Object.entries({ ...scene.get(id).pluginData, [key]: value });
        scene.set(id, { pluginData: Object.fromEntries(entries.filter(([, text]) => text !== "")) });
      }),
    setRelaunchData: () => (data: Record<string, string>) =>
      run.write("setRelaunchData", () => {
        const { relaunchCommands } = run.options;
        for (const command of Object.keys(data))
          demand(relaunchCommands?.includes(command) ?? true, `${command} is not among the manifest's relaunchButtons`);
        for (const text of Object.values(data)) demand(text.length <= 1000, "The description is too long");
        scene.set(id, { relaunchData: frozen(data) });
      }),
    ...(isOneOf([...FRAME_TYPES, "PAGE", "GROUP", "SECTION", "BOOLEAN_OPERATION"], layer) && {
      insertChild: () => insertChild,
      appendChild: () => (child: { id: string }) => insertChild(scene.get(id).children.length, child),
      children: () => Object.freeze(layer.children.map((child) => run.node(child))),
    }),
  };
  if (layer.type === "PAGE") {
    const selection = () => Object.freeze(document.selectionOn(id).map((selected) => run.node(selected)));
    const listening = run.events.methods(["nodechange"], id);
    return { ...base, selection, on: () => listening.on, off: () => listening.off };
  }
  const outline = () => outlineOf(layer, scene.behaviour) ?? { vertices: [], segments: [] };
  const isLineArt = !layer.vectorNetwork && layer.fills.length === 0 && layer.strokeAlign === "CENTER";
  const hasArea = !isLineArt || scene.behaviour.unfilledShapesHaveOutline;
  return {
    ...base,
    width: () => scene.placement(id).width,
    height: () => scene.placement(id).height,
    relativeTransform: () => frozen(scene.placement(id).relativeTransform),
    absoluteTransform: () => frozen(scene.absoluteTransform(id)),
    ...(layer.type === "SECTION"
      ? { absoluteBoundingBox: () => frozen(scene.renderBounds(id)) }
      : { absoluteRenderBounds: () => (layer.visible ? frozen(scene.renderBounds(id)) : null) }),
    clone: () => () =>
      run.write("clone", () => {
        if (scene.behaviour.copyingTextNeedsFonts) demandFonts(run, id);
        return run.node(scene.clone(id, document.currentPage));
      }),
    ...(fontsOf(layer).length > 0 && {
      fontName: () => (fontsOf(layer).length > 1 ? MIXED : frozen(fontsOf(layer)[0])),
      getRangeAllFontNames: () => () => frozen(fontsOf(layer)),
    }),
    remove: () => () =>
      run.write("remove", () => {
        demand(scene.find(id) && !isInInstance(run, id), "Removing this node is not allowed");
        scene.remove(id);
      }),
    setBoundVariable: () => (field: string, variable: { id: string } | null) =>
      run.write("setBoundVariable", () => {
        const others = Object.entries(scene.get(id).boundVariables as object).filter(([name]) => name !== field);
        const alias = variable && { [field]: { type: "VARIABLE_ALIAS", id: variable.id } };
        scene.set(id, { boundVariables: { ...Object.fromEntries(others), ...alias } });
      }),
    setReactionsAsync: asyncSetter("reactions"),
    setEffectStyleIdAsync: asyncSetter("effectStyleId"),
    ...(isOneOf([...NETWORK_TYPES, ...SHAPE_TYPES], layer) && {
      setFillsAsync: () => (paints: unknown) =>
        run.writeAsync("setFillsAsync", () => writeProperty(run, id, "fills", paints)),
      setStrokesAsync: () => (paints: unknown) =>
        run.writeAsync("setStrokesAsync", () => writeProperty(run, id, "strokes", paints)),
      setFillStyleIdAsync: asyncSetter("fillStyleId"),
      setStrokeStyleIdAsync: asyncSetter("strokeStyleId"),
      fillGeometry: () => pathsOf(hasArea ? outline() : null),
    }),
    ...(layer.type === "LINE" && {
      strokeGeometry: () => pathsOf(layer.strokes.length > 0 ? lineStrokeOf(layer, scene.behaviour) : null),
    }),
    ...(isOneOf(NETWORK_TYPES, layer) && {
      vectorNetwork: () => readNetwork(run, layer),
      strokeGeometry: () => pathsOf(profiledStrokeOf(layer)),
      vectorPaths() {
        demand(!layer.pathsUnreadable, "in get_vectorPaths: Failed to retrieve vector paths");
        return frozen([{ windingRule: "NONE", data: outlineData(outline()) }]);
      },
    }),
    ...(isOneOf(["VECTOR", "HIGHLIGHT"], layer) && {
      setVectorNetworkAsync: () => (network: Network) =>
        run.writeAsync("setVectorNetworkAsync", () => writeNetwork(run, id, network)),
    }),
  };
}

export function createNodeApi(run: PluginRun, id: string): object {
  const { scene } = run.document;
  const existing = (call: string): Layer => {
    demand(scene.find(id), `in ${call}: The node with id "${id}" does not exist`);
    return scene.get(id);
  };
  let made: { layer: Layer; members: ReturnType<typeof members> } | undefined;
  function membersNow() {
    const layer = scene.get(id);
    if (made?.layer !== layer) made = { layer, members: members(run, layer) };
    return made.members;
  }
  return new Proxy(
    {},
    {
      has: (_, name: string) =>
        ["id", "type", "removed", ...storedProperties(scene.get(id))].includes(name) || name in membersNow(),
      get(_, name) {
        if (name === "id" || name === "type" || name === "removed") return scene.get(id)[name];
        if (typeof name === "symbol") return undefined;
        if (storedProperties(scene.get(id)).includes(name)) return readStored(run, existing(`get_${name}`), name);
        const member = membersNow()[name];
        if (!member && !PROBED.includes(name)) {
          run.missingReads.add(`${scene.get(id).type}.${name}`);
          demand(!scene.behaviour.missingPropertiesThrow, `no such property '${name}' on ${scene.get(id).type} node`);
        }
        return member && existing(`get_${name}`) && member();
      },
      set(_, name: string, value) {
        existing(`set_${name}`);
        const isPattern = ["fills", "strokes"].includes(name) && value.some(({ type }: Paint) => type === "PATTERN");
        demand(!isPattern, `in set_${name}: Pattern paints can only be set asynchronously`);
        run.write(`set_${name}`, () => writeProperty(run, id, name, value));
        return true;
      },
    },
  );
}
