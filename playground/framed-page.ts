/**
 * A plugin's page as Figma frames it. The frame starts as a `data:` page, into which Figma writes its own script and
 * styles and then the plugin's HTML. So the doctype comes too late and the page is in quirks mode; it has no origin,
 * no storage and no `navigator.clipboard`. A `srcdoc` frame would hide all of this but the missing origin.
 */

/** The frame's first page. It waits for a message `{ page }`, and writes that over itself. */
export const FRAME_URL = `data:text/html;charset=utf-8,${encodeURIComponent(`<script>
onmessage = ({ source, data }) => {
  if (source !== parent || !data.page) return;
  document.write(data.page);
  document.close();
};
</script>`)}`;

const NO_NETWORK = "default-src 'unsafe-inline' blob: data:";
/** Figma sets the theme's class this many milliseconds after the plugin's script has run. */
const THEME_DELAY_MS = 5;
const FOLLOW_THEME = `addEventListener("message", ({ data }) => {
  if (data.themeClass) setTimeout(() => (document.documentElement.className = data.themeClass), ${THEME_DELAY_MS});
});`;
/** The desktop app runs these editing commands itself, wherever the focus is. */
const DESKTOP_KEYS = `addEventListener("keydown", (event) => {
  const command = { a: "selectAll", z: event.shiftKey ? "redo" : "undo" }[event.key.toLowerCase()];
  if (command && (event.ctrlKey || event.metaKey)) document.execCommand(command);
});`;
/** The playground's own. Left to itself, the browser would open a file that is dropped on the frame, and run it. */
const PASS_DROPS_ON = `addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  parent.postMessage({ droppedFiles: [...event.dataTransfer.files] }, "*");
});`;

/** What to write into the frame. `styles` are Figma's; their colours apply once `{ themeClass }` has been sent. */
export function framedPage(html: string, styles: string): string {
  return (
    `<meta http-equiv="Content-Security-Policy" content="${NO_NETWORK}">` +
    `<script>${FOLLOW_THEME}${DESKTOP_KEYS}${PASS_DROPS_ON}</script><style id="figma-style">${styles}</style>${html}`
  );
}
