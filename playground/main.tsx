/** The playground: the built plugin and its panel on the simulated host, with a canvas around them. */
import "./playground.css";
import { render } from "preact";
import { Editor } from "./editor";
import { App } from "./views/app";

const [source, html, theme] = await Promise.all(
  ["plugin.js", "ui.html", "theme.css"].map(async (name) => (await fetch(name)).text()),
);
const editor = new Editor({ source, html });
if (location.search === "?empty") editor.openPage({ name: "Empty", leftOut: [] }, []);
else editor.openSample("Traced logo");
editor.launch("open");
render(<App editor={editor} theme={theme} />, document.body);

// For the browser tests, and for trying things from the console.
Object.assign(window, { editor });
