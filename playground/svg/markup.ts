/**
 * Finds the elements in the text of a well-formed XML file, and edits them there, so that every other byte stays.
 * A parser would not do: it gives no places, and forgets entities, quotes and line ends.
 */
import type { Edit } from "../../shared/svg/document/edit";

/** Places in the text. An empty element ends with its start tag. */
export interface TextRange {
  readonly start: number;
  readonly startTagEnd: number;
  endTagStart: number;
  end: number;
}

/** Comments, CDATA, instructions, declarations (a DOCTYPE up to its subset), end tags and start tags. */
const MARKUP =
  /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>|<!(?:"[^"]*"|'[^']*'|[^>["'])*[>[]|<(?:"[^"]*"|'[^']*'|[^>"']+)*>/g;
const ATTRIBUTE = /([ \t\r\n]+)([^ \t\r\n=]+)([ \t\r\n]*=[ \t\r\n]*)("[^"]*"|'[^']*')/g;
const LOCAL_NAME = /^(<\/?(?:[^\s:>]+:)?)[^\s/>]+/;

/** In the order of their start tags. */
export function spansIn(text: string): TextRange[] {
  const spans: TextRange[] = [];
  const open: TextRange[] = [];
  for (const { 0: tag, index } of text.matchAll(MARKUP)) {
    const end = index + tag.length;
    if (tag[1] === "/") Object.assign(open.pop() ?? {}, { endTagStart: index, end });
    else if (tag[1] !== "!" && tag[1] !== "?") {
      spans.push({ start: index, startTagEnd: end, endTagStart: end, end });
      if (!tag.endsWith("/>")) open.push(spans[spans.length - 1]);
    }
  }
  return spans;
}

function editedTag(tag: string, { name, attribute, value, replaced }: Edit): string {
  let isWritten = false;
  return tag.replace(LOCAL_NAME, `$1${name}`).replace(ATTRIBUTE, (whole, gap, key: string, equals, old: string) => {
    if (!replaced.includes(key)) return key === attribute ? "" : whole;
    const written = isWritten ? "" : `${gap}${attribute}${equals}${old[0]}${value}${old[0]}`;
    isWritten = true;
    return written;
  });
}

/** Null removes an element, with its line if it stands alone on one. */
export function editMarkup(text: string, edits: ReadonlyMap<TextRange, Edit | null>): string {
  let [result, done] = ["", 0];
  for (const [{ start, startTagEnd, endTagStart, end }, edit] of [...edits].sort(([a], [b]) => a.start - b.start)) {
    const before = text.slice(done, start);
    if (edit) {
      result += before + editedTag(text.slice(start, startTagEnd), edit) + text.slice(startTagEnd, endTagStart);
      result += text.slice(endTagStart, end).replace(LOCAL_NAME, `$1${edit.name}`);
    } else {
      result += /[\r\n]/.test(text[end] ?? "") ? before.replace(/(\r\n?|\n)[ \t]*$/, "") : before;
    }
    done = end;
  }
  return result + text.slice(done);
}
