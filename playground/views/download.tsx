/** The button that saves the art, and the size of the file beside that of its source. */
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Editor } from "../editor";

/** Larger art takes long enough to write that its size is told only once it is downloaded. */
const MOST_SEGMENTS_SIZED = 5000;

function formatBytes(bytes: number): string {
  return bytes < 1000 ? `${bytes} B` : `${(bytes / 1000).toFixed(1)} kB`;
}

function describe({ file, unsaved }: ReturnType<Editor["toSvg"]>, sourceBytes: number | undefined): string {
  const sizes = `${sourceBytes ? `${formatBytes(sourceBytes)} → ` : ""}${formatBytes(file.size)}`;
  if (unsaved === 0) return sizes;
  return `${sizes}. Copies of a path are saved as its largest copy is, not as they were merged.`;
}

export function Download({ editor }: { editor: Editor }): JSX.Element {
  const { edits, page } = editor;
  const [askedAt, setAskedAt] = useState(-1);
  const isAsked = askedAt === edits;
  const sizes = useMemo(() => {
    const segments = editor.file.drawings().reduce((sum, { network }) => sum + network.segments.length, 0);
    return segments > MOST_SEGMENTS_SIZED && !isAsked ? "" : describe(editor.toSvg(), page.sourceBytes);
  }, [editor, edits, page, isAsked]);

  function download(): void {
    const href = URL.createObjectURL(editor.toSvg().file);
    const name = `${page.name.replace(/\.svgz?$/i, "")} merged.svg`;
    Object.assign(document.createElement("a"), { href, download: name }).click();
    URL.revokeObjectURL(href);
    setAskedAt(edits);
  }

  return (
    <>
      <button onClick={download}>Download SVG</button>
      <output class="quiet" aria-label="Size of the source and of the download">
        {sizes}
      </output>
    </>
  );
}
