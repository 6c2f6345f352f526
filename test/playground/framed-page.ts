/** A plugin's page with what Figma adds to it, the theme's colours and a ban on the network, and the playground's own. */

const NO_NETWORK = "default-src 'unsafe-inline' blob: data:";
const FOLLOW_THEME = `addEventListener("message", ({ data }) => {
  if (data.themeClass) document.documentElement.className = data.themeClass;
});`;
/** Left to itself, the browser would open a file that is dropped on the frame, and run its scripts. */
const PASS_DROPS_ON = `addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  parent.postMessage({ droppedFiles: [...event.dataTransfer.files] }, "*");
});`;

export function framedPage(html: string, theme: string, themeClass: string): string {
  const additions =
    `<meta http-equiv="Content-Security-Policy" content="${NO_NETWORK}">` +
    `<style id="figma-style">${theme}</style><script>${FOLLOW_THEME}${PASS_DROPS_ON}</script>`;
  return html.replace("<html", `<html class="${themeClass}"`).replace("<head>", () => `<head>${additions}`);
}
