/** An SVG file as far as its geometry is concerned, whichever parser read it. */
import { MergeError } from "../../errors";

export const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

export interface SvgElement {
  /** Without a prefix. */
  readonly name: string;
  /** Editors keep notes of their own in other namespaces. */
  readonly isSvg: boolean;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent: SvgElement | null;
  readonly children: readonly SvgElement[];
  /** The content of a style element; empty for any other. */
  readonly text: string;
}

export class SvgTree {
  /** In the file's order. */
  readonly elements: SvgElement[] = [];
  private readonly ids = new Map<string, SvgElement>();

  /** `linksSheet` tells of an xml-stylesheet instruction, which stands outside the root. */
  constructor(
    readonly root: SvgElement,
    readonly linksSheet = false,
  ) {
    const stack = [root];
    for (let element = stack.pop(); element; element = stack.pop()) {
      this.elements.push(element);
      const { id } = element.attributes;
      if (id !== undefined && !this.ids.has(id)) this.ids.set(id, element);
      for (let i = element.children.length - 1; i >= 0; i--) stack.push(element.children[i]);
    }
  }

  private named(fragment: string): SvgElement | undefined {
    try {
      return this.ids.get(fragment) ?? this.ids.get(decodeURIComponent(fragment));
    } catch {
      return undefined;
    }
  }

  /** The element of this file that `href` names. */
  linked({ attributes }: SvgElement): SvgElement | undefined {
    const name = "href" in attributes ? "href" : Object.keys(attributes).find((key) => key.endsWith(":href"));
    const link = attributes[name ?? ""]?.trim();
    return link?.startsWith("#") ? this.named(link.slice(1)) : undefined;
  }

  /** For each `url()` in a value, its element; undefined if that is not in this file. */
  referenced(value: string): (SvgElement | undefined)[] {
    return (value.match(/url\([^)]*\)/gi) ?? []).map((url) =>
      this.named(/\(\s*["']?#([^"')\s]+)/.exec(url)?.[1] ?? ""),
    );
  }

  /** An attribute of a gradient, pattern or filter, which may come from the one that it links to. */
  templated(element: SvgElement, name: string): string | undefined {
    const seen = new Set<SvgElement>();
    for (let at: SvgElement | undefined = element; at && !seen.has(at); at = this.linked(at)) {
      if (name in at.attributes) return at.attributes[name]?.trim();
      seen.add(at);
    }
    return undefined;
  }
}

/** A value in the file that makes no sense. `cause` can follow "as". */
export function unreadable(cause: string): MergeError {
  return new MergeError("invalid-path", cause);
}
