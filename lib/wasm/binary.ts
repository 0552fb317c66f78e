// The binary format of the WebAssembly specification, as far as kernels need it.

export type Code = number[];
export type Type = "Int" | "Float" | "Ints" | "Floats";

export const BLOCK = [0x02, 0x40], LOOP = [0x03, 0x40], IF = [0x04, 0x40], ELSE = 0x05, END = 0x0b;
export const BRANCH = 0x0c, BRANCH_IF = 0x0d, RETURN = 0x0f, CALL = 0x10, DROP = 0x1a, SELECT = 0x1b;
export const GET = 0x20, SET = 0x21, IS_ZERO = 0x45;

const TYPE_CODES: Record<Type, number> = { Int: 0x7f, Float: 0x7d, Ints: 0x7b, Floats: 0x7b };

/** A number in LEB128, without a sign. */
export const unsigned = (n: number): Code => n < 128 ? [n] : [n & 127 | 128, ...unsigned(n >>> 7)];
const signed = (n: number): Code => n >= -64 && n < 64 ? [n & 127] : [n & 127 | 128, ...signed(n >> 7)];
const sized = (code: Code): Code => unsigned(code.length).concat(code);
const counted = (items: readonly Code[]): Code => unsigned(items.length).concat(...items);
const text = (name: string): Code => sized([...new TextEncoder().encode(name)]);
const bytesOf = ({ buffer }: Int32Array | Float32Array): Code => [...new Uint8Array(buffer)];

export const simd = (opcode: number): Code => [0xfd, ...unsigned(opcode)];

/** The instruction for a number, or for four. */
export function constant(type: Type, values: readonly number[]): Code {
  if (type === "Int") return [0x41, ...signed(values[0] | 0)];
  const bytes = bytesOf(type === "Ints" ? Int32Array.from(values) : Float32Array.from(values));
  return type === "Float" ? [0x43, ...bytes] : [...simd(0x0c), ...bytes];
}

export function load(type: Type, offset: number): Code {
  return [...(type === "Int" ? [0x28] : type === "Float" ? [0x2a] : simd(0x00)), 2, ...unsigned(offset)];
}

export function store(type: Type, offset: number): Code {
  return [...(type === "Int" ? [0x36] : type === "Float" ? [0x38] : simd(0x0b)), 2, ...unsigned(offset)];
}

export interface CompiledFunction {
  name: string;
  /** The parameters come first. */
  locals: Type[];
  parameters: number;
  returns: boolean;
  code: Code;
}

/** A module that imports `host.memory`, and `host.call` as function 0, and exports all its functions. */
export function moduleBytes(functions: readonly CompiledFunction[]): Uint8Array<ArrayBuffer> {
  const signature = (types: Type[], returns: boolean): Code => [
    0x60,
    ...counted(types.map((type) => [TYPE_CODES[type]])),
    ...counted(returns ? [[TYPE_CODES.Int]] : []),
  ];
  const body = ({ locals, parameters, code }: CompiledFunction): Code =>
    sized(counted(locals.slice(parameters).map((type) => [1, TYPE_CODES[type]])).concat(code, END));
  const section = (id: number, items: Code[]): Code => [id].concat(sized(counted(items)));
  const names = counted(functions.map(({ name }, i) => [...unsigned(i + 1), ...text(name)]));
  return Uint8Array.from([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
    section(1, [
      signature(["Int"], false),
      ...functions.map((f) => signature(f.locals.slice(0, f.parameters), f.returns)),
    ]),
    section(2, [[...text("host"), ...text("memory"), 2, 0, 1], [...text("host"), ...text("call"), 0, 0]]),
    section(3, functions.map((_, i) => unsigned(i + 1))),
    section(7, functions.map(({ name }, i) => [...text(name), 0, ...unsigned(i + 1)])),
    section(10, functions.map(body)),
    // Names, for profiles and stack traces.
    [0, ...sized([...text("name"), 1, ...sized(names)])],
  ));
}
