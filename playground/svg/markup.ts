/** Edits elements in the text of an XML file, so that every other byte stays: entities, quotes and line ends too. */
import { SaxesParser } from "saxes";
import type { Tag } from "../../shared/svg/document/rewrite";

/** An element's places in the text. */
export interface ElementSpan {
  readonly start: number;
  /** With its prefix. */
  readonly name: string;
  /** Where each attribute ends. */
  readonly attributes: [name: string, end: number][];
  end: number;
}

export interface MarkupEdit {
  readonly span: ElementSpan;
  readonly old: Tag;
  /** What takes the element's place. The first keeps its content. */
  readonly tags: readonly Tag[];
}

/** In the order of their start tags. */
export function spansIn(text: string): ElementSpan[] {
  const [spans, open]: ElementSpan[][] = [[], []];
  const parser = new SaxesParser();
  // The browser has found the file well-formed. What this parser objects to are the file's own entities.
  parser.on("error", () => {});
  parser.on("opentagstart", ({ name }) => {
    spans.push({ start: text.lastIndexOf("<", parser.position - 1), name, attributes: [], end: text.length });
    open.push(spans.at(-1)!);
  });
  parser.on("attribute", ({ name }) => void open.at(-1)?.attributes.push([name, parser.position]));
  parser.on("closetag", () => void Object.assign(open.pop() ?? {}, { end: parser.position }));
  parser.write(text).close();
  return spans;
}

/** In ASCII, which every encoding holds. */
function escaped(value = ""): string {
  return value.replace(/[&<"']|[^ -~]/gu, (letter) => `&#${letter.codePointAt(0)};`);
}

/** An attribute that replaces another, as `d` does `points`, takes its place. Other new ones come last. */
function editedElement(text: string, { span, old }: MarkupEdit, { name, attributes }: Tag, isFirst: boolean): string {
  const fullName = span.name.replace(/[^:]+$/, name);
  const added = Object.keys(attributes).filter((key) => !(key in old.attributes));
  let [result, done] = [`<${fullName}`, span.start + 1 + span.name.length];
  for (const [key, end] of span.attributes) {
    const [whole, quote] = [text.slice(done, end), text[end - 1]];
    const kept = key in old.attributes && !(key in attributes) ? added.shift() : key;
    const opening = whole.slice(0, whole.indexOf(quote) + 1);
    if (kept === key && attributes[key] === old.attributes[key]) result += whole;
    else if (kept) result += opening.replace(key, kept) + escaped(attributes[kept]) + quote;
    done = end;
  }
  result += added.map((key) => ` ${key}="${escaped(attributes[key])}"`).join("");
  return result + (isFirst ? text.slice(done, span.end).replace(/<\/[^<\s>]+(?=\s*>$)/, `</${fullName}`) : "/>");
}

/** An element that goes takes its line with it, if it stands alone on one. */
export function editMarkup(text: string, edits: readonly MarkupEdit[]): string {
  let [result, done] = ["", 0];
  for (const edit of edits.toSorted((a, b) => a.span.start - b.span.start)) {
    const { span, tags } = edit;
    const before = text.slice(done, span.start);
    result +=
      tags.length === 0 && /[\r\n]/.test(text[span.end] ?? "") ? before.replace(/(\r\n?|\n)[ \t]*$/, "") : before;
    result += tags.map((tag, index) => editedElement(text, edit, tag, index === 0)).join("");
    done = span.end;
  }
  return result + text.slice(done);
}
