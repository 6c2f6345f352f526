/** Draws the icon and the cover for the plugin's page in Figma's Community, from art of our own. */
import { SAMPLES } from "../../playground/samples";
import { arrow, art, merged, words, writePng } from "./drawing";

const BLUE = "#007be5";

/** One curve, with a point on its extreme and level handles. */
const ICON = `<g fill="none" stroke="white" stroke-linecap="round">
  <path d="M24 98C24 64 38 40 64 40S104 64 104 98" stroke-width="8"/>
  <path d="M22 40H106" stroke-width="3"/>
  <path d="M22 40h.01M106 40h.01" stroke-width="12"/>
  <circle cx="64" cy="40" r="9" fill="${BLUE}" stroke-width="6"/>
</g>`;
writePng("release/icon.png", 128, 128, ICON, BLUE);

const [{ network: before }] = SAMPLES["Flattened part"]();
const halves = [before, merged(before)].map((network, side) => {
  const x = 520 + 880 * side;
  return art(network, x, 630, 640, 2.8) + words(`${network.vertices.length} points`, x, 970, 48);
});
const title =
  words("Bezier Merge", 960, 190, 120, "700-normal") + words("Clean paths from too many points", 960, 275, 52);
writePng("release/cover.png", 1920, 1080, title + halves.join("") + arrow(960, 630, 44));
