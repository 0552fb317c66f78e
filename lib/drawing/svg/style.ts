// The cascade: an element's properties from its attributes, the style sheets, its own style and its parent.
import { appendTo } from "../../base/maps.ts";
import { library } from "../libraries.ts";
import { type Element, tooLarge } from "./document.ts";

export type Style = Readonly<Record<string, string | undefined>>;

/** The parts of css-tree's nodes that are read here. */
interface CssNode {
  type: string;
  name: string & { name: string };
  children: CssNode[];
  prelude: CssNode;
  block: CssNode;
  property: string;
  important: boolean;
  matcher: string | null;
  value: { value?: string; name?: string };
}

interface Rule {
  selector: CssNode[];
  specificity: number;
  order: number;
  declarations: CssNode[];
}

const INHERITED = new Set(
  ("color fill fill-opacity fill-rule clip-rule stroke stroke-width stroke-opacity stroke-linecap stroke-linejoin " +
    "stroke-miterlimit stroke-dasharray stroke-dashoffset paint-order visibility font-size marker marker-start " +
    "marker-mid marker-end").split(" "),
);
const NOT_INHERITED = new Set(
  ("display opacity overflow clip-path mask filter mix-blend-mode vector-effect stop-color stop-opacity transform " +
    "transform-origin transform-box").split(" "),
);
const MAX_SHEET = 1_000_000;
const MAX_MATCHING = 20_000_000;
const WEIGHTS: Record<string, number> = { IdSelector: 1e6, ClassSelector: 1e3, AttributeSelector: 1e3 };

const isInherited = (name: string): boolean => INHERITED.has(name) || name.startsWith("--");

function parsed(text: string, context: string): CssNode[] {
  if (text.length > MAX_SHEET) tooLarge(`a style has over ${MAX_SHEET} characters`);
  const parseCss = library("css-tree/parser").default;
  return parseCss(text, { context, parseValue: false, parseAtrulePrelude: false, list: false }).children;
}

const classesOf = ({ attributes }: Element): string[] => attributes.class?.split(/\s+/) ?? [];

/** The test of one part of a selector, if it is of a sort that is understood. */
function testOf({ type, name, matcher, value }: CssNode): ((element: Element) => boolean) | undefined {
  if (type === "TypeSelector") return (element) => name === "*" || element.name === name;
  if (type === "IdSelector") return ({ attributes }) => attributes.id === name;
  if (type === "ClassSelector") return (element) => classesOf(element).includes(name);
  if (type === "AttributeSelector" && !matcher) return ({ attributes }) => name.name in attributes;
  if (type === "AttributeSelector" && matcher === "=") {
    return ({ attributes }) => attributes[name.name] === (value.value ?? value.name);
  }
  if (type !== "PseudoClassSelector") return undefined;
  if (name === "root") return ({ parent }) => !parent;
  if (name === "first-child") return ({ previous }) => !previous;
  if (name === "last-child") return (element) => element.parent?.children.at(-1) === element;
  if (["hover", "focus", "active"].includes(name)) return () => false;
}

export class Cascade {
  /** By a class or an id that an element must have to match them, or else under "". */
  readonly #rules = new Map<string, Rule[]>();
  readonly #declared = new Map<Element, Style>();
  #work = 0;

  constructor(elements: Element[], readonly warn: (warning: string) => void) {
    const sheets = elements.filter(({ name }) => name === "style").map(({ text }) => text);
    parsed(sheets.join("\n"), "stylesheet").forEach((node, order) => {
      if (node.type === "Rule") this.#add(node, order);
      else if (node.type === "Atrule" && !["font-face", "charset", "namespace"].includes(node.name)) {
        warn(`A style sheet's @${node.name.slice(0, 30)} rule is left out.`);
      }
    });
  }

  #add({ prelude, block }: CssNode, order: number): void {
    for (const { children: selector } of prelude.children ?? []) {
      if (selector.length > 100 || !selector.every((part) => part.type === "Combinator" || testOf(part))) {
        this.warn("A style rule is left out, as its selector is not understood.");
        continue;
      }
      const weights = selector.map(({ type, name }) =>
        type === "Combinator" || name === "*" ? 0 : type === "TypeSelector" ? 1 : WEIGHTS[type] ?? 1e3
      );
      const last = selector.at(-1)!;
      const key = ["IdSelector", "ClassSelector"].includes(last.type) ? last.name : "";
      const specificity = weights.reduce((sum, weight) => sum + weight);
      appendTo(this.#rules, key, { selector, specificity, order, declarations: block.children });
    }
  }

  #spend(work: number): void {
    this.#work += work;
    if (this.#work > MAX_MATCHING) tooLarge("its style sheets have too many rules for so many elements");
  }

  /** Whether an element matches the selector's parts up to `last`. */
  #matches(element: Element, selector: CssNode[], last: number): boolean {
    if (last < 0) return true;
    this.#spend(1);
    const part = selector[last];
    if (part.type !== "Combinator") return testOf(part)!(element) && this.#matches(element, selector, last - 1);
    const link = "+~".includes(part.name) ? "previous" : "parent";
    for (let other = element[link]; other; other = other[link]) {
      if (this.#matches(other, selector, last - 1)) return true;
      if ("+>".includes(part.name)) break;
    }
    return false;
  }

  #declaredFor(element: Element): Style {
    const { attributes } = element;
    const rules = [...new Set(["", attributes.id ?? "", ...classesOf(element)])]
      .flatMap((key) => this.#rules.get(key) ?? [])
      .filter(({ selector }) => this.#matches(element, selector, selector.length - 1))
      .sort((a, b) => a.specificity - b.specificity || a.order - b.order);
    const own = attributes.style ? parsed(attributes.style, "declarationList") : [];
    const declarations = [...rules.flatMap((rule) => rule.declarations), ...own]
      .filter(({ type }) => type === "Declaration")
      .sort((a, b) => +!!a.important - +!!b.important)
      .map(({ property, value }) => [property.replace(/^\w.*/, (name) => name.toLowerCase()), value.value!]);
    this.#spend(declarations.length);
    return Object.fromEntries(
      [...Object.entries(attributes) as string[][], ...declarations]
        .filter(([name]) => isInherited(name) || NOT_INHERITED.has(name))
        .map(([name, value]) => [name, value.replace(/\/\*[^]*?(\*\/|$)/g, "").trim()])
        .filter(([, value]) => value !== ""),
    );
  }

  /** An element's properties, beneath a parent that has these. By default that is its parent in the file. */
  styleOf(element: Element, parent: Style = element.parent ? this.styleOf(element.parent) : {}): Style {
    if (!this.#declared.has(element)) this.#declared.set(element, this.#declaredFor(element));
    const declared = this.#declared.get(element)!;
    const style = Object.fromEntries(Object.entries(parent).filter(([name]) => isInherited(name)));
    for (const [name, written] of Object.entries(declared)) {
      const [, variable, fallback] = written!.match(/^var\(\s*(--[\w-]+)\s*(?:,(.*))?\)$/s) ?? [];
      const value = variable ? declared[variable] ?? parent[variable] ?? fallback?.trim() ?? "unset" : written!;
      if (value === "inherit" || name === "color" && /^currentcolor$/i.test(value)) style[name] = parent[name];
      else if (value !== "unset") style[name] = value === "initial" ? undefined : value;
    }
    this.#spend(Object.keys(style).length);
    return style;
  }
}
