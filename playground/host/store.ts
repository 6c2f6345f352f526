/** The layers and their history. Every change goes through `set`, which records it for undo and announces it. */
import type { Layer } from "./layers";

export type Author = "user" | "plugin" | "collaborator";
export interface StoreChange {
  readonly id: string;
  readonly fields: readonly string[];
  readonly author: Author;
}
type UndoStep = { id: string; previous: Partial<Layer> }[];

export class Store {
  private readonly layers = new Map<string, Layer>();
  private readonly steps: UndoStep[] = [];
  private open: UndoStep = [];
  private readonly listeners = new Set<(change: StoreChange) => void>();
  /** Who is making the current change. A collaborator's edits are not in this user's history. */
  author: Author = "user";

  get(id: string): Layer {
    const layer = this.layers.get(id);
    if (!layer) throw new Error(`There is no layer ${id}.`);
    return layer;
  }

  /** The layer, unless it was removed or never existed. */
  find(id: string): Layer | undefined {
    const layer = this.layers.get(id);
    return layer?.removed ? undefined : layer;
  }

  all(): Layer[] {
    return [...this.layers.values()].filter((layer) => !layer.removed);
  }

  /** Registers a layer as removed, so that bringing it in is a change like any other. */
  register(layer: Omit<Layer, "id">): string {
    const id = `1:${this.layers.size + 1}`;
    this.layers.set(id, { ...layer, id, removed: true } as Layer);
    return id;
  }

  set(id: string, patch: Partial<Layer>, undoable = this.author !== "collaborator"): void {
    const layer = this.get(id);
    const fields = Object.keys(patch).filter((field) => patch[field] !== layer[field]);
    if (fields.length === 0) return;
    if (undoable) this.open.push({ id, previous: Object.fromEntries(fields.map((field) => [field, layer[field]])) });
    this.layers.set(id, { ...layer, ...patch });
    this.announce({ id, fields, author: this.author });
  }

  announce(change: StoreChange): void {
    for (const listener of [...this.listeners]) listener(change);
  }

  subscribe(listener: (change: StoreChange) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  get hasUncommitted(): boolean {
    return this.open.length > 0;
  }

  get stepCount(): number {
    return this.steps.length + Number(this.hasUncommitted);
  }

  commit(): void {
    if (this.hasUncommitted) this.steps.push(this.open);
    this.open = [];
  }

  /** Makes the last step the open one, so that further edits become part of it. */
  reopen(): void {
    if (!this.hasUncommitted) this.open = this.steps.pop() ?? [];
  }

  hasStepFor(counts: (id: string) => boolean): boolean {
    return [this.open, ...this.steps].some((step) => step.some(({ id }) => counts(id)));
  }

  /** Takes back the last step that touched a layer that `counts`. */
  undo(counts: (id: string) => boolean = () => true): void {
    this.commit();
    const last = this.steps.map((step) => step.some(({ id }) => counts(id))).lastIndexOf(true);
    const [step = []] = last < 0 ? [] : this.steps.splice(last, 1);
    for (const { id, previous } of step.reverse()) this.set(id, previous, false);
  }
}
