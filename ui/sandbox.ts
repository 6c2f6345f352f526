/** The window's line to the sandbox. */
import type { SandboxMessage, WindowMessage } from "../shared/job/protocol/messages";

export function send(message: WindowMessage): void {
  parent.postMessage({ pluginMessage: message }, "*");
}

/** Returns the function that stops listening. */
export function listen(listener: (message: SandboxMessage) => void): () => void {
  function onMessage({ data }: MessageEvent<{ pluginMessage?: SandboxMessage } | null>): void {
    if (data?.pluginMessage) listener(data.pluginMessage);
  }
  addEventListener("message", onMessage);
  return () => removeEventListener("message", onMessage);
}
