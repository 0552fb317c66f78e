// Compiles kernels to WebAssembly as the program runs, so that there is no build step. intrinsics.ts has the language.
import * as wasm from "./binary.ts";
import type { Code, CompiledFunction, Type } from "./binary.ts";
import { codeAs, commonType, type Computed, type Operand, operate } from "./operations.ts";
import { type Expression, parse, type Procedure, type Statement } from "./parse.ts";

/** The bytes at the start of memory that hold a kernel's variables. */
export const GLOBALS = 256;

const VIEWS: Record<string, Type> = { INT: "Int", FLOAT: "Float", INTS: "Ints", FLOATS: "Floats" };

/** What can be assigned to. */
interface Variable extends Computed {
  assign(value: Code): Code;
}

/** What an expression gives: any number of values, which are valid once `code` has run. */
interface Result {
  code: Code;
  values: Operand[];
}

/** An arrow function has the scope that it was made in, and any other its number in the module. */
type Callable = Procedure & ({ scope: Scope } | { index: number; returns: boolean });
type Scope = Map<string, Operand | Variable | Callable>;

const isCallable = (meaning: unknown): meaning is Callable => (meaning as Callable)?.kind === "procedure";

function inMemory(type: Type, address: Code, offset: number): Variable {
  return {
    type,
    code: address.concat(wasm.load(type, offset)),
    assign: (value) => address.concat(value, wasm.store(type, offset)),
  };
}

/** The statements of a body, and the value with which it ends. */
function splitBody(body: Statement): [Statement[], Expression?] {
  const statements = body.kind === "block" ? body.statements : [body], last = statements.at(-1);
  return last?.kind === "return" ? [statements.slice(0, -1), last.value] : [statements];
}

/** The instructions of one function. */
class FunctionCompiler {
  readonly locals: Type[] = [];
  /** What each enclosing block is for, innermost last. */
  readonly #labels: string[] = [];

  local(type: Type): Variable {
    const index = wasm.unsigned(this.locals.push(type) - 1);
    return { type, code: [wasm.GET, ...index], assign: (value) => value.concat(wasm.SET, index) };
  }

