/**
 * The CSS cascade of an SVG file, with css-tree for the syntax and css-select for matching. A rule that holds only
 * sometimes, under a media query or on hover, adds to the values that a property may have. Linked sheets are not read.
 */
import Specificity from "@bramus/specificity";
import { compile, type Options } from "css-select";
import type { CssNode, Declaration, List, Selector } from "css-tree";
import generate from "css-tree/generator";
import parse from "css-tree/parser";
import type { SvgElement, SvgTree } from "./tree";

interface Setting {
  readonly value: string;
  readonly isImportant: boolean;
  readonly isCertain: boolean;
  readonly isInline: boolean;
}

interface Rule {
  /** An id or a class that the element or one around it must have, with its # or dot. Empty if there is none. */
  readonly key: string;
  readonly specificity: Specificity;
  readonly selector: string;
  readonly matches: (element: SvgElement) => boolean;
  readonly declarations: readonly Declaration[];
  readonly isCertain: boolean;
}

const PARSING = { parseValue: false, parseAtrulePrelude: false, parseCustomProperty: false };
const SHORTHANDS = new Map([
  ["marker", ["marker-start", "marker-mid", "marker-end"]],
  ["mask-image", ["mask"]],
  ["animation-name", ["animation"]],
  ["offset", ["offset-path"]],
]);
/** States that come and go. */
const STATES = /:(hover|active|focus(-within|-visible)?|target|visited|link|any-link|checked)(?![\w-])/gi;

const ADAPTER: NonNullable<Options<SvgElement, SvgElement>["adapter"]> = {
  isTag: (node): node is SvgElement => Boolean(node),
  getAttributeValue: ({ attributes }, name) => attributes[name],
  hasAttrib: ({ attributes }, name) => name in attributes,
  getChildren: ({ children }) => children as SvgElement[],
  getSiblings: (node) => (node.parent?.children as SvgElement[] | undefined) ?? [node],
  getName: ({ name }) => name,
  getParent: ({ parent }) => parent,
  getText: ({ text }) => text,
  removeSubsets: (nodes) => nodes,
};

function declarationsIn(children: List<CssNode>): Declaration[] {
  return children.toArray().filter((node): node is Declaration => node.type === "Declaration");
}

function declarationsOf(text: string): Declaration[] {
  const list = parse(text, { ...PARSING, context: "declarationList" });
  return list.type === "DeclarationList" ? declarationsIn(list.children) : [];
}

function keyOf({ children }: Selector): string {
  for (const part of children.toArray().reverse()) {
    if (part.type === "Combinator" && part.name !== " " && part.name !== ">") break;
    if ((part.type === "IdSelector" || part.type === "ClassSelector") && !part.name.includes("\\"))
      return generate(part);
  }
  return "";
}

