/** The plugin's window: a frame with no origin, which only messages reach. */
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Editor } from "../editor";
import { FRAME_URL, framedPage } from "../framed-page";
import { openFiles } from "./art-list";

interface PluginWindowProps {
  editor: Editor;
  theme: string;
  themeClass: string;
}

export function PluginWindow({ editor, theme, themeClass }: PluginWindowProps) {
  const plugin = editor.plugin!;
  const { width, height, visible, themeColors } = plugin.window!;
  const frame = useRef<HTMLIFrameElement>(null);
  const [isLoaded, setLoaded] = useState(false);

  useLayoutEffect(() => {
    const inside = frame.current!.contentWindow!;
    function relay({ source, data }: MessageEvent): void {
      if (source !== inside) return;
      if (data.droppedFiles) void openFiles(editor, data.droppedFiles);
      else editor.fromWindow(data.pluginMessage);
    }
    editor.toWindow = (pluginMessage) => inside.postMessage({ pluginMessage }, "*");
    addEventListener("message", relay);
    return () => removeEventListener("message", relay);
  }, [editor, plugin]);
  const post = (message: object): void => frame.current!.contentWindow!.postMessage(message, "*");
  useLayoutEffect(() => {
    if (isLoaded) post({ page: framedPage(editor.built.html, theme) });
  }, [isLoaded]);
  useLayoutEffect(() => {
    if (isLoaded && themeColors) post({ themeClass });
  }, [isLoaded, themeClass]);

  return (
    <section class="window" aria-label="Plugin" hidden={!visible}>
      <header>
        Bezier Merge
        <button aria-label="Close the plugin" onClick={() => plugin.close()}>
          <svg viewBox="0 0 12 12" width="12" height="12" aria-hidden="true">
            <path d="m1 1 10 10M11 1 1 11" stroke="currentColor" />
          </svg>
        </button>
      </header>
      <iframe
        ref={frame}
        title="Bezier Merge"
        sandbox="allow-scripts"
        src={FRAME_URL}
        width={width}
        height={height}
        onLoad={() => setLoaded(true)}
      />
    </section>
  );
}
