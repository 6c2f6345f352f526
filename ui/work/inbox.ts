/** Turns the sandbox's messages into the panel's actions. A selection takes slices of work, and later messages wait. */
import type { SandboxMessage } from "../../shared/job/protocol/messages";
import { SelectionGatherer } from "../../shared/job/protocol/selection-messages";
import type { PanelAction } from "../model/panel-state";
import { type PreviewSource, sourceOf } from "../model/source";
import { runInSlices } from "./slices";

export function inbox(dispatch: (action: PanelAction) => void): (message: SandboxMessage) => void {
  const gatherer = new SelectionGatherer();
  let earlier = Promise.resolve();

  async function deliver(message: SandboxMessage): Promise<void> {
    if (message.type !== "layers" && message.type !== "selection") return dispatch(message);
    const selection = gatherer.add(message);
    if (!selection) return dispatch({ type: "reading" });
    const onProgress = (): void => dispatch({ type: "reading" });
    const source = await new Promise<PreviewSource>((onDone, onError) => {
      runInSlices(sourceOf(selection), { onProgress, onDone, onError });
    });
    dispatch({ type: "source", source });
  }

  return (message) => {
    earlier = earlier.then(() => deliver(message)).catch(reportError);
  };
}
