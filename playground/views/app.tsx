/** The playground's page: art and layers on the left, the canvas under the plugin's menu, the panel on the right. */
import { useLayoutEffect, useReducer, useState } from "preact/hooks";
import { counted } from "../../shared/job/notes/summary";
import type { Editor } from "../editor";
import { Canvas } from "./canvas";
import { ArtList, openFiles, openText } from "./art-list";
import { LayerList } from "./layer-list";
import { Menu } from "./menu";
import { PluginWindow } from "./plugin-window";
import { ToastView } from "./toast";

const isField = ({ target }: Event) => target instanceof Element && target.matches("input, textarea");

export function App({ editor, theme }: { editor: Editor; theme: string }) {
  const [, update] = useReducer<number, void>((count) => count + 1, 0);
  const [isDark, setDark] = useState(matchMedia("(prefers-color-scheme: dark)").matches);
  const themeClass = isDark ? "figma-dark" : "figma-light";

  useLayoutEffect(() => void (document.documentElement.className = themeClass), [themeClass]);
  useLayoutEffect(() => {
    editor.onChange = update;
    const unmounted = new AbortController();
    const listen = <Type extends keyof WindowEventMap>(
      type: Type,
      listener: (event: WindowEventMap[Type]) => void,
    ): void => addEventListener(type, listener, { signal: unmounted.signal });
    listen("dragover", (event) => event.preventDefault());
    listen("drop", (event) => {
      event.preventDefault();
      void openFiles(editor, event.dataTransfer?.files);
    });
    listen("paste", (event) => {
      const { clipboardData } = event;
      if (isField(event) || !clipboardData) return;
      if (clipboardData.files.length > 0) void openFiles(editor, clipboardData.files);
      else openText(editor, clipboardData.getData("text"));
    });
    listen("keydown", (event) => {
      if ((event.ctrlKey || event.metaKey) && event.key === "z" && !isField(event)) editor.file.undoOnPage();
    });
    return () => unmounted.abort();
  }, [editor]);

  const { leftOut, opened } = editor.page;
  return (
    <>
      <aside aria-label="File">
        <h1>Bezier Merge</h1>
        <p class="quiet">The real plugin, on a simulation of Figma. Nothing leaves this page.</p>
        <ArtList editor={editor} />
        <LayerList editor={editor} />
      </aside>
      <main>
        <Menu editor={editor} isDark={isDark} setDark={setDark} />
        <div class="stage">
          <div class="canvas">
            <Canvas editor={editor} />
            <div class="messages">
              <div role="alert">
                {[...editor.refusals].map((refusal) => (
                  <p key={refusal}>
                    {refusal} <button onClick={() => editor.dismiss(refusal)}>Dismiss</button>
                  </p>
                ))}
              </div>
              <p role="status">
                {leftOut.length > 0 &&
                  `Left out: ${leftOut.join("; ")}.${opened ? " The download keeps all that." : ""}`}
              </p>
              <p role="status">
                {opened &&
                  opened.lockedCount > 0 &&
                  `${counted(opened.lockedCount, "layer")} opened locked, since a merge would also change dashes, markers, copies, or what a script or a style sheet finds.`}
              </p>
            </div>
            <ToastView toast={editor.toast} />
          </div>
          {editor.plugin?.window && (
            <PluginWindow key={editor.windows} editor={editor} theme={theme} themeClass={themeClass} />
          )}
        </div>
      </main>
    </>
  );
}