/** Without a selector, or with one that cannot be matched here or that negates a state, a rule may match anything. */
function ruleFor(declarations: Declaration[], node?: Selector, isCertain = false): Rule {
  const selector = node ? generate(node) : "*";
  const specificity = node ? Specificity.calculateForAST(node) : new Specificity({ a: Infinity, b: 0, c: 0 });
  const stateless = selector.replace(STATES, ":is(*)");
  const unknown = { key: "", specificity, selector, matches: () => true, declarations, isCertain: false };
  if (!node || (stateless !== selector && /:not\(/i.test(selector))) return unknown;
  try {
    const matches = compile<SvgElement, SvgElement>(stateless, { adapter: ADAPTER, xmlMode: true });
    return { ...unknown, key: keyOf(node), matches, isCertain: isCertain && stateless === selector };
  } catch {
    return unknown;
  }
}

function addRules(children: List<CssNode>, isCertain: boolean, isNested: boolean, rules: Rule[]): void {
  for (const node of children.toArray()) {
    if (node.type === "Atrule" && node.block && !/keyframes$|^font-face$/i.test(node.name)) {
      if (isNested) rules.push(ruleFor(declarationsIn(node.block.children)));
      addRules(node.block.children, false, isNested, rules);
    } else if (node.type === "Rule") {
      const declarations = declarationsIn(node.block.children);
      if (isNested || node.prelude.type === "Raw") rules.push(ruleFor(declarations));
      else node.prelude.children.forEach((each) => rules.push(ruleFor(declarations, each as Selector, isCertain)));
      addRules(node.block.children, false, true, rules);
    } else if (node.type === "Raw" && node.value.includes("{")) {
      // The parser leaves a nested rule that does not start with & unread.
      rules.push(ruleFor(declarationsOf(node.value.slice(node.value.indexOf("{") + 1).replace(/[{}]/g, ";"))));
    }
  }
}

export class Cascade {
  /** From the weakest. */
  private readonly rules: Rule[] = [];
  /** The indices of the rules, by their keys. */
  private readonly keyed = new Map<string, number[]>();
  private readonly inline = new Map<string | undefined, Declaration[]>();
  private readonly settings = new Map<SvgElement, Map<string, Setting[]>>();

  constructor(tree: SvgTree) {
    // These come first, since each call of the parser takes time for the longest text that it has seen.
    for (const { style } of tree.elements.map(({ attributes }) => attributes))
      if (style && !this.inline.has(style)) this.inline.set(style, declarationsOf(style));
    for (const { name, text, attributes } of tree.elements) {
      const sheet = name === "style" && parse(text, PARSING);
      if (sheet && sheet.type === "StyleSheet")
        addRules(sheet.children, (attributes.media ?? "all") === "all", false, this.rules);
    }
    this.rules.sort((a, b) => Specificity.compare(a.specificity, b.specificity) || 0);
    for (const [index, { key }] of this.rules.entries())
      if (!this.keyed.get(key)?.push(index)) this.keyed.set(key, [index]);
  }

  hasSelector(pattern: RegExp): boolean {
    return this.rules.some(({ selector }) => pattern.test(selector));
  }

  private rulesFor(element: SvgElement): Rule[] {
    const keys = new Set([""]);
    for (let at: SvgElement | null = element; at && this.rules.length > 0; at = at.parent) {
      keys.add(`#${at.attributes.id}`);
      for (const name of at.attributes.class?.split(/\s+/) ?? []) keys.add(`.${name}`);
    }
    const indices = ([] as number[]).concat(...Array.from(keys, (key) => this.keyed.get(key) ?? []));
    return indices
      .sort((a, b) => a - b)
      .map((index) => this.rules[index])
      .filter(({ matches }) => matches(element));
  }

  /** By property, from the strongest. */
  private settingsOf(element: SvgElement): Map<string, Setting[]> {
    const known = this.settings.get(element);
    if (known) return known;
    const settings = new Map<string, Setting[]>();
    const inline = { declarations: this.inline.get(element.attributes.style) ?? [], isCertain: true };
    for (const block of [...this.rulesFor(element), inline]) {
      for (const { property, value, important } of block.declarations) {
        const text = value.type === "Raw" ? value.value.replace(/\/\*[^]*?\*\//g, "").trim() : "";
        const name = property.toLowerCase().replace(/^-webkit-/, "");
        const setting = {
          value: text,
          isImportant: Boolean(important),
          isCertain: block.isCertain,
          isInline: block === inline,
        };
        for (const longhand of text ? (SHORTHANDS.get(name) ?? [name]) : []) {
          const list = [setting, ...(settings.get(longhand) ?? [])];
          list.sort((a, b) => Number(b.isImportant) - Number(a.isImportant));
          settings.set(longhand, list);
        }
      }
    }
    this.settings.set(element, settings);
    return settings;
  }

  /** Whether a rule of a style sheet may set one of these properties on the element. */
  isSetBySheet(element: SvgElement, properties: RegExp): boolean {
    return [...this.settingsOf(element)].some(
      ([name, all]) => properties.test(name) && all.some(({ isInline }) => !isInline),
    );
  }

  /** The values that a property may have on an element, the resting one last. `otherwise` holds where nothing sets it. */
  valuesOf(
    element: SvgElement,
    property: string,
    otherwise: readonly string[],
    hasAttribute = true,
    isKnown: (value: string) => boolean = () => true,
  ): readonly string[] {
    const settings = this.settingsOf(element).get(property);
    const attribute = hasAttribute ? element.attributes[property] : undefined;
    if (!settings && attribute === undefined) return otherwise;
    const values = new Set<string>();
    for (const { value, isCertain } of [...(settings ?? []), { value: attribute?.trim(), isCertain: true }]) {
      const isInherited = !value || /^(inherit|unset|revert)$/i.test(value);
      for (const each of isInherited ? otherwise : [value]) {
        values.delete(each);
        values.add(each);
      }
      if (isCertain && (isInherited || isKnown(value))) return [...values];
    }
    return [...values, ...otherwise];
  }
}
