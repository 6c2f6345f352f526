import { setImmediate } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { HostDocument, ManualClock, PluginRun } from "../../playground/host";
import { matrix } from "../../playground/host/geometry";
import { createQuickJsSandbox } from "../../playground/host/quickjs";

const LINE = {
  vertices: [
    { x: 0, y: 0 },
    { x: 10, y: 0 },
  ],
  segments: [{ start: 0, end: 1 }],
};
/** Its handles reach 40 above the ends, so the curve reaches 30. */
const ARCH = {
  ...LINE,
  segments: [{ start: 0, end: 1, tangentStart: { x: 0, y: -40 }, tangentEnd: { x: 0, y: -40 } }],
};

describe.each(["page", "QuickJS"])("the host, with the %s engine,", (engineName) => {
  /** Runs the body of an async function with one vector selected as `node`, and gives what it returns or throws. */
  async function evaluate(body, { behaviour = {}, layer = {} } = {}) {
    const clock = new ManualClock(setImmediate);
    const file = new HostDocument({ clock, behaviour });
    file.select([file.add({ network: LINE, ...layer })]);
    const sandbox = engineName === "QuickJS" ? await createQuickJsSandbox() : undefined;
    const source = `figma.showUI(""); const node = figma.currentPage.selection[0], arch = ${JSON.stringify(ARCH)};
      (async () => { ${body} })().catch((error) => error.message).then((value) => figma.ui.postMessage(value));`;
    let value;
    new PluginRun(file, source, { engine: sandbox?.engine, onMessage: (message) => (value = message) });
    await clock.run();
    sandbox?.dispose();
    return value;
  }

  test("gives the script only the sandbox's globals", async () => {
    const names = ["structuredClone", "performance", "TextEncoder", "btoa", "Function", "process", "setTimeout"];
    const types = await evaluate(`return [${names.map((name) => `typeof ${name}`)}]`);
    expect(types).toEqual([...Array(6).fill("undefined"), "function"]);
  });

  test("refits the box to the curve, also on a turned layer", async () => {
    const body =
      "await node.setVectorNetworkAsync(arch); return [node.height, node.absoluteTransform.map((r) => r[2])]";
    const layer = { transform: matrix(0, 1, -1, 0, 100, 200) };
    expect(await evaluate(body, { layer })).toEqual([30, [130, 200]]);
    expect(await evaluate(body, { layer, behaviour: { refitFollowsRotation: false } })).toEqual([30, [100, 170]]);
  });

  test("stores float32, spells out vertex properties and reports them as mixed", async () => {
    const value = await evaluate(`
      await node.setVectorNetworkAsync({ ...arch, vertices: [{ x: 0, y: 30 }, { x: 0.1, y: 30, strokeCap: "ROUND" }] });
      return [node.vectorNetwork.vertices[1], node.strokeCap === figma.mixed];`);
    const style = { strokeCap: "ROUND", strokeJoin: "MITER", cornerRadius: 0, handleMirroring: "NONE" };
    expect(value).toEqual([{ x: Math.fround(0.1), y: 30, ...style }, true]);
  });

  test.each([
    ["node.vectorNetwork = arch", "dynamic-page"],
    ["await node.setVectorNetworkAsync({ ...arch, segments: [{ start: 0, end: 2 }] })", "out of range"],
    ["await node.setVectorNetworkAsync({ ...arch, vertices: [{ x: NaN, y: 0 }, { x: 0, y: 0 }] })", "finite"],
    ["await node.setVectorNetworkAsync({ ...arch, regions: [{ windingRule: 'NONZERO', loops: [] }] })", "a loop"],
    ["await node.setVectorNetworkAsync({ ...arch, extra: 1 })", "Unrecognized key"],
    ["node.colour = 1", "Cannot set"],
    ["node.remove(); node.name", "does not exist"],
    ["figma.ui.postMessage(figma.mixed)", "Cannot unwrap symbol"],
    ["figma.ui.postMessage(new Float64Array(1))", "Cannot"],
    ["figma.ui.resize(300.5, 200)", "whole numbers"],
    ["node.layoutPositioning = 'ABSOLUTE'", "auto-layout frame"],
    ["figma.on('documentchange', () => {})", "Cannot register"],
  ])("refuses %s", async (body, message) => {
    expect(await evaluate(body)).toContain(message);
  });

  test.each([
    ["node.arcData", { missingPropertiesThrow: true }, {}, "no such property"],
    ["node.vectorPaths", {}, { pathsUnreadable: true }, "Failed to retrieve"],
    ["node.clone()", { copyingTextNeedsFonts: true }, { type: "TEXT" }, "unloaded font"],
    ["figma.currentPage.insertChild(0, node)", {}, { type: "TEXT" }, "unloaded font"],
  ])("refuses %s where Figma may", async (body, behaviour, layer, message) => {
    expect(await evaluate(body, { behaviour, layer })).toContain(message);
  });

  test.each([
    [false, "NONE"],
    [true, "ROUND"],
  ])("with verticesInheritStyle %s, gives an unstyled vertex the cap %s", async (verticesInheritStyle, cap) => {
    const body = "await node.setVectorNetworkAsync(arch); return node.strokeCap";
    expect(await evaluate(body, { behaviour: { verticesInheritStyle }, layer: { strokeCap: "ROUND" } })).toBe(cap);
  });

  test.each([
    ["latest", "Vector", "Vector"],
    ["committed", "Edited", "Vector"],
    ["uncommitted", "Vector", "Edited"],
  ])("undoes the %s edits", async (triggerUndo, withoutCommit, withCommit) => {
    const body = (commit) =>
      `figma.commitUndo(); node.name = "Edited"; ${commit}; figma.triggerUndo(); return node.name`;
    expect(await evaluate(body(""), { behaviour: { triggerUndo } })).toBe(withoutCommit);
    expect(await evaluate(body("figma.commitUndo()"), { behaviour: { triggerUndo } })).toBe(withCommit);
  });

  test("reports edits later and in one batch", async () => {
    const value = await evaluate(`
      const event = new Promise((resolve) => figma.currentPage.on("nodechange", resolve));
      node.name = "Edited"; node.opacity = 0.5;
      return (await event).nodeChanges.map((change) => [change.node === node, change.origin, change.properties]);`);
    expect(value).toEqual([[true, "LOCAL", ["name", "opacity"]]]);
  });

  test("carries bytes through storage and messages", async () => {
    const value = await evaluate(`
      await figma.clientStorage.setAsync("key", [new Uint8Array([1, 2, 3]), new Uint8Array(0)]);
      return figma.clientStorage.getAsync("key");`);
    expect(value).toEqual([new Uint8Array([1, 2, 3]), new Uint8Array(0)]);
  });
});

test("auto layout places its children by their boxes, and an emptied group goes", () => {
  const file = new HostDocument();
  const parent = file.add({ type: "FRAME", layoutMode: "HORIZONTAL", itemSpacing: 5 });
  const first = file.add({ network: LINE, parent: file.add({ type: "GROUP", parent }) });
  const second = file.add({ network: LINE, parent });
  expect(file.get(second).relativeTransform[0][2]).toBe(15);
  file.remove(first);
  expect(file.get(parent).children).toEqual([second]);
  expect(file.get(second).relativeTransform[0][2]).toBe(0);
});

test("an undo on the page leaves later steps of other pages", () => {
  const file = new HostDocument({ clock: new ManualClock(setImmediate) });
  const [first, second] = [file.currentPage, file.addPage()];
  const [here, there] = [first, second].map((parent) => file.add({ network: LINE, parent }));
  file.undoOnPage();
  expect([file.get(here).removed, file.get(there).removed, file.canUndoOnPage]).toEqual([true, false, false]);
});
