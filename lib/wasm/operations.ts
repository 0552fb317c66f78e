// The instructions for each operator and intrinsic of a kernel, by the type of its operands.
import { type Code, constant, SELECT, simd, type Type } from "./binary.ts";

/** Instructions that leave one value on the stack. */
export interface Computed {
  type: Type;
  code: Code;
}

/** A plain number is known as the kernel is compiled, and has no type yet. */
export type Operand = number | Computed;

const TYPES: readonly Type[] = ["Int", "Float", "Ints", "Floats"];

/** An opcode for each of `TYPES`, or 0 where there is none; and what the operator makes of plain numbers. */
type Row = [opcodes: [number, number, number, number], fold?: (a: number, b: number) => number];

const ARITHMETIC: Record<string, Row> = {
  "+": [[0x6a, 0x92, 0xae, 0xe4], (a, b) => a + b],
  "-": [[0x6b, 0x93, 0xb1, 0xe5], (a, b) => a - b],
  "*": [[0x6c, 0x94, 0xb5, 0xe6], (a, b) => a * b],
  "/": [[0x6e, 0x95, 0, 0xe7], (a, b) => a / b],
  "&": [[0x71, 0, 0x4e, 0], (a, b) => a & b],
  "|": [[0x72, 0, 0x50, 0], (a, b) => a | b],
  "&&": [[0x71, 0, 0x4e, 0]],
  "||": [[0x72, 0, 0x50, 0]],
  "<<": [[0x74, 0, 0xab, 0], (a, b) => a << b],
  ">>>": [[0x76, 0, 0xad, 0], (a, b) => a >>> b],
  negate: [[0, 0x8c, 0xa1, 0xe1], (a) => -a],
  sqrt: [[0, 0x91, 0, 0xe3], Math.sqrt],
  abs: [[0, 0x8b, 0, 0xe0], Math.abs],
  min: [[0, 0x96, 0xb7, 0xea], Math.min],
  max: [[0, 0x97, 0xb9, 0xeb], Math.max],
  countBits: [[0x69, 0, 0, 0]],
};

const COMPARISONS: Record<string, Row> = {
  "===": [[0x46, 0x5b, 0x37, 0x41], (a, b) => +(a === b)],
  "!==": [[0x47, 0x5c, 0x38, 0x42], (a, b) => +(a !== b)],
  "<": [[0x49, 0x5d, 0x3a, 0x43], (a, b) => +(a < b)],
  ">": [[0x4b, 0x5e, 0x3c, 0x44], (a, b) => +(a > b)],
  "<=": [[0x4d, 0x5f, 0x3e, 0x45], (a, b) => +(a <= b)],
  ">=": [[0x4f, 0x60, 0x40, 0x46], (a, b) => +(a >= b)],
};

const isWide = (type: Type): boolean => type.endsWith("s");
const isFloat = (type: Type): boolean => type.startsWith("F");
const typeWith = (float: boolean, wide: boolean): Type => TYPES[+float + 2 * +wide];

/** The type in which some operands meet. */
export function commonType(operands: readonly Operand[]): Type {
  const types = operands.flatMap((operand) => typeof operand === "number" ? [] : operand.type);
  return typeWith(types.length ? isFloat(types[0]) : !operands.every(Number.isInteger), types.some(isWide));
}

/** The instructions for an operand as a value of some type. */
export function codeAs(type: Type, operand: Operand): Code {
  if (typeof operand === "number") {
    if (!isFloat(type) && !Number.isInteger(operand)) {
      throw new TypeError(`a kernel has ${operand} where ${type} belongs`);
    }
    return constant(type, Array(isWide(type) ? 4 : 1).fill(operand));
  }
  if (operand.type === type) return operand.code;
  if (`${operand.type}s` === type) return [...operand.code, ...simd(isFloat(type) ? 0x13 : 0x11)];
  throw new TypeError(`a kernel has ${operand.type} where ${type} belongs`);
}

function fromTable(name: string, [opcodes, fold]: Row, operands: Operand[]): Operand {
  if (fold && operands.every((operand) => typeof operand === "number")) return fold(operands[0], operands[1]);
  const type = commonType(operands), opcode = opcodes[TYPES.indexOf(type)], shifts = name === "<<" || name === ">>>";
  if (!opcode) throw new TypeError(`a kernel has no ${name} for ${type}`);
  const code = operands.flatMap((operand, i) => codeAs(shifts && i > 0 ? "Int" : type, operand));
  return {
    type: Object.hasOwn(COMPARISONS, name) ? typeWith(false, isWide(type)) : type,
    code: code.concat(isWide(type) ? simd(opcode) : opcode),
  };
}

function choose(test: Operand, yes: Operand, no: Operand): Operand {
  if (typeof test === "number") return test ? yes : no;
  const common = commonType([yes, no]), type = typeWith(isFloat(common), isWide(common) || isWide(test.type));
  return { type, code: codeAs(type, yes).concat(codeAs(type, no), test.code, isWide(test.type) ? simd(0x52) : SELECT) };
}

function reinterpret(operand: Operand, float: boolean): Operand {
  const from = commonType([operand]), type = typeWith(float, isWide(from));
  return { type, code: codeAs(from, operand).concat(isWide(from) || from === type ? [] : float ? 0xbe : 0xbc) };
}

function lanes(...operands: Operand[]): Operand {
  const single = commonType(operands), type = typeWith(isFloat(single), true);
  if (operands.every((operand) => typeof operand === "number")) return { type, code: constant(type, operands) };
  const replace = simd(isFloat(type) ? 0x20 : 0x1c);
  const rest = operands.slice(1).flatMap((operand, i) => [...codeAs(single, operand), ...replace, i + 1]);
  return { type, code: codeAs(type, operands[0]).concat(rest) };
}

const OTHERS: Record<string, (...operands: Operand[]) => Operand> = {
  "?": choose,
  lanes,
  float: (x) => ({ type: "Float", code: typeof x === "number" ? codeAs("Float", x) : [...codeAs("Int", x), 0xb3] }),
  asInts: (x) => reinterpret(x, false),
  asFloats: (x) => reinterpret(x, true),
  bitsOf: (mask) => ({ type: "Int", code: [...codeAs("Ints", mask), ...simd(0xa4)] }),
  lane(four, index) {
    const float = isFloat(commonType([four])), code = codeAs(typeWith(float, true), four);
    return { type: typeWith(float, false), code: [...code, ...simd(float ? 0x1f : 0x1b), index as number] };
  },
  shuffle(a, b, ...indices) {
    const type = commonType([a, b]), bytes = (indices as number[]).flatMap((i) => [0, 1, 2, 3].map((k) => 4 * i + k));
    return { type, code: codeAs(type, a).concat(codeAs(type, b), simd(0x0d), bytes) };
  },
};

/** An operator or an intrinsic, applied. */
export function operate(name: string, operands: Operand[]): Operand {
  for (const table of [ARITHMETIC, COMPARISONS]) {
    if (Object.hasOwn(table, name)) return fromTable(name, table[name], operands);
  }
  if (Object.hasOwn(OTHERS, name)) return OTHERS[name](...operands);
  throw new ReferenceError(`a kernel calls ${name}, which it does not have`);
}
