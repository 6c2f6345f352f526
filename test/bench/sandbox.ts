/** How long the sandbox holds Figma's main thread at a stretch, in QuickJS, from launch until a merge is written. */
import type { HostDocument } from "../../playground/host";
import { sampled, together } from "../plugin/drivers/art";
import { newFile, Session } from "../plugin/drivers/session";
import { IS_SAMPLE } from "./sample";
import type { Row, Tables } from "./tables";

/** A scribble whose wiggles are some twenty segments long. */
const scribble = (t: number) => ({ x: t + 9 * Math.sin(t / 7), y: 40 * Math.sin(t / 23) + 6 * Math.sin(t / 5) });

function smallLayers(file: HostDocument, spacing: number): string[] {
  return Array.from({ length: 500 }, (_, i) =>
    file.add({ network: sampled(scribble, spacing * i, spacing * i + 12, 8) }),
  );
}

const SELECTIONS: Record<string, (file: HostDocument) => string[]> = {
  "3,000-segment layer": (file) => [file.add({ network: sampled(scribble, 0, 4500, 3000) })],
  "3,000 loose segments in a layer": (file) => {
    const segments = Array.from({ length: 3000 }, (_, i) => sampled(scribble, 1.5 * i, 1.5 * i + 1.5, 1));
    return [file.add({ network: together(...segments) })];
  },
  "500 small layers": (file) => smallLayers(file, 20),
  "500 small layers that touch": (file) => smallLayers(file, 12),
};

const COMMAND = { command: "merge-with-tolerance", parameters: { tolerance: "0.5" } };
const WAYS = {
  Panel: { command: "open" },
  "Command, hidden window": COMMAND,
  "Command, no window": { ...COMMAND, windowWorks: false },
};

/** Each task of the host's clock is one unbroken stretch. The time inside the simulated host is not the plugin's. */
async function measure(select: (file: HostDocument) => string[], way: keyof typeof WAYS) {
  const file = newFile();
  file.select(select(file));
  const session = await Session.launch(file, { ...WAYS[way], compilesAnew: true });
  const { time } = session.sandbox;
  const stretches: number[] = [];
  async function runTasks(): Promise<void> {
    for (let before = time.total - time.inHost; await session.clock.step(); before = time.total - time.inHost) {
      stretches.push(time.total - time.inHost - before);
    }
  }
  await runTasks();
  if (way === "Panel") session.send(session.preview({ mode: "clean" }));
  await runTasks();
  if (!session.toast?.includes("→")) throw new Error(`The benchmark did not merge: ${session.toast}`);
  const [loading, ...work] = stretches;
  return { loading, longest: Math.max(...work) };
}

export async function benchSandbox(): Promise<Tables> {
  // V8 compiles QuickJS itself on first use. In Figma that is done before any plugin runs.
  await measure((file) => [file.add({ network: sampled(scribble, 0, 450, 300) })], "Command, no window");
  const rows: Row[] = [];
  for (const [Selection, select] of Object.entries(SELECTIONS).slice(0, IS_SAMPLE ? 1 : undefined)) {
    const row: Row = { Selection };
    const loadings: number[] = [];
    for (const way of Object.keys(WAYS) as (keyof typeof WAYS)[]) {
      const { loading, longest } = await measure(select, way);
      row[way] = Math.round(longest);
      loadings.push(loading);
    }
    rows.push({ ...row, "Loading the script": Math.round(Math.max(...loadings)) });
  }
  return { sandbox: rows };
}
