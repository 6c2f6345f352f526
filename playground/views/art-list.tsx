/** The art to choose from: the samples, what the user has opened, and the ways to open more. */
import { useRef } from "preact/hooks";
import type { Editor } from "../editor";
import { SAMPLES } from "../samples";
import { importFile, importText } from "../svg/import-svg";

const SAMPLE_NAMES = Object.keys(SAMPLES) as (keyof typeof SAMPLES)[];

export async function openFiles(editor: Editor, files: ArrayLike<File> | null | undefined): Promise<void> {
  for (const file of Array.from(files ?? [])) {
    const bytes = await file.arrayBuffer().catch(() => null);
    if (bytes) editor.open(file.name, () => importFile(new Uint8Array(bytes)), bytes.byteLength);
    else editor.refuse(file.name, "The browser cannot read it. If it is a folder, open a file in it.");
  }
}

export function openText(editor: Editor, text: string): boolean {
  return editor.open("Pasted art", () => importText(text), new Blob([text]).size);
}

export function ArtList({ editor }: { editor: Editor }) {
  const chooser = useRef<HTMLInputElement>(null);
  const pasted = useRef<HTMLTextAreaElement>(null);
  const entry = (name: string, isCurrent: boolean, onClick: () => void) => (
    <li>
      <button class="entry" aria-current={isCurrent} onClick={onClick}>
        {name}
      </button>
    </li>
  );

  return (
    <section>
      <h2>Art</h2>
      <ul>
        {SAMPLE_NAMES.map((name) => entry(name, editor.page.name === name, () => editor.openSample(name)))}
        {editor.pages
          .filter(({ name }) => !Object.hasOwn(SAMPLES, name))
          .map((page) => entry(page.name, editor.page === page, () => editor.goTo(page)))}
      </ul>
      <textarea ref={pasted} aria-label="Path data or SVG" placeholder="Drop an SVG file, or paste path data here" />
      <div class="buttons">
        <button onClick={() => openText(editor, pasted.current!.value) && (pasted.current!.value = "")}>
          Add pasted
        </button>
        <button onClick={() => chooser.current!.click()}>Open SVG…</button>
      </div>
      <input
        ref={chooser}
        hidden
        multiple
        type="file"
        accept=".svg,.svgz,image/svg+xml"
        // Emptied afterwards, so that the same file can be chosen again.
        onChange={({ currentTarget }) => openFiles(editor, currentTarget.files).then(() => (currentTarget.value = ""))}
      />
    </section>
  );
}
