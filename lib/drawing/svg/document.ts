// An SVG file as a tree of elements. No entity or reference leads out of the file.
import { show } from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { library } from "../libraries.ts";

export interface Element {
  /** Without a prefix if it is SVG's. */
  name: string;
  attributes: Record<string, string | undefined>;
  children: Element[];
  parent?: Element;
  previous?: Element;
  text: string;
}

const MAX_SOURCE = 20_000_000;
/** The most elements, both in the file and once every `use` has been replaced by what it refers to. */
export const MAX_ELEMENTS = 100_000;
export const MAX_DEPTH = 200;

const NAMESPACE = "http://www.w3.org/2000/svg";

export function tooLarge(what: string): never {
  throw new DecoSurfError(`svg: ${what}. Simplify the drawing, or save only the part to be stamped.`);
}

/** Illustrator declares names for namespaces and styles in the document type. They are replaced once, not in depth. */
function withEntities(source: string): string {
  const start = source.slice(0, 10_000).search(/<!DOCTYPE[^<>[]*\[/);
  const length = start < 0 ? -1 : source.slice(start).search(/\]\s*>/);
  if (length < 0) return source;
  const declared = source.slice(start, start + length).matchAll(/<!ENTITY\s+([\w.-]+)\s+(?:"([^"]*)"|'([^']*)')/g);
  const values = new Map(Array.from(declared, ([, name, double, single]) => [name, double ?? single]));
  let size = source.length;
  return source.slice(source.indexOf(">", start + length) + 1).replace(/&([\w.-]+);/g, (reference, name) => {
    const value = values.get(name) ?? reference;
    size += value.length;
    return size > MAX_SOURCE ? tooLarge(`its entities come to over ${MAX_SOURCE} characters`) : value;
  });
}

function notSvg(found: string): never {
  throw new DecoSurfError(
    `svg: expected the text of an SVG file, but found ${found}. For a file, use svg(await Deno.readFile(path)).`,
  );
}

/** All the elements in the file's order, so the first is the root. */
export function parseDocument(source: string): Element[] {
  if (source.length > MAX_SOURCE) tooLarge(`the file has ${source.length} characters, and the limit is ${MAX_SOURCE}`);
  if (!source.trimStart().startsWith("<")) notSvg(show(source.slice(0, 100)));
  const elements: Element[] = [];
  const open: Element[] = [];
  const prefixes = new Set<string>();
  const { Parser } = library("saxen");
  const parser = new Parser();
  const malformed = (error: Error, context: () => { line: number }): never => {
    throw new DecoSurfError(
      `svg: the file is damaged or cut short at line ${context().line + 1} (${error.message}). Save it again.`,
    );
  };
  parser.on("error", malformed);
  parser.on("warn", (error: Error, context: () => { line: number }) => {
    if (open.length > 0 || error.message.includes("attribute")) malformed(error, context);
  });
  parser.on("openTag", (tag: string, given: () => Record<string, string>, decode: (text: string) => string) => {
    if (elements.length === MAX_ELEMENTS) tooLarge(`the file has over ${MAX_ELEMENTS} elements`);
    if (open.length === MAX_DEPTH) tooLarge(`its elements nest over ${MAX_DEPTH} deep`);
    const attributes: Element["attributes"] = Object.create(null);
    for (const [name, value] of Object.entries(given())) {
      if (name.startsWith("xmlns:") && value === NAMESPACE) prefixes.add(name.slice("xmlns:".length));
      if (name.endsWith(":href")) attributes.href ??= decode(value);
      else attributes[name] = decode(value);
    }
    const [prefix, local] = tag.split(":");
    const name = local && prefixes.has(prefix) ? local : tag;
    const parent = open.at(-1);
    if (!parent && name !== "svg") notSvg(`an element named ${show(tag)}`);
    if (!parent && elements.length > 0) notSvg("several, one after another");
    const element: Element = { name, attributes, children: [], parent, previous: parent?.children.at(-1), text: "" };
    parent?.children.push(element);
    elements.push(element);
    open.push(element);
  });
  parser.on("closeTag", () => open.pop());
  const addText = (text: string): void => {
    if (open.length > 0) open.at(-1)!.text += text;
  };
  parser.on("text", (text: string, decode: (text: string) => string) => addText(decode(text)));
  parser.on("cdata", addText);
  parser.parse(withEntities(source));
  return elements.length > 0 ? elements : notSvg("no element");
}
