/** The sandbox's entry: each command of the manifest, and what runs it. */
import { openPanel } from "./commands/panel";
import { mergeWithLastSettings, mergeWithTolerance, suggestTolerances } from "./commands/quick-merge";
import { describeError, toast } from "./words";

/** Long enough to read a full toast twice. Without a timeout, an error is reported to stay until it is closed. */
const ERROR_TOAST_MS = 10_000;

function run({ command, parameters }: RunEvent): Promise<void> {
  if (command === "merge") return mergeWithLastSettings();
  if (command === "merge-with-tolerance") return mergeWithTolerance(String(parameters?.tolerance ?? ""));
  return openPanel();
}

figma.parameters.on("input", ({ query, result }) => suggestTolerances(query, result));
figma.on("run", (event) => {
  run(event).catch((error) => {
    figma.notify(toast(describeError(error)), { error: true, timeout: ERROR_TOAST_MS });
    figma.closePlugin();
  });
});
