/**
 * A simulated Figma that needs neither Node nor a DOM. It is written from Figma's typings, its documentation and
 * reports from other plugins, and has a switch in behaviour.ts wherever those leave a question open.
 *
 *   const file = new HostDocument();
 *   const group = file.add({ type: "GROUP" });
 *   const id = file.add({ name: "Wave", network, transform, parent: group, fills: [solid(1, 0, 0)], strokeWeight: 2 });
 *   file.select([id]);                                // also: edit(id, { locked: true }), remove(id), undo()
 *   file.onChange(() => draw(file.drawings()));       // file.layers() lists the tree
 *
 *   const plugin = new PluginRun(file, pluginSource, {
 *     command: "open", html: uiHtml,                  // or "merge-with-tolerance", parameters: { tolerance: "0.5" }
 *     onShowUI(html, window) {}, onResize(width, height) {}, onNotify(toast) {}, onClose() {},
 *     onMessage: (pluginMessage) => frame.postMessage({ pluginMessage }, "*"),
 *   });
 *   plugin.postMessage(event.data.pluginMessage);     // from the window
 *   plugin.close();                                   // the user shuts the window
 *
 * For QuickJS, pass `engine: (await createQuickJsSandbox()).engine` from quickjs.ts.
 */
export { type Behaviour, CONTRARY, LIKELY } from "./behaviour";
export { ManualClock } from "./clock";
export { type Drawing, HostDocument, type LayerSpec } from "./document";
export { type Layer, solid } from "./layers";
export type { Network, Paint } from "./networks";
export { type LaunchOptions, PluginRun, type HostWindow, type Toast } from "./plugin-run";
