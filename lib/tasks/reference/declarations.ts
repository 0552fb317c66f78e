// The public surface with its doc comments, as TypeScript's own checker sees it.
import { join, relative } from "node:path";
import ts from "typescript";
import { appendTo } from "../../base/maps.ts";
import { PROJECT } from "../jupyter.ts";

/** An export, or a member of one. */
export interface Declaration {
  /** With its owner's, as in `Design.contour` or `study.compare`. */
  name: string;
  /** The path of its file within the project. */
  file: string;
  /** Whether a program calls or reads it. Otherwise it is a type, or a property of plain data. */
  isValue: boolean;
  /** How it is declared, with a line for each overload. For a property, its type. */
  signature: string;
  isOptional: boolean;
  /** Its doc comment as Markdown, and the lines that are tagged `@example`. */
  doc: string;
  examples: string[];
  members: Declaration[];
  /** The members that it takes from other exported types, by those types' names. */
  inherited: Map<string, string[]>;
}

const FORMAT = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

const printer = ts.createPrinter({ removeComments: true });
const oneLine = (text: string): string => text.replace(/\s+/g, " ").replace(/(?<=\[) | (?=\])|;(?= \})/g, "");
const printed = (node: ts.Node): string =>
  oneLine(printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()));

/** A function's parameters and result, without the destructuring and the guards that only its source needs. */
function callOf({ typeParameters, parameters, type }: ts.SignatureDeclaration, checker: ts.TypeChecker): string {
  // A type that is looked up in another says nothing to a reader, so it is spelled out.
  const spelled = (node: ts.TypeNode): string =>
    /typeof |\["/.test(printed(node))
      ? checker.typeToString(checker.getTypeFromTypeNode(node), undefined, FORMAT)
      : printed(node);
  const isShown = ({ name, type }: ts.ParameterDeclaration): boolean =>
    name.getText() !== "this" && !/^(unknown)?\[\]$/.test(type?.getText() ?? "");
  const listed = parameters.filter(isShown).map(({ name, type, initializer, questionToken, dotDotDotToken }) => {
    if (type && dotDotDotToken && ts.isTupleTypeNode(type)) return type.elements.map(printed).join(", ");
    const word = (dotDotDotToken ? "..." : "") + (ts.isIdentifier(name) ? name.text : "options");
    const annotation = type ? `: ${spelled(type)}` : "";
    const given = initializer && printed(initializer);
    if (questionToken || given === "{}") return `${word}?${annotation}`;
    return `${word}${annotation}${given ? ` = ${given}` : ""}`;
  });
  const generics = typeParameters ? `<${typeParameters.map(printed).join(", ")}>` : "";
  return `${generics}(${listed.join(", ")}): ${printed(type!)}`;
}

function isOurs({ declarations }: ts.Symbol): boolean {
  return Boolean(declarations?.length) &&
    declarations!.every((node) => !relative(PROJECT, node.getSourceFile().fileName).match(/^\.\.|node_modules/));
}

class Reader {
  readonly #exported = new Set<ts.Symbol>();

  constructor(readonly checker: ts.TypeChecker) {}

  /** An alias as it is written, or else its names if it is derived from a list of them, or else nothing. */
  #definitionOf(symbol: ts.Symbol): string {
    const written = printed(symbol.declarations![0]).replace(/^export /, "");
    if (!/typeof |^type \w+ = \{[^}]*\};$/.test(written)) return written;
    const type = this.checker.getDeclaredTypeOfSymbol(symbol);
    const names = type.isUnion() ? type.types.map((one) => one.isStringLiteral() && `"${one.value}"`) : [false];
    return names.every(Boolean) ? `type ${symbol.name} = ${names.toSorted().join(" | ")};` : "";
  }

  #signatureOf(name: string, symbol: ts.Symbol, isRow: boolean): string {
    if (symbol.flags & ts.SymbolFlags.TypeAlias) return this.#definitionOf(symbol);
    if (symbol.flags & ts.SymbolFlags.Type) return "";
    const nodes = symbol.declarations!;
    const calls = nodes.filter(ts.isFunctionLike).filter((call) => !ts.isAccessor(call));
    // The last of several is the implementation, which callers do not see.
    const overloads = calls.filter((call) => calls.length === 1 || !(call as ts.FunctionDeclaration).body);
    const type = this.checker.getNonNullableType(this.checker.getTypeOfSymbol(symbol));
    // The checker spells out that what is optional may be undefined.
    const inferred = this.checker.typeToString(type, undefined, FORMAT).replaceAll(" | undefined", "")
      .replace(/\?: \((.*)\)\) =>/, "?: $1) =>").replaceAll("; }", " }");
    if (overloads.length > 0 && !isRow) {
      const lines = overloads.map((call) => symbol.name + callOf(call, this.checker));
      return [...lines, ...this.#aliasesIn(overloads)].join("\n");
    }
    const written = overloads.length === 0 && (nodes[0] as ts.PropertyDeclaration).type;
    return `${isRow ? "" : `${name}: `}${written ? printed(written) : inferred}`;
  }

  /** The named types that some nodes mention. */
  #mentioned(nodes: readonly (ts.Node | undefined)[]): ts.Symbol[] {
    const found = new Set<ts.Symbol>();
    const visit = (node: ts.Node): void => {
      const name = ts.isTypeReferenceNode(node)
        ? node.typeName
        : ts.isExpressionWithTypeArguments(node) && node.expression;
      const symbol = name && this.checker.getSymbolAtLocation(name);
      if (symbol) found.add(this.#resolved(symbol));
      node.forEachChild(visit);
    };
    for (const node of nodes) if (node) visit(node);
    return [...found].filter(isOurs);
  }

  #resolved(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  /** The definitions of the aliases in a function's parameters that are not exported, and so have no entry. */
  #aliasesIn(calls: ts.SignatureDeclaration[]): string[] {
    return this.#mentioned(calls.flatMap(({ parameters }) => parameters.map(({ type }) => type)))
      .filter((symbol) => symbol.flags & ts.SymbolFlags.TypeAlias && !this.#exported.has(symbol))
      .map((symbol) => this.#definitionOf(symbol)).filter(Boolean);
  }

  #membersOf(owner: Declaration, symbol: ts.Symbol): void {
    const [node] = symbol.declarations!;
    const type = this.checker.getDeclaredTypeOfSymbol(symbol);
    // A class lists all that it can do. So the engine's methods are under `Design`, where users look for them.
    const extended = ts.isInterfaceDeclaration(node)
      ? node.heritageClauses
      : ts.isTypeAliasDeclaration(node) && [node.type];
    const bases = this.#mentioned(extended && !type.isUnion() ? extended : []).filter((base) =>
      base !== symbol && this.#exported.has(base)
    );
    // The functions in an object that users fill in, such as options, are theirs to write and not to call.
    const isFilledIn = type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Optional) &&
      ts.isInterfaceDeclaration(node);
    const isIn = (base: ts.Symbol, member: ts.Symbol): boolean =>
      this.checker.getDeclaredTypeOfSymbol(base).getProperty(member.name)?.declarations?.[0] ===
        member.declarations![0];
    for (const member of type.getProperties().filter((member) => /^[a-z]/.test(member.name) && isOurs(member))) {
      const [first] = member.declarations!;
      if (ts.getCombinedModifierFlags(first) & ts.ModifierFlags.NonPublicAccessibilityModifier) continue;
      const base = bases.find((base) => isIn(base, member));
      const isMethod = !isFilledIn && (ts.isMethodDeclaration(first) || ts.isMethodSignature(first));
      // The alternatives of a union differ in their data, and share only their methods.
      if (!isMethod && type.isUnion()) continue;
      // A union merges all that its alternatives have of one name, so the method is read where it is declared.
      const declared = type.isUnion() && this.checker.getSymbolAtLocation(ts.getNameOfDeclaration(first)!);
      if (base) appendTo(owner.inherited, base.name, member.name);
      else owner.members.push(this.#read(`${owner.name}.${member.name}`, declared || member, !isMethod));
    }
  }

  #read(name: string, symbol: ts.Symbol, isRow: boolean): Declaration {
    const comment = symbol.getDocumentationComment(this.checker);
    const declaration: Declaration = {
      name,
      file: relative(PROJECT, symbol.declarations![0].getSourceFile().fileName).replaceAll("\\", "/"),
      isValue: !isRow && !(symbol.flags & ts.SymbolFlags.Type),
      signature: this.#signatureOf(name, symbol, isRow),
      isOptional: Boolean(symbol.flags & ts.SymbolFlags.Optional),
      doc: ts.displayPartsToString(comment).replace(/\{@link (\S+?) ?\}/g, "`$1`"),
      examples: symbol.getJsDocTags().filter((tag) => tag.name === "example").map(({ text }) =>
        ts.displayPartsToString(text)
      ),
      members: [],
      inherited: new Map(),
    };
    if (!isRow && symbol.flags & ts.SymbolFlags.Type) {
      this.#membersOf(declaration, symbol);
    }
    return declaration;
  }

  /** The exports of a module and of the namespaces in it. */
  exportsOf(module: ts.Symbol, prefix = ""): Declaration[] {
    const targets = this.checker.getExportsOfModule(module).map((alias) => ({
      name: prefix + alias.name,
      symbol: this.#resolved(alias),
    }));
    for (const { symbol } of targets) this.#exported.add(symbol);
    return targets.flatMap(({ name, symbol }) =>
      symbol.flags & ts.SymbolFlags.ValueModule ? this.exportsOf(symbol, `${name}.`) : [this.#read(name, symbol, false)]
    );
  }
}

/** All that `mod.ts` exports. */
export function publicDeclarations(): Declaration[] {
  const entry = join(PROJECT, "mod.ts");
  const program = ts.createProgram([entry], {
    strict: true,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    lib: ["lib.esnext.d.ts"],
    types: [],
    allowImportingTsExtensions: true,
  });
  const checker = program.getTypeChecker();
  return new Reader(checker).exportsOf(checker.getSymbolAtLocation(program.getSourceFile(entry)!)!);
}
