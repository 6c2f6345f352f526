/** The sandbox's line to its window. */
import type { SandboxMessage, WindowMessage } from "../shared/job/protocol/messages";

export function send(message: SandboxMessage): void {
  figma.ui.postMessage(message);
}

/** Returns the function that stops listening. */
export function listen(listener: (message: WindowMessage) => void): () => void {
  const onMessage = (message: WindowMessage | null): void => {
    if (typeof message?.type === "string") listener(message);
  };
  figma.ui.on("message", onMessage);
  return () => figma.ui.off("message", onMessage);
}
