// Reads the part of TypeScript that kernels are written in. Types are skipped, since a packed copy has none.

export type Expression =
  | { kind: "number"; value: number }
  | { kind: "name"; name: string }
  | { kind: "list"; items: Expression[] }
  | { kind: "memory"; view: string; address: Expression }
  /** An operator is a call too, with "?" for the conditional and "negate" for a leading minus. */
  | { kind: "call"; name: string; operands: Expression[] }
  | Procedure;

export interface Procedure {
  kind: "procedure";
  parameters: { name: string; isFloat: boolean }[];
  body: Statement;
}

export type Statement =
  | { kind: "block" | "sequence"; statements: Statement[] }
  | { kind: "declare"; mutable: boolean; names: string | string[]; value: Expression }
  | { kind: "function"; name: string; procedure: Procedure }
  | { kind: "assign"; target: Expression; value: Expression }
  | { kind: "evaluate" | "return"; value?: Expression }
  | { kind: "if"; test: Expression; then: Statement; otherwise?: Statement }
  | { kind: "loop"; test: Expression; step: Statement; body: Statement }
  | { kind: "break" | "continue" };

const TOKEN = /0x[\da-f]+|\d[\d.]*(?:e-?\d+)?|\w+|>>>|[=!]==|=>|<<|&&|\|\||\+\+|[-+*<>|&]=|\S/gi;
const IGNORED = /\/\/.*|\/\*[^]*?\*\/|^ *(?:import|(?:export )?type) [^;]*;|\bexport\b/gm;
/** Loosest first. */
const LEVELS = ["||", "&&", "|", "&", "=== !==", "< > <= >=", "<< >>>", "+ -", "* /"].map((level) => level.split(" "));
const NOTHING: Statement = { kind: "sequence", statements: [] };
const WORDS: Record<string, number> = { Infinity, true: 1, false: 0 };

const call = (name: string, ...operands: Expression[]): Expression => ({ kind: "call", name, operands });

class Parser {
  /** In reverse, so that the next is the last. */
  readonly #tokens: string[];

  constructor(source: string) {
    this.#tokens = (source.replace(IGNORED, "").match(TOKEN) ?? []).reverse();
  }

  get done(): boolean {
    return this.#tokens.length === 0;
  }

  #take(...choices: string[]): string | undefined {
    return choices.includes(this.#tokens.at(-1)!) ? this.#tokens.pop() : undefined;
  }

  #expect(wanted: string | RegExp): string {
    const token = this.#tokens.at(-1) ?? "";
    if (typeof wanted === "string" ? token === wanted : wanted.test(token)) return this.#tokens.pop()!;
    const rest = this.#tokens.slice(-12).reverse().join(" ");
    throw new SyntaxError(`a kernel has "${rest}" where ${typeof wanted === "string" ? wanted : "a name"} belongs`);
  }

  #name(): string {
    return this.#expect(/^[a-z_]/i);
  }

  /** Items between commas, up to a closing token. */
  #list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.#take(close)) {
      items.push(item());
      if (this.#tokens.at(-1) !== close) this.#expect(",");
    }
    return items;
  }

  #skipType(): void {
    if (this.#take(":")) this.#take("[") ? this.#list("]", () => this.#name()) : this.#name();
  }

  #until<T>(close: string, read: T): T {
    this.#expect(close);
    return read;
  }

  statement(): Statement {
    const word = this.#take("{", "function", "if", "for", "while", "break", "continue", "return");
    if (!word) return this.#until(";", this.#simple());
    if (word === "break" || word === "continue") return this.#until(";", { kind: word });
    if (word === "return") {
      return { kind: word, value: this.#take(";") ? undefined : this.#until(";", this.#expression()) };
    }
    if (word === "function") return { kind: word, name: this.#name(), procedure: this.#procedure(false) };
    if (word === "{") {
      const statements: Statement[] = [];
      while (!this.#take("}")) statements.push(this.statement());
      return { kind: "block", statements };
    }
    this.#expect("(");
    const start = word === "for" ? this.statement() : NOTHING, test = this.#expression();
    const step = this.#until(")", this.#take(";") ? this.#simple() : NOTHING), body = this.statement();
    if (word === "if") {
      return { kind: word, test, then: body, otherwise: this.#take("else") ? this.statement() : undefined };
    }
    return { kind: "block", statements: [start, { kind: "loop", test, step, body }] };
  }

  /** Declarations, assignments or calls, between commas. */
  #simple(): Statement {
    const word = this.#take("const", "let"), statements: Statement[] = [];
    do statements.push(word ? this.#declaration(word === "let") : this.#assignment()); while (this.#take(","));
    return { kind: "sequence", statements };
  }

  #declaration(mutable: boolean): Statement {
    const names = this.#take("[") ? this.#list("]", () => this.#name()) : this.#name();
    this.#skipType();
    this.#expect("=");
    return { kind: "declare", mutable, names, value: this.#expression() };
  }

  #assignment(): Statement {
    const target = this.#expression(), operator = this.#take("=", "+=", "-=", "*=", "|=", "&=", "++");
    if (!operator) return { kind: "evaluate", value: target };
    const value: Expression = operator === "++" ? { kind: "number", value: 1 } : this.#expression();
    return { kind: "assign", target, value: operator === "=" ? value : call(operator[0], target, value) };
  }

  #procedure(arrow: boolean): Procedure {
    this.#expect("(");
    const parameters = this.#list(")", () => {
      const name = this.#name();
      this.#skipType();
      return { name, isFloat: !!(this.#take("=") && this.#expression()) };
    });
    this.#skipType();
    if (arrow) this.#expect("=>");
    const isBlock = this.#tokens.at(-1) === "{";
    return {
      kind: "procedure",
      parameters,
      body: isBlock ? this.statement() : { kind: "return", value: this.#expression() },
    };
  }

  /** Whether the parenthesis that comes next begins an arrow function. */
  #isArrow(): boolean {
    const [first, second, third, fourth] = this.#tokens.slice(-4).reverse();
    return first === "(" && (second === ")" || third === ":" || third === "," || third === ")" && fourth === "=>");
  }

  #expression(): Expression {
    if (this.#isArrow()) return this.#procedure(true);
    const first = this.#operation(0);
    return this.#take("?") ? call("?", first, this.#until(":", this.#expression()), this.#expression()) : first;
  }

  #operation(level: number): Expression {
    if (level === LEVELS.length) return this.#operand();
    let left = this.#operation(level + 1);
    for (let operator; (operator = this.#take(...LEVELS[level]));) {
      left = call(operator, left, this.#operation(level + 1));
    }
    return left;
  }

  #operand(): Expression {
    const sign = this.#take("(", "[", "+", "-");
    if (sign === "(") return this.#until(")", this.#expression());
    if (sign === "[") return { kind: "list", items: this.#list("]", () => this.#expression()) };
    if (sign) return sign === "+" ? this.#operand() : call("negate", this.#operand());
    const name = this.#expect(/^\w/);
    if (/^\d/.test(name) || Object.hasOwn(WORDS, name)) return { kind: "number", value: WORDS[name] ?? +name };
    if (this.#take("(")) return call(name, ...this.#list(")", () => this.#expression()));
    return this.#take("[")
      ? { kind: "memory", view: name, address: this.#until("]", this.#expression()) }
      : { kind: "name", name };
  }
}

/** The statements of a kernel. */
export function parse(source: string): Statement[] {
  const parser = new Parser(source), statements: Statement[] = [];
  while (!parser.done) statements.push(parser.statement());
  return statements;
}
