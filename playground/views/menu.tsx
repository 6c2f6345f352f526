/** The plugin's commands as its manifest lists them, and the playground's own. */
import manifest from "../../manifest.json";
import type { Editor } from "../editor";
import { Download } from "./download";

interface MenuProps {
  editor: Editor;
  isDark: boolean;
  setDark(isDark: boolean): void;
}

export function Menu({ editor, isDark, setDark }: MenuProps) {
  function run(event: SubmitEvent, command: string): void {
    event.preventDefault();
    const typed = [...new FormData(event.currentTarget as HTMLFormElement)] as [string, string][];
    editor.launch(command, typed.length > 0 ? Object.fromEntries(typed) : undefined);
  }

  return (
    <div class="menu">
      {manifest.menu.map(
        ({ name, command, parameters = [] }) =>
          command && (
            <form key={command} onSubmit={(event) => run(event, command)}>
              <button>{name}</button>
              {parameters.map((parameter) => (
                <input name={parameter.key} aria-label={parameter.description} defaultValue="1 px" size={6} />
              ))}
            </form>
          ),
      )}
      <button class="apart" disabled={!editor.file.canUndoOnPage} onClick={() => editor.file.undoOnPage()}>
        Undo
      </button>
      <Download editor={editor} />
      <button aria-pressed={isDark} onClick={() => setDark(!isDark)}>
        Dark
      </button>
    </div>
  );
}
