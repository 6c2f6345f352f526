/** Says how to load the built plugin into Figma, and serves the playground for trying it without. */
import { join } from "node:path";
import { servePlayground } from "../playground/server.mjs";
import { ROOT } from "./build/files.mjs";
import { importSteps } from "./import-steps.mjs";

const USUAL_PORT = 5173;
const ANY_FREE_PORT = 0;

/** @param {string | undefined} chosen */
async function serve(chosen) {
  if (!chosen) return servePlayground(USUAL_PORT).catch(() => servePlayground(ANY_FREE_PORT));
  if (!/^\d+$/.test(chosen) || Number(chosen) > 65535)
    throw new Error(`PORT is "${chosen}". Set it to a number up to 65535.`);
  return servePlayground(Number(chosen));
}

try {
  const { url } = await serve(process.env.PORT);
  console.log(`\nBezier Merge is built.\n\n${importSteps(join(ROOT, "manifest.json"))}\n`);
  console.log(`To try it without Figma, open ${url}\nCtrl+C stops the playground.`);
} catch (error) {
  const { code, message } = /** @type {NodeJS.ErrnoException} */ (error);
  const reason = code === "EADDRINUSE" ? `Port ${process.env.PORT} is in use. Set PORT to another.` : message;
  console.error(`The playground did not start. ${reason}`);
  process.exitCode = 1;
}
