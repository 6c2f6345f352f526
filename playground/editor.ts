/** What the playground's user has before them: a file with a page for each piece of art, and the plugin run on it. */
import type { WindowMessage } from "../shared/job/protocol/messages";
import { HostDocument, type Layer, type LayerSpec, PluginRun, type Toast } from "./host";
import { artOf } from "./host-art";
import { SAMPLES } from "./samples";
import { ImportError } from "./svg/decode";
import { framed, markupOf } from "./svg/export-svg";
import { type Imported, importText } from "./svg/import-svg";
import { OpenedFile } from "./svg/opened-file";

export interface Page {
  readonly id: string;
  readonly name: string;
  readonly leftOut: readonly string[];
  /** The file that the art came from. */
  readonly opened?: OpenedFile;
  /** The size of that file or text. */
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
  /** Why imports failed, until the user dismisses each. */
  readonly refusals = new Set<string>();
  /** Set by the plugin's window while there is one. */
  toWindow: (message: unknown) => void = () => {};
  onChange: () => void = () => {};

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

  /** Those of the page, from back to front, without the frame that stands for a file. */
  get layers(): Layer[] {
    return this.file
      .layers()
      .filter(({ type, parent }) => !(this.page.opened && type === "FRAME" && parent === this.page.id));
  }

  /** Goes back to the page of that name, or makes it from the sample. */
  openSample(name: keyof typeof SAMPLES): void {
    const page = this.pages.find((candidate) => candidate.name === name);
    if (page) return this.goTo(page);
    const markup = markupOf(SAMPLES[name]());
    this.open(name, () => importText(markup));
  }

  goTo({ id }: Page): void {
    const { file } = this;
    file.goToPage(id);
    if (file.selection.length === 0) file.select(this.layers.map((layer) => layer.id));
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
    this.addPage((id) => {
      const opened = new OpenedFile(imported, this.file, id);
      return {
        id,
        name,
        opened,
        leftOut: imported.leftOut,
        sourceBytes: sourceBytes ?? imported.source.raw.text.length,
      };
    });
    return true;
  }

  openPage(about: Omit<Page, "id">, layers: readonly LayerSpec[]): void {
    this.addPage((id) => {
      for (const layer of layers) this.file.add({ parent: id, ...layer });
      return { ...about, id };
    });
  }

  private addPage(fill: (id: string) => Page): void {
    // A collaborator's edits are not in the user's history, so Undo never takes the art itself away.
    this.file.asCollaborator(() => {
      this.pages.push(fill(this.file.addPage()));
      this.goTo(this.pages.at(-1)!);
    });
  }

  refuse(name: string, reason: string): void {
    this.refusals.add(`“${name}” was not opened. ${reason}`);
    this.onChange();
  }

  dismiss(refusal: string): void {
    this.refusals.delete(refusal);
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
    const rewritten = this.page.opened?.rewrite(this.file);
    const layers = rewritten ? [] : this.file.drawings().map(artOf);
    const content = rewritten?.bytes ?? framed(markupOf(layers), layers);
    return { file: new Blob([content], { type: "image/svg+xml" }), unsaved: rewritten?.unsaved ?? 0 };
  }

  fromWindow(message: WindowMessage): void {
    this.plugin?.postMessage(message);
  }

  /** As in Figma, one plugin runs at a time. */
  launch(command: string, parameters?: Record<string, string>): void {
    this.plugin?.close();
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
