/** What the playground's user has before them: a file with a page for each piece of art, and the plugin run on it. */
import type { WindowMessage } from "../shared/job/protocol/messages";
import { roundingBudget } from "../shared/svg/path/round";
import { HostDocument, type LayerSpec, PluginRun, type Toast } from "./host";
import { artOf, specOf } from "./host-art";
import { SAMPLES } from "./samples";
import { compactSvg } from "./svg/compact-svg";
import { ImportError } from "./svg/decode";
import type { Imported } from "./svg/import-svg";
import { OpenedFile } from "./svg/opened-file";

export interface Page extends Omit<Imported, "layers" | "source"> {
  /** The user's file, if the art came from one. */
  readonly opened?: OpenedFile;
  readonly id: string;
  readonly name: string;
  /** The size of the file or the text that it was read from. A sample has that of its download before any merge. */
  readonly sourceBytes?: number;
}

/** The plugin writes many layers in many slices, and drawing them all after each would take minutes. */
const QUIET_MS = 60;

export class Editor {
  readonly file = new HostDocument();
  readonly pages: Page[] = [];
  plugin: PluginRun | null = null;
  /** Counts the plugin's windows, since each loads its page anew. */
  windows = 0;
  /** Counts changes to the file, so that the canvas is drawn again only for those. */
  edits = 0;
  toast: Toast | null = null;
  /** Why the last import failed. */
  refusal: string | null = null;
  /** Set by the plugin's window while there is one. */
  toWindow: (message: unknown) => void = () => {};
  onChange: () => void = () => {};
  /** For each undo step, the page that it merged on and what it left of its tolerance. A command does not tell. */
  private readonly merges: { page: string; room: number }[] = [];

  constructor(readonly built: { readonly source: string; readonly html: string }) {
    let redraw: ReturnType<typeof setTimeout>;
    this.file.onChange(() => {
      clearTimeout(redraw);
      redraw = setTimeout(() => {
        this.edits++;
        this.onChange();
      }, QUIET_MS);
    });
  }

  get page(): Page {
    return this.pages.find(({ id }) => id === this.file.currentPage)!;
  }

  /** Goes back to the page of that name, or makes it from the sample. */
  openSample(name: keyof typeof SAMPLES): void {
    const page = this.pages.find((candidate) => candidate.name === name);
    if (page) return this.goTo(page);
    const layers = SAMPLES[name]();
    this.open(name, () => ({ layers, leftOut: [] }), new Blob([compactSvg(layers, undefined, 0)]).size);
  }

  goTo({ id }: Page): void {
    this.refusal = null;
    const { file } = this;
    file.goToPage(id);
    if (file.selection.length === 0) file.select(file.layers().map((layer) => layer.id));
  }

  /** Puts art on a new page, so that earlier work is kept. False if it could not be read. */
  open(name: string, read: () => Imported, sourceBytes?: number): boolean {
    let imported: Imported;
    try {
      imported = read();
    } catch (error) {
      if (!(error instanceof ImportError)) throw error;
      this.refuse(name, error.message);
      return false;
    }
    const { layers, source, ...rest } = imported;
    const opened = source && new OpenedFile(source);
    this.openPage(
      { ...rest, name, sourceBytes, opened },
      layers.map((layer, i) => ({ ...specOf(layer), ...opened?.guardsOf(i) })),
    );
    opened?.remember(this.file);
    return true;
  }

  openPage(about: Omit<Page, "id">, layers: readonly LayerSpec[]): void {
    const { file } = this;
    // A collaborator's edits are not in the user's history, so Undo never takes the art itself away.
    file.asCollaborator(() => {
      const page = { ...about, id: file.addPage() };
      this.pages.push(page);
      for (const layer of layers) file.add({ parent: page.id, ...layer });
      this.goTo(page);
    });
  }

  refuse(name: string, reason: string): void {
    this.refusal = `“${name}” was not opened. ${reason}`;
    this.onChange();
  }

  /** Selects only this layer or, with `extend`, adds it to the selection or takes it out. */
  choose(id: string, extend: boolean): void {
    const { selection } = this.file;
    const toggled = selection.includes(id) ? selection.filter((other) => other !== id) : [...selection, id];
    this.file.select(extend ? toggled : [id]);
  }

  /** `unsaved` counts the merged layers that the file cannot take. */
  toSvg(): { file: Blob; unsaved: number } {
    const { file, page } = this;
    const rooms = this.merges
      .slice(0, file.scene.stepCount)
      .flatMap((merge) => (merge.page === page.id ? [merge.room] : []));
    const room = rooms.length > 0 ? Math.min(...rooms) : 0;
    const rewritten = page.opened?.rewrite(file, room);
    const content = rewritten?.bytes ?? compactSvg(file.drawings().map(artOf), page.size, room);
    return { file: new Blob([content], { type: "image/svg+xml" }), unsaved: rewritten?.unsaved ?? 0 };
  }

  fromWindow(message: WindowMessage): void {
    if (message.type === "merge") this.expectMerge(roundingBudget(message.result));
    this.plugin?.postMessage(message);
  }

  private expectMerge(room: number): void {
    this.merges[this.file.scene.stepCount] = { page: this.file.currentPage, room };
  }

  /** As in Figma, one plugin runs at a time. */
  launch(command: string, parameters?: Record<string, string>): void {
    this.plugin?.close();
    this.expectMerge(0);
    const changed = (): void => this.onChange();
    this.plugin = new PluginRun(this.file, this.built.source, {
      command,
      parameters,
      html: this.built.html,
      onMessage: (message) => this.toWindow(message),
      onNotify: (toast) => this.showToast(toast),
      onShowUI: () => {
        this.windows++;
        changed();
      },
      onResize: changed,
      onClose: changed,
    });
  }

  private showToast(toast: Toast): void {
    this.toast = toast;
    this.onChange();
    if (!Number.isFinite(toast.timeout)) return;
    setTimeout(() => {
      if (this.toast === toast) this.toast = null;
      this.onChange();
    }, toast.timeout);
  }
}
