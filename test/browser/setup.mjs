/** Runs once before the browser tests, so that files which run side by side do not each fetch a browser. */
import { findOrFetchBrowser } from "../../scripts/browser.mjs";
import { servePlayground } from "../../playground/server.mjs";

export default async function setup(project) {
  await findOrFetchBrowser();
  const playground = await servePlayground();
  project.provide("playgroundUrl", playground.url);
  return playground.close;
}
