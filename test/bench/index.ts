/** `npm run bench` runs every part; `npm run bench -- peers large` only those named. */
import { benchLargeInputs, benchMergeSegments, benchQuickJs } from "./growth";
import { benchPanel } from "./panel";
import { benchPeers } from "./peers";
import { benchSandbox } from "./sandbox";

const PARTS: Record<string, () => unknown> = {
  peers: benchPeers,
  segments: benchMergeSegments,
  large: benchLargeInputs,
  quickjs: benchQuickJs,
  sandbox: benchSandbox,
  panel: benchPanel,
};

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !(name in PARTS));
if (unknown) {
  console.error(`The benchmark has no part "${unknown}". Choose from: ${Object.keys(PARTS).join(", ")}.`);
  process.exit(1);
}
for (const name of wanted.length > 0 ? wanted : Object.keys(PARTS)) await PARTS[name]();
