/** The playground: the built plugin and its panel on the simulated host, with a canvas around them. */
import "./playground.css";
import { render } from "preact";
import { Editor } from "./editor";
import { App } from "./views/app";

const [source, html, theme] = await Promise.all(
  ["plugin.js", "ui.html", "theme.css"].map(async (name) => (await fetch(name)).text()),
);

/** Starts with a new file, and forgets any earlier one. */
function start(isEmpty: boolean): void {
  const editor = new Editor({ source, html });
  if (isEmpty) editor.openPage({ name: "Empty", leftOut: [] }, []);
  else editor.openSample("Traced logo");
  editor.launch("open");
  render(null, document.body);
  render(<App editor={editor} theme={theme} />, document.body);
  // For the browser tests, and for trying things from the console.
  Object.assign(window, { editor, start });
}

start(location.search === "?empty");
