/** The plugin's latest toast, with its button. */
import type { Toast } from "../host";

export function ToastView({ toast }: { toast: Toast | null }) {
  return (
    <div class="toasts" role="status">
      {toast && !toast.cancelled && (
        <p class={toast.error ? "toast is-error" : "toast"}>
          {toast.message}
          {toast.button && <button onClick={toast.button.action}>{toast.button.text}</button>}
        </p>
      )}
    </div>
  );
}
