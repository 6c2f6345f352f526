/** The button that saves the art, and the size of the file beside that of its source. */
import { useMemo, useState } from "preact/hooks";
import type { Editor } from "../editor";

/** Larger art takes long enough to write that its size is told only once it is downloaded. */
const MOST_SEGMENTS_SIZED = 5000;

function formatBytes(bytes: number): string {
  return bytes < 1000 ? `${bytes} B` : `${(bytes / 1000).toFixed(1)} kB`;
}

export function Download({ editor }: { editor: Editor }) {
  const { edits, page } = editor;
  const [askedAt, setAskedAt] = useState(-1);
  const isAsked = askedAt === edits;
  const sizes = useMemo(() => {
    const segments = editor.file.drawings().reduce((sum, { network }) => sum + network.segments.length, 0);
    if (segments > MOST_SEGMENTS_SIZED && !isAsked) return "";
    const after = formatBytes(new Blob([editor.toSvg()]).size);
    return page.sourceBytes ? `${formatBytes(page.sourceBytes)} → ${after}` : after;
  }, [editor, edits, page, isAsked]);

  function download(): void {
    const href = URL.createObjectURL(new Blob([editor.toSvg()], { type: "image/svg+xml" }));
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
