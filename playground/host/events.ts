/** The plugin's event handlers, and the document's changes as the late and coalesced events that Figma makes of them. */
import { demand } from "./networks";
import type { PluginRun } from "./plugin-run";
import type { StoreChange } from "./store";

type Handler = (...args: unknown[]) => void;

/** Changes that `nodechange` has no name for. */
const UNREPORTED = `variableWidthStrokeProperties isProfileFlipped hasOwnRadii complexStrokeProperties relaunchData
  children removed`.split(/\s+/);

export class Events {
  private readonly handlers = new Map<string, Set<Handler>>();
  private batch: StoreChange[] = [];
  private isSelectionCheckDue = false;
  private lastSelection: string;

  constructor(private readonly run: PluginRun) {
    this.lastSelection = this.selectionKey();
  }

  /** The `on` and `off` of one source of events. */
  methods(types: string[], source = "") {
    const handlersOf = (type: string): Set<Handler> => {
      demand(types.includes(type), `in on: Cannot register a ${type} handler here`);
      if (!this.handlers.has(source + type)) this.handlers.set(source + type, new Set());
      return this.handlers.get(source + type)!;
    };
    return {
      on: (type: string, handler: Handler) => void handlersOf(type).add(handler),
      off: (type: string, handler: Handler) => void handlersOf(type).delete(handler),
    };
  }

  emit(type: string, ...args: unknown[]): void {
    for (const handler of [...(this.handlers.get(type) ?? [])]) this.run.enter(() => handler(...args));
  }

  observe(change: StoreChange): void {
    const { scene } = this.run.document;
    if (change.fields.includes("currentPage")) this.run.later(() => this.emit("currentpagechange"));
    if (change.fields.includes("styles")) {
      this.run.later(() => this.emit("stylechange", { styleChanges: [{ origin: "LOCAL" }] }));
    }
    if (!this.isSelectionCheckDue) this.run.later(() => this.checkSelection());
    this.isSelectionCheckDue = true;
    if (scene.get(change.id).type === "PAGE") return;
    if (change.author === "plugin" && !scene.behaviour.nodeChangeReportsOwnEdits) return;
    if (this.batch.length === 0) this.run.later(() => this.deliverBatch(), scene.behaviour.nodeChangeDelay);
    this.batch.push(change);
  }

  private selectionKey(): string {
    return [this.run.document.currentPage, ...this.run.document.selection].join();
  }

  private checkSelection(): void {
    const previous = this.lastSelection;
    this.isSelectionCheckDue = false;
    this.lastSelection = this.selectionKey();
    if (this.lastSelection !== previous) this.emit("selectionchange");
  }

  private deliverBatch(): void {
    const { scene, pages } = this.run.document;
    const merged = new Map<string, StoreChange>();
    for (const change of this.batch.splice(0)) {
      const key = `${change.id} ${change.author === "collaborator"}`;
      merged.set(key, { ...change, fields: [...new Set([...(merged.get(key)?.fields ?? []), ...change.fields])] });
    }
    const cameOrWent = new Set(
      [...merged.values()].filter(({ fields }) => fields.includes("removed")).map(({ id }) => id),
    );
    for (const page of pages) {
      const nodeChanges = [...merged.values()].flatMap(({ id, fields, author }): object[] => {
        const ancestors = scene.ancestors(id);
        // Only the topmost of the layers that came or went together is reported.
        if (ancestors.at(-1)!.id !== page || ancestors.some((up) => cameOrWent.has(up.id))) return [];
        const change = { id, origin: author === "collaborator" ? "REMOTE" : "LOCAL", node: this.run.node(id) };
        if (cameOrWent.has(id)) return [{ ...change, type: scene.find(id) ? "CREATE" : "DELETE" }];
        const properties = fields.filter((field) => !UNREPORTED.includes(field));
        return properties.length > 0 ? [{ ...change, type: "PROPERTY_CHANGE", properties }] : [];
      });
      if (nodeChanges.length > 0) this.emit(`${page}nodechange`, { nodeChanges });
    }
  }
}
