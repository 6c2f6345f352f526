/** The page's layers, the front one first as in Figma, to select and to lock. */
import type { Editor } from "../editor";

/** A map can have thousands of layers. The rest are reached on the canvas. */
const MOST_ROWS = 200;

export function LayerList({ editor }: { editor: Editor }) {
  const { file } = editor;
  const layers = editor.layers.reverse();
  const selection = new Set(file.selection);
  return (
    <section>
      <h2>Layers</h2>
      <ul>
        {layers.slice(0, MOST_ROWS).map(({ id, name, locked, visible, vectorNetwork }) => (
          <li key={id}>
            <button
              class="entry"
              aria-pressed={selection.has(id)}
              onClick={(event) => editor.choose(id, event.shiftKey)}
            >
              <span>{name}</span>{" "}
              <span class="quiet">
                {vectorNetwork?.vertices.length} points{!visible && ", hidden"}
              </span>
            </button>
            <button
              class="lock quiet"
              aria-label={`${locked ? "Unlock" : "Lock"} ${name}`}
              onClick={() => file.edit(id, { locked: !locked })}
            >
              {locked ? "Unlock" : "Lock"}
            </button>
          </li>
        ))}
        {layers.length > MOST_ROWS && <li class="quiet">And {layers.length - MOST_ROWS} more</li>}
      </ul>
      <div class="buttons">
        <button onClick={() => file.select(layers.map(({ id }) => id))}>Select all</button>
      </div>
    </section>
  );
}