  /** Computes a value once, by adding to `code`, so that it can be used many times. */
  #hold(value: Operand, code: Code, mutable = false): Operand {
    if (typeof value === "number" && !mutable) return value;
    const type = commonType([value]), variable = this.local(type);
    code.push(...variable.assign(codeAs(type, value)));
    return variable;
  }

  /** A constant that is added to an address goes into the instruction. */
  #place(view: string, address: Expression, scope: Scope): Variable {
    const terms = address.kind === "call" && address.name === "+" ? address.operands : [address];
    const values = terms.map((term) => this.operand(term, scope));
    const offset = values.find((value): value is number => typeof value === "number" && value >= 0);
    if (offset !== undefined) values.splice(values.indexOf(offset), 1);
    return inMemory(VIEWS[view], codeAs("Int", values.length > 1 ? operate("+", values) : values[0] ?? 0), offset ?? 0);
  }

  #call(callee: Callable, operands: Operand[]): Result {
    if ("index" in callee) {
      const code = callee.parameters.flatMap(({ isFloat }, i) => codeAs(isFloat ? "Float" : "Int", operands[i]));
      code.push(wasm.CALL, ...wasm.unsigned(callee.index));
      return callee.returns ? { code: [], values: [{ type: "Int", code }] } : { code, values: [] };
    }
    const scope = new Map(callee.scope), code: Code = [], [statements, last] = splitBody(callee.body);
    callee.parameters.forEach(({ name }, i) => scope.set(name, this.#hold(operands[i], code)));
    for (const statement of statements) code.push(...this.statement(statement, scope));
    const result = last && this.#result(last, scope);
    return { code: code.concat(result?.code ?? []), values: result?.values ?? [] };
  }

  #result(node: Expression, scope: Scope): Result {
    if (node.kind === "list") return { code: [], values: node.items.map((item) => this.operand(item, scope)) };
    if (node.kind !== "call") return { code: [], values: [this.operand(node, scope)] };
    const callee = scope.get(node.name), operands = node.operands.map((operand) => this.operand(operand, scope));
    return isCallable(callee) ? this.#call(callee, operands) : { code: [], values: [operate(node.name, operands)] };
  }

  operand(node: Expression, scope: Scope): Operand {
    if (node.kind === "number") return node.value;
    if (node.kind === "memory") return this.#place(node.view, node.address, scope);
    if (node.kind === "name") {
      const meaning = scope.get(node.name);
      if (meaning !== undefined && !isCallable(meaning)) return meaning;
      throw new ReferenceError(`a kernel uses ${node.name}, which has no value there`);
    }
    const { code, values } = node.kind === "call" ? this.#result(node, scope) : { code: [], values: [] };
    if (values.length !== 1) throw new TypeError(`a kernel has ${values.length} values where one belongs`);
    const type = commonType(values);
    return code.length === 0 ? values[0] : { type, code: code.concat(codeAs(type, values[0])) };
  }

  #within(label: string, node: Statement, scope: Scope): Code {
    this.#labels.push(label);
    const code = this.statement(node, scope);
    this.#labels.pop();
    return code;
  }

  /** The test comes before the loop and at its end, so that a round takes one branch. */
  #loop({ test, step, body }: Statement & { kind: "loop" }, scope: Scope): Code {
    const holds = codeAs("Int", this.operand(test, scope));
    this.#labels.push("break", "again");
    const round = this.#within("continue", body, scope).concat(wasm.END, this.statement(step, scope));
    this.#labels.length -= 2;
    return holds.concat(wasm.IF, wasm.LOOP, wasm.BLOCK, round, holds, wasm.BRANCH_IF, 0, wasm.END, wasm.END);
  }

  statement(node: Statement, scope: Scope): Code {
    switch (node.kind) {
      case "block":
      case "sequence": {
        const inner = node.kind === "block" ? new Map(scope) : scope;
        return node.statements.flatMap((statement) => this.statement(statement, inner));
      }
      case "declare": {
        if (node.value.kind === "procedure") return scope.set(`${node.names}`, { ...node.value, scope }), [];
        const { code, values } = this.#result(node.value, scope), names = [node.names].flat();
        names.map((_, i) => this.#hold(values[i], code, node.mutable)).forEach((held, i) => scope.set(names[i], held));
        return code;
      }
      case "assign": {
        const target = this.operand(node.target, scope) as Variable;
        return target.assign(codeAs(target.type, this.operand(node.value, scope)));
      }
      case "evaluate": {
        const { code, values } = this.#result(node.value!, scope);
        return code.concat(...values.map((value) => [...codeAs(commonType([value]), value), wasm.DROP]));
      }
      case "if": {
        const test = this.operand(node.test, scope), { then, otherwise } = node;
        if (typeof test === "number") {
          return test ? this.statement(then, scope) : otherwise ? this.statement(otherwise, scope) : [];
        }
        const other = otherwise ? [wasm.ELSE, ...this.#within("if", otherwise, scope)] : [];
        return codeAs("Int", test).concat(wasm.IF, this.#within("if", then, scope), other, wasm.END);
      }
      case "loop":
        return this.#loop(node, scope);
      case "break":
      case "continue":
        return [wasm.BRANCH, this.#labels.length - 1 - this.#labels.lastIndexOf(node.kind)];
      case "return":
        return [...node.value ? codeAs("Int", this.operand(node.value, scope)) : [], wasm.RETURN];
      case "function":
        throw new SyntaxError(`a kernel has the function ${node.name} within another`);
    }
  }
}

/** Compiles the files of a kernel, which share all their names with each other and with `constants`. */
export function compile(sources: readonly string[], constants: object = {}): WebAssembly.Module {
  const scope: Scope = new Map(Object.entries(constants)), procedures: [string, Procedure][] = [];
  const parameters = [{ name: "x", isFloat: false }];
  scope.set("callHost", { kind: "procedure", parameters, body: { kind: "return" }, index: 0, returns: false });
  let globals = 0;
  for (const node of sources.flatMap(parse).flatMap((node) => node.kind === "sequence" ? node.statements : node)) {
    if (node.kind !== "function" && node.kind !== "declare") throw new SyntaxError("a kernel has a stray statement");
    const name = node.kind === "function" ? node.name : `${node.names}`;
    if (scope.has(name)) throw new SyntaxError(`a kernel declares ${name} twice`);
    if (node.kind === "function") {
      const { procedure } = node, returns = !!splitBody(procedure.body)[1];
      scope.set(name, { ...procedure, index: procedures.push([name, procedure]), returns });
    } else if (node.value.kind === "procedure") scope.set(name, { ...node.value, scope });
    else {
      const value = new FunctionCompiler().operand(node.value, scope);
      scope.set(name, node.mutable ? inMemory(commonType([value]), codeAs("Int", 0), 4 * globals++) : value);
    }
  }
  if (4 * globals > GLOBALS) throw new RangeError(`a kernel has more than ${GLOBALS / 4} variables`);
  const functions = procedures.map(([name, { parameters, body }]): CompiledFunction => {
    const compiler = new FunctionCompiler(), inner = new Map(scope);
    for (const { name, isFloat } of parameters) inner.set(name, compiler.local(isFloat ? "Float" : "Int"));
    const code = compiler.statement(body, inner), returns = !!splitBody(body)[1];
    return { name, locals: compiler.locals, parameters: parameters.length, returns, code };
  });
  return new WebAssembly.Module(wasm.moduleBytes(functions));
}
