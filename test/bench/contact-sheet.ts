/** A first look at each mode's results: `npm run sheet`, with arguments for one file that needs no browser. */
import { execFileSync } from "node:child_process";
import { ROOT } from "../../scripts/build/files.mjs";
import type { Tables } from "./tables";

const ARGUMENTS = `--sets material --forms flattened --count 20 --views before-points,after-points --cell 480
  --mode clean,fewest-points --options {"tolerance":"auto"} --svg out/contact-sheet.svg`.split(/\s+/);

export function drawContactSheet(): Tables {
  const command = ["--import", "tsx", "scripts/contact-sheet.ts", ...ARGUMENTS];
  execFileSync(process.execPath, command, { cwd: ROOT, stdio: "inherit" });
  return {};
}
