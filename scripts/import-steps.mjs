/** How to load the plugin into Figma, for `npm start` to print and for the release to carry. */

/** @param {string} manifest */
export function importSteps(manifest) {
  return `To use it in Figma's desktop app:
  1. Open a design file, and choose Plugins > Development > Import plugin from manifest...
  2. Pick ${manifest}
  3. Select a path, and choose Plugins > Development > Bezier Merge > Open Bezier Merge.`;
}
