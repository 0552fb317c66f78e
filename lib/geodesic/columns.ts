// Formulas over columns of numbers, compiled to WebAssembly SIMD as the program starts. A formula then does two
// rows at a time, and a condition picks between values where JavaScript would branch and often guess wrong.
//
// Formulas are JavaScript, and give the same bits as JavaScript would: statements `name = expression;` of numbers,
// names, + - * /, < >, || between comparisons, ?:, and sqrt, abs and fround. A name is a column, or else a variable.

type Code = number[];

/** An integer in LEB128, which for these sizes is the same with a sign and without. */
const integer = (n: number): Code => n < 64 ? [n] : [n & 127 | 128, ...integer(n >> 7)];
const sized = (code: Code): Code => [...integer(code.length), ...code];
const text = (name: string): Code => sized([...new TextEncoder().encode(name)]);
const simd = (opcode: number): Code => opcode < 128 ? [0xfd, opcode] : [0xfd, opcode, 1];

// From the binary format of the WebAssembly specification.
const GET = 0x20, SET = 0x21, TEE = 0x22, LOOP = [0x03, 0x40], BRANCH_IF = 0x0d, END = 0x0b;
const I32 = 0x7f, V128 = 0x7b, I32_CONST = 0x41, I32_ADD = 0x6a, I32_LESS = 0x49;
const LOAD = simd(0x00), STORE = simd(0x0b), CONSTANT = simd(0x0c), SELECT = simd(0x52), NEGATE = simd(0xed);
const FUNCTIONS = new Map([["sqrt", simd(0xef)], ["abs", simd(0xec)], ["fround", [...simd(0x5e), ...simd(0x5f)]]]);
/** Loosest first. */
const OPERATORS: Record<string, Code>[] = [
  { "||": simd(0x50) },
  { "<": simd(0x49), ">": simd(0x4a) },
  { "+": simd(0xf0), "-": simd(0xf1) },
  { "*": simd(0xf2), "/": simd(0xf3) },
];

/** The compiled function's first two variables, in bytes: where the rows end, and the current row. */
const LIMIT = 0, ROW = 1;

/** Turns formulas into the instructions for one pair of rows, by recursive descent. */
class Compiler {
  readonly variables: string[] = ["the limit", "the row"];
  /** Gives each number a variable, since making a vector of it takes several instructions. */
  readonly prologue: Code = [];
  #tokens: string[] = [];

  /** `offsets` has the first byte of each column. */
  constructor(readonly offsets: ReadonlyMap<string, number>) {}

  /** A loop that repeats formulas down the rows. */
  loop(formulas: string): Code {
    this.#tokens = formulas.replace(/\/\/.*/g, "").match(/\d[\d.]*(e-?\d+)?|\w+|\|\||\S/g)!.reverse();
    const code: Code = [I32_CONST, 0, SET, ROW, ...LOOP];
    while (this.#tokens.length > 0) {
      const name = this.#tokens.pop()!, value = this.#between("=", ";"), offset = this.offsets.get(name);
      if (offset !== undefined) code.push(GET, ROW, ...value, ...STORE, 4, ...integer(offset));
      else code.push(...value, SET, ...integer(this.variables.push(name) - 1));
    }
    return [...code, GET, ROW, I32_CONST, 16, I32_ADD, TEE, ROW, GET, LIMIT, I32_LESS, BRANCH_IF, 0, END];
  }

  #expect(token: string): void {
    const found = this.#tokens.pop();
    if (found !== token) throw new SyntaxError(`a formula has ${found} where ${token} belongs`);
  }

  #between(open: string, close: string): Code {
    this.#expect(open);
    const code = this.#expression();
    this.#expect(close);
    return code;
  }

  #expression(): Code {
    const first = this.#operation(0);
    if (this.#tokens.at(-1) !== "?") return first;
    return [...this.#between("?", ":"), ...this.#expression(), ...first, ...SELECT];
  }

  #operation(level: number): Code {
    if (level === OPERATORS.length) return this.#operand();
    const code = this.#operation(level + 1);
    while (Object.hasOwn(OPERATORS[level], this.#tokens.at(-1)!)) {
      const operator = OPERATORS[level][this.#tokens.pop()!];
      code.push(...this.#operation(level + 1), ...operator);
    }
    return code;
  }

  #operand(): Code {
    if (this.#tokens.at(-1) === "(") return this.#between("(", ")");
    const token = this.#tokens.pop()!;
    if (token === "-") return [...this.#operand(), ...NEGATE];
    if (FUNCTIONS.has(token)) return [...this.#between("(", ")"), ...FUNCTIONS.get(token)!];
    if (this.offsets.has(token)) return [GET, ROW, ...LOAD, 4, ...integer(this.offsets.get(token)!)];
    if (/^\d/.test(token) && !this.variables.includes(token)) {
      const bytes = new Uint8Array(Float64Array.of(+token, +token).buffer);
      this.prologue.push(...CONSTANT, ...bytes, SET, ...integer(this.variables.push(token) - 1));
    }
    const variable = this.variables.lastIndexOf(token);
    if (variable < 0) throw new SyntaxError(`a formula uses ${token}, which has no value yet`);
    return [GET, ...integer(variable)];
  }
}

/** A module that imports `columns.memory` and exports `run(limit)`, with so many variables for vectors. */
function moduleOf(instructions: Code, vectors: number): WebAssembly.Module {
  const body = [2, 1, I32, ...integer(vectors), V128, ...instructions, END];
  const section = (id: number, only: Code): Code => [id, ...sized([1, ...only])];
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0], types = section(1, [0x60, 1, I32, 0]);
  const imports = section(2, [...text("columns"), ...text("memory"), 2, 0, 1]), functions = section(3, [0]);
  const exports = section(7, [...text("run"), 0, 0]), code = section(10, sized(body));
  return new WebAssembly.Module(Uint8Array.from([header, types, imports, functions, exports, code].flat()));
}

/** Named columns of doubles, one after another in memory. */
export class Columns<Name extends string> {
  readonly #memory: WebAssembly.Memory;
  readonly #offsets: Map<string, number>;

  /** `rows` is even. */
  constructor(names: readonly Name[], readonly rows: number) {
    this.#memory = new WebAssembly.Memory({ initial: Math.ceil(8 * rows * names.length / 2 ** 16) });
    this.#offsets = new Map(names.map((name, i) => [name, 8 * rows * i]));
  }

  /** A column, or `count` columns from it on as one array. */
  view(name: Name, count = 1): Float64Array {
    return new Float64Array(this.#memory.buffer, this.#offsets.get(name), count * this.rows);
  }

  /**
   * A function that takes each pass of formulas down the first so many rows, and perhaps two more. Only columns carry
   * over between passes. Short passes let the processor work on several rows while it waits for a root.
   */
  compile(passes: readonly string[]): (rows: number) => void {
    const compiler = new Compiler(this.#offsets), loops = passes.flatMap((formulas) => compiler.loop(formulas));
    const module = moduleOf([...compiler.prologue, ...loops], compiler.variables.length - 2);
    const run = new WebAssembly.Instance(module, { columns: { memory: this.#memory } }).exports.run as CallableFunction;
    return (rows) => run(8 * rows);
  }
}
