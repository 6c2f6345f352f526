/** A plugin's page with what Figma adds to it: the theme's colours, which follow a message, and a ban on the network. */

const NO_NETWORK = "default-src 'unsafe-inline' blob: data:";
const FOLLOW_THEME = `addEventListener("message", ({ data }) => {
  if (data.themeClass) document.documentElement.className = data.themeClass;
});`;

export function framedPage(html: string, theme: string, themeClass: string): string {
  const additions =
    `<meta http-equiv="Content-Security-Policy" content="${NO_NETWORK}">` +
    `<style id="figma-style">${theme}</style><script>${FOLLOW_THEME}</script>`;
  return html.replace("<html", `<html class="${themeClass}"`).replace("<head>", () => `<head>${additions}`);
}
