// The reference as Markdown.
import type { Declaration } from "./declarations.ts";

/** The sections in their order, and the files whose exports each one takes. */
const SECTIONS: [title: string, files: RegExp][] = [
  ["Loading", /^lib\/api\/load/],
  ["Designs", /^lib\/(api\/design|pattern\/pattern)/],
  ["Regions and selecting", /^lib\/(pattern\/regions\/(region|selection)|features\/)/],
  ["Seeds", /^lib\/pattern\/seeds\//],
  ["Fields and flows", /^lib\/pattern\/(fields\/|arguments\/heading)/],
  ["Values that vary", /^lib\/pattern\/arguments\//],
  ["Colour", /^(lib\/pattern\/(paints\/|regions\/material)|data\/palettes)/],
  ["Drawings", /^(lib\/drawing\/|lib\/pattern\/placements\/|data\/motifs)/],
  ["Macros", /^lib\/(procedural\/macros\/|pattern\/macro)/],
  ["Grammars", /^(lib\/procedural\/|data\/styles\/)/],
  ["Views", /^lib\/(notebook|render)\//],
  ["History, recipes and the editor", /^lib\/(recipe\/|api\/(history|replay|tree|edit))/],
  ["Solvers and studies", /^lib\/(study|geodesic)\//],
  ["Other types", /./],
];

/** What the examples take for granted. */
export const SETTING = `const design = shapes.vase({ triangles: 2000 })
  .contour(coordinate("+y"), { count: 4 }).paint(cycle(["cobalt", "ivory"]));
const result = await study.compare(design, { sources: 2 });`;

const PREFACE = `# Reference

Every export of \`mod.ts\`. \`deno task reference\` makes this page from the doc comments, so change those and not this.

The examples leave out their imports, and many go on from this vase in five bands, or from this study of it:

\`\`\`ts
${SETTING}
\`\`\``;

/** A heading's anchor, as GitHub makes it. */
export const anchorOf = (heading: string): string => heading.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-");
const fenced = (code: string): string => `\`\`\`ts\n${code}\n\`\`\``;
const lastPart = (name: string): string => name.split(".").at(-1)!;

class Page {
  readonly #lines: string[] = [];
  readonly #written = new Set<Declaration>();
  readonly #types: Map<string, Declaration>;

  constructor(all: readonly Declaration[]) {
    this.#types = new Map(all.filter(({ isValue }) => !isValue).map((type) => [lastPart(type.name), type]));
  }

  /** A type's heading says so, which sets its anchor apart from that of a function of the same name. */
  static heading({ name, isValue, signature }: Declaration): string {
    return isValue ? `${name}${signature.match(/^\w+([(<]|: Macro<)/) ? "()" : ""}` : `type ${name}`;
  }

  #link(name: string): string {
    return `[${name}](#${anchorOf(Page.heading(this.#types.get(name)!))})`;
  }

  #mentionedIn(signature: string): string[] {
    return [...new Set(signature.replace(/"[^"]*"/g, "").match(/\b[A-Z]\w+/g))].filter((name) => this.#types.has(name));
  }

  #table(properties: Declaration[]): string {
    const cell = (text: string): string =>
      text.replace(/```[^]*?```/g, "").replace(/\s+/g, " ").replaceAll("|", "\\|").trim();
    const rows = properties.map(({ name, isOptional, signature, doc }) =>
      `| \`${lastPart(name)}${isOptional ? "?" : ""}\` | \`${cell(signature)}\` | ${cell(doc)} |`
    );
    return ["| name | type | meaning |", "| --- | --- | --- |", ...rows].join("\n");
  }

  #describe({ doc, examples, members, inherited }: Declaration): string[] {
    const properties = members.filter(({ isValue }) => !isValue);
    return [
      doc.replace(/^import .* from "@decosurf\/decosurf";\n+/gm, "").replace(/^```ts ignore$/gm, "```ts"),
      examples.length > 0 ? fenced(examples.join("\n")) : "",
      properties.length > 0 ? this.#table(properties) : "",
      ...[...inherited].map(([base, names]) => `From ${this.#link(base)}: \`${names.join("`, `")}\`.`),
    ];
  }

  /** Writes an entry, then its methods, and the options of each straight after the first function that takes them. */
  add(declaration: Declaration, depth = 3): void {
    if (this.#written.has(declaration)) return;
    this.#written.add(declaration);
    const signature = declaration.signature.replace(/(?<=^\w+): Macro<MacroOptions<(\w+)>>/, "(options?: $1): Motif");
    const mentioned = this.#mentionedIn(signature).filter((name) => name !== lastPart(declaration.name));
    this.#lines.push(
      `${"#".repeat(depth)} ${Page.heading(declaration)}`,
      signature && fenced(signature),
      ...this.#describe(declaration),
      mentioned.length > 0 ? `Types: ${mentioned.map((name) => this.#link(name)).join(", ")}.` : "",
    );
    const options = mentioned.filter((name) => declaration.isValue && /(?<!View|Study)Options$|^DesignView/.test(name));
    for (const name of options) this.add(this.#types.get(name)!, depth + 1);
    for (const method of declaration.members.filter(({ isValue }) => isValue)) this.add(method, depth);
  }

  section(title: string, declarations: Declaration[]): void {
    const methods = declarations.filter(({ name }) => name === "Design").flatMap(({ members }) => members);
    const listed = [...declarations, ...methods].filter(({ isValue }) => isValue)
      .map((value) => `[\`${lastPart(value.name)}\`](#${anchorOf(Page.heading(value))})`);
    this.#lines.push(`## ${title}`, listed.toSorted().join(", "));
    const rank = ({ name, isValue }: Declaration): number => name === "Design" ? 0 : isValue ? 1 : 2;
    const sorted = declarations.toSorted((a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name, "en"));
    for (const declaration of sorted) this.add(declaration);
  }

  toString(): string {
    return this.#lines.filter(Boolean).join("\n\n");
  }
}

/** The text of `docs/reference.md`. */
export function referenceOf(declarations: readonly Declaration[]): string {
  // All that a pattern has, a design has too.
  const all = declarations.map((item) => item.name === "Pattern" ? { ...item, members: [] } : item);
  const sections = Map.groupBy(all, ({ file }) => SECTIONS.find(([, files]) => files.test(file))![0]);
  const page = new Page(all);
  for (const [title] of SECTIONS) page.section(title, sections.get(title) ?? []);
  const contents = SECTIONS.map(([title]) => `- [${title}](#${anchorOf(title)})`).join("\n");
  return `${PREFACE}\n\n${contents}\n\n${page}\n`;
}
