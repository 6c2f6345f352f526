/** Shows notices. Their text holds layer names, which other people may have written, and is only ever set as text. */
import { IconInfo16, IconWarning16 } from "@create-figma-plugin/ui";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { formatCount } from "../shared/job/notes/summary";
import type { Settings } from "../shared/job/protocol/types";
import type { Notice } from "./model/notices";
import { useWindowEvent } from "./use-window-event";

/** A frame can hold thousands of hidden layers, and nobody reads that many names. */
const MOST_LINES = 200;

interface NoticeListProps {
  notices: readonly Notice[];
  onChange(changes: Partial<Settings>): void;
  /** The text of the notice that the pointer or the focus is on, or null once it has left. */
  onPoint?(text: string | null): void;
  onShow?(layerIds: readonly string[]): void;
}

export function NoticeList({ notices, onChange, onPoint, onShow }: NoticeListProps): JSX.Element {
  // A notice that slides under the pointer must not fade the result that the user has asked to see. So only a move
  // points at one, and after a remedy only once the pointer has been away from the notices.
  const isResting = useRef(false);
  function point(text: string): void {
    if (!isResting.current) onPoint?.(text);
  }
  function apply(changes: Partial<Settings>): void {
    isResting.current = true;
    onChange(changes);
  }
  function show(text: string, layerIds: readonly string[]): void {
    onPoint?.(text);
    onShow?.(layerIds);
  }
  useWindowEvent("pointermove", ({ target }) => {
    if (!(target instanceof Element && target.closest(".notices"))) isResting.current = false;
  });

  return (
    <section class="notices" aria-label="Notices" aria-live="polite" tabIndex={notices.length > 0 ? 0 : undefined}>
      {notices.map(({ tone, text, details, layerIds, remedy }, index) => (
        <div
          key={index}
          class={`notice is-${tone}`}
          role={tone === "error" ? "alert" : undefined}
          onPointerMove={() => point(text)}
          onPointerLeave={() => onPoint?.(null)}
        >
          {tone === "info" || tone === "note" ? <IconInfo16 /> : <IconWarning16 />}
          {details ? (
            <details>
              <summary>{text}</summary>
              <Lines lines={details} />
            </details>
          ) : (
            <p>{text}</p>
          )}
          <div class="notice-actions">
            {layerIds && layerIds.length > 0 && (
              <button
                type="button"
                class="link"
                title="Zoom to these layers"
                aria-description={text}
                onFocus={({ currentTarget }) => currentTarget.matches(":focus-visible") && onPoint?.(text)}
                onBlur={() => onPoint?.(null)}
                onClick={() => show(text, layerIds)}
              >
                Show
              </button>
            )}
            {remedy && (
              <button type="button" class="link" onClick={() => apply(remedy.changes)}>
                {remedy.label}
              </button>
            )}
          </div>
        </div>
      ))}
    </section>
  );
}

export function Lines({ lines }: { lines: readonly string[] }): JSX.Element {
  return (
    <ul class="lines">
      {lines.slice(0, MOST_LINES).map((line, index) => (
        <li key={index}>{line}</li>
      ))}
      {lines.length > MOST_LINES && <li>And {formatCount(lines.length - MOST_LINES)} more.</li>}
    </ul>
  );
}
