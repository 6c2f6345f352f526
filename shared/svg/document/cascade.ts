/**
 * The CSS cascade of an SVG file, with css-tree for the syntax and css-select for matching. A rule that holds only
 * sometimes, under a media query or on hover, adds to the values that a property may have. Linked sheets are not read.
 */
import { compile, type Options } from "css-select";
import type { CssNode, Declaration, List } from "css-tree";
import parse from "css-tree/parser";
import type { SvgElement, SvgTree } from "./tree";

interface Setting {
  readonly value: string;
  readonly isImportant: boolean;
  readonly isCertain: boolean;
}

interface Rule {
  readonly selector: string;
  readonly matches: (element: SvgElement) => boolean;
  readonly declarations: readonly Declaration[];
  readonly isCertain: boolean;
}

const PARSING = { parseValue: false, parseAtrulePrelude: false, parseRulePrelude: false, parseCustomProperty: false };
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

function specificity(selector: string): number {
  const count = (pattern: RegExp): number => selector.match(pattern)?.length ?? 0;
  return 1e6 * count(/#/g) + 1e3 * count(/[.[:]/g) + count(/(?:^|[\s>+~])[a-z]/gi);
}

function declarationsIn(children: List<CssNode>): Declaration[] {
  return children.toArray().filter((node): node is Declaration => node.type === "Declaration");
}

/** A selector that cannot be matched here may match anything, and so may one that negates a state. */
function ruleFor(selector: string, declarations: Declaration[], isCertain: boolean): Rule {
  const stateless = selector.replace(STATES, ":is(*)");
  const unknown = { selector, matches: () => true, declarations, isCertain: false };
  if (stateless !== selector && /:not\(/i.test(selector)) return unknown;
  try {
    const matches = compile<SvgElement, SvgElement>(stateless, { adapter: ADAPTER, xmlMode: true });
    return { selector, matches, declarations, isCertain: isCertain && stateless === selector };
  } catch {
    return unknown;
  }
}

function addRules(children: List<CssNode>, isCertain: boolean, isNested: boolean, rules: Rule[]): void {
  for (const node of children.toArray()) {
    if (node.type === "Atrule" && node.block && !/keyframes$|^font-face$/i.test(node.name)) {
      if (isNested) rules.push(ruleFor("*", declarationsIn(node.block.children), false));
      addRules(node.block.children, false, isNested, rules);
    } else if (node.type === "Rule" && node.prelude.type === "Raw") {
      const selectors = isNested ? ["*"] : node.prelude.value.replace(/\/\*[^]*?\*\//g, "").split(/,(?![^([]*[)\]])/);
      const declarations = declarationsIn(node.block.children);
      for (const selector of selectors) rules.push(ruleFor(selector.trim(), declarations, isCertain));
      addRules(node.block.children, false, true, rules);
    } else if (node.type === "Raw" && node.value.includes("{")) {
      // The parser leaves a nested rule that does not start with & unread.
      const inner = parse(node.value.slice(node.value.indexOf("{") + 1).replace(/[{}]/g, ";"), {
        ...PARSING,
        context: "declarationList",
      });
      if (inner.type === "DeclarationList") rules.push(ruleFor("*", declarationsIn(inner.children), false));
    }
  }
}

export class Cascade {
  /** From the weakest. */
  private readonly rules: Rule[];
  private readonly settings = new Map<SvgElement, Map<string, Setting[]>>();

  constructor(tree: SvgTree) {
    const rules: Rule[] = [];
    for (const { name, text, attributes } of tree.elements) {
      const sheet = name === "style" && parse(text, PARSING);
      if (sheet && sheet.type === "StyleSheet")
        addRules(sheet.children, (attributes.media ?? "all") === "all", false, rules);
    }
    this.rules = rules.sort((a, b) => specificity(a.selector) - specificity(b.selector));
  }

  hasSelector(pattern: RegExp): boolean {
    return this.rules.some(({ selector }) => pattern.test(selector));
  }

  /** By property, from the strongest. */
  private settingsOf(element: SvgElement): Map<string, Setting[]> {
    const known = this.settings.get(element);
    if (known) return known;
    const settings = new Map<string, Setting[]>();
    const { style } = element.attributes;
    const inline = style && parse(style, { ...PARSING, context: "declarationList" });
    const blocks: Pick<Rule, "declarations" | "isCertain">[] = this.rules.filter(({ matches }) => matches(element));
    if (inline && inline.type === "DeclarationList")
      blocks.push({ declarations: declarationsIn(inline.children), isCertain: true });
    for (const { declarations, isCertain } of blocks) {
      for (const { property, value, important } of declarations) {
        const text = value.type === "Raw" ? value.value.replace(/\/\*[^]*?\*\//g, "").trim() : "";
        const name = property.toLowerCase().replace(/^-webkit-/, "");
        const setting = { value: text, isImportant: Boolean(important), isCertain };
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

  /** The value that a property has while no rule of a state or a medium holds. An invalid declaration is ignored. */
  restingValueOf(element: SvgElement, property: string, isValid: (value: string) => boolean): string | undefined {
    const setting = this.settingsOf(element)
      .get(property)
      ?.find(({ value, isCertain }) => isCertain && isValid(value));
    return setting?.value ?? element.attributes[property]?.trim();
  }

  /** The values that a property may have on an element. `otherwise` holds where nothing sets it. */
  valuesOf(
    element: SvgElement,
    property: string,
    otherwise: readonly string[],
    hasAttribute = true,
  ): readonly string[] {
    const settings = this.settingsOf(element).get(property);
    const attribute = hasAttribute ? element.attributes[property] : undefined;
    if (!settings && attribute === undefined) return otherwise;
    const values = new Set<string>();
    for (const { value, isCertain } of [...(settings ?? []), { value: attribute?.trim(), isCertain: true }]) {
      for (const each of !value || /^(inherit|unset|revert)$/i.test(value) ? otherwise : [value]) values.add(each);
      if (isCertain) break;
    }
    return [...values];
  }
}
