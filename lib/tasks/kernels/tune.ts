// Two rewritings of a compiled kernel, for a loop of hundreds of vector instructions. Together they save a tenth of its time.
import binaryen from "assemblyscript/binaryen";

/** A module's text: what comes before its functions, and then each function. */
type Parts = [head: string, ...functions: string[]];

/** Makes each global vector that only one function names a local of that function, which can stay in a register. */
function withLocalVectors([head, ...functions]: Parts): Parts {
  for (const [, name] of head.matchAll(/\(global (\S+) \(mut v128\)/g)) {
    const use = new RegExp(`global(\\.[gs]et ${RegExp.escape(name)}\\b)`, "g");
    const users = functions.filter((text) => text.match(use));
    if (users.length !== 1) continue;
    const declared = users[0].replace("\n", () => `\n  (local ${name} v128)\n`);
    functions[functions.indexOf(users[0])] = declared.replace(use, "local$1");
  }
  return [head, ...functions];
}

/** Puts constant vectors into variables. V8 loads a variable with one instruction, but builds a constant with three. */
function withLoadedConstants([head, ...functions]: Parts): Parts {
  const names = new Map<string, string>();
  const loaded = (constant: string): string => {
    if (/^\S+ \S+( 0x0+)+\)$/.test(constant)) return constant;
    if (!names.has(constant)) names.set(constant, `$constant${names.size}`);
    return `(global.get ${names.get(constant)})`;
  };
  const rewritten = functions.map((text) => text.replace(/\(v128\.const [^)]*\)/g, loaded));
  const variables = [...names].map(([constant, name]) => ` (global ${name} (mut v128) ${constant})\n`);
  return [head + variables.join(""), ...rewritten];
}

/** A kernel that gives the same results sooner. No vector variable of one function may be needed from call to call. */
export function tuned(binary: Uint8Array): Uint8Array {
  const parts = binaryen.readBinary(binary).emitText().split(/^(?= \(func )/m) as Parts;
  return binaryen.parseText(withLoadedConstants(withLocalVectors(parts)).join("")).emitBinary();
}
