// Words and numbers straight from the bytes of a text file. No string is made on the way, so a file may be longer than
// the longest string, and lines are counted only when there is an error to place.
import { isCoordinate } from "../../mesh/repair/input.ts";
import { badCoordinate, CUT_SHORT, fileError, quote } from "../problems.ts";
import { decodeText } from "../text.ts";

const LF = 10;
const CR = 13;
const SPACE = 32;
const HASH = 35;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const SLASH = 47;
const ZERO = 48;
const BACKSLASH = 92;
/** Setting this bit makes an ASCII letter lower case. */
const LOWER = 32;
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const LONGEST_WORD = 1024;

/** A cursor in a text file. `#` starts a comment, and a backslash at the end of a line continues it. */
export class Scanner {
  at = 0;

  constructor(readonly bytes: Uint8Array, readonly name: string) {
    if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) this.at = 3;
  }

  /** The line of byte `at`, for a message. */
  placeOf(at: number): string {
    const { bytes } = this;
    let line = 1;
    for (let i = 0, end = Math.min(at, bytes.length - 1); i < end; i++) {
      if (bytes[i] === LF || (bytes[i] === CR && bytes[i + 1] !== LF)) line++;
    }
    return `line ${line}`;
  }

  /** Throws an error that names the line of byte `at`. */
  fail(problem: string, at = this.at): never {
    throw fileError(this.name, problem, this.placeOf(at));
  }

  /** Throws an error about what stands at the cursor in place of what should. */
  failExpecting(wanted: string): never {
    const word = this.word();
    const at = this.at;
    if (/^[+-]?[\d.]*,\d+(e[+-]?\d+)?$/i.test(word)) {
      this.fail(`${quote(word)} has a decimal comma. Export with decimal points, or replace the commas.`, at);
    }
    if (word) this.fail(`expected ${wanted}, found ${quote(word)}. Correct it, or export the file again.`, at);
    if (!this.skipToWord()) this.fail(`expected ${wanted}, found the end of the file. ${CUT_SHORT}`, at);
    this.fail(`expected ${wanted}, found the end of the line. Correct it, or export the file again.`, at);
  }

  /** Moves to the next word of this line, and tells whether there is one. */
  hasWord(): boolean {
    const { bytes } = this;
    for (let at = this.at; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte <= SPACE && byte !== LF && byte !== CR) continue;
      const resume = byte === BACKSLASH ? this.#afterContinuation(at) : -1;
      if (resume < 0) return this.at = at, byte > SPACE && byte !== HASH;
      at = resume - 1;
    }
    this.at = bytes.length;
    return false;
  }

  /** Moves to the next word, on whatever line, and tells whether there is one. */
  skipToWord(): boolean {
    const { bytes } = this;
    for (;;) {
      let at = this.at;
      while (at < bytes.length && bytes[at] <= SPACE) at++;
      this.at = at;
      if (at >= bytes.length) return false;
      if (bytes[at] !== HASH) return true;
      this.skipLine();
    }
  }

  /** Moves to the end of the line. */
  skipLine(): void {
    const { bytes } = this;
    let at = this.at;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    this.at = at;
  }

  /** Moves to the end of the word. */
  skipWord(): void {
    const { bytes } = this;
    let at = this.at;
    while (at < bytes.length && bytes[at] > SPACE && bytes[at] !== HASH) {
      if (bytes[at] === BACKSLASH && this.#afterContinuation(at) >= 0) break;
      at++;
    }
    this.at = at;
  }

  /** Moves past the next word of this line, however it is spelt. */
  skipNumber(): void {
    if (!this.hasWord()) return;
    const { bytes } = this;
    let at = this.at;
    while (at < bytes.length && bytes[at] > SPACE) at++;
    this.at = at;
  }

  /** Moves past `keyword`, given in lower case, if it is the word at the cursor in any case. */
  accept(keyword: string): boolean {
    const { bytes, at } = this;
    const end = at + keyword.length;
    if (end > bytes.length || (end < bytes.length && bytes[end] > SPACE)) return false;
    for (let i = 0; i < keyword.length; i++) if ((bytes[at + i] | LOWER) !== keyword.charCodeAt(i)) return false;
    this.at = end;
    return true;
  }

  /** The next word of this line, or "". */
  word(): string {
    if (!this.hasWord()) return "";
    const start = this.at;
    this.skipWord();
    return this.#text(start);
  }

  /** The rest of the line, trimmed. */
  rest(): string {
    const start = this.at;
    this.skipLine();
    return this.#text(start).trim();
  }

  /** The next word of this line as a whole number. It may end at a slash, as a corner in OBJ does. */
  integer(wanted: string): number {
    if (!this.hasWord()) this.failExpecting(wanted);
    const { bytes } = this;
    const sign = bytes[this.at];
    const first = sign === MINUS || sign === PLUS ? this.at + 1 : this.at;
    let at = first;
    let value = 0;
    for (let digit; at < bytes.length && (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++) {
      value = 10 * value + digit;
    }
    if (at > first && (at === bytes.length || bytes[at] <= SPACE || bytes[at] === SLASH)) {
      this.at = at;
      return sign === MINUS ? 0 - value : value;
    }
    const start = this.at;
    value = this.number(wanted);
    if (Number.isInteger(value)) return value;
    this.at = start;
    this.failExpecting(wanted);
  }

  /** The next word of this line as a number, correctly rounded. It may be NaN or infinite. */
  number(wanted = "a number"): number {
    if (!this.hasWord()) this.failExpecting(wanted);
    const { bytes } = this;
    const end = bytes.length;
    const sign = bytes[this.at];
    let at = sign === MINUS || sign === PLUS ? this.at + 1 : this.at;
    let digits = -at;
    let mantissa = 0;
    let power = 0;
    let digit = 0;
    for (; at < end && (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++) mantissa = 10 * mantissa + digit;
    if (at < end && bytes[at] === POINT) {
      power = ++at;
      digits--;
      for (; at < end && (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++) mantissa = 10 * mantissa + digit;
      power -= at;
    }
    digits += at;
    if (at + 1 < end && (bytes[at] | LOWER) === 101) {
      const exponentSign = bytes[++at];
      const first = exponentSign === MINUS || exponentSign === PLUS ? ++at : at;
      let exponent = 0;
      for (; at < end && (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++) exponent = 10 * exponent + digit;
      power += exponentSign === MINUS ? -exponent : exponent;
      if (at === first) digits = 0;
    }
    if (!digits || (at < end && bytes[at] > SPACE)) return this.#unusualNumber(wanted);

    const start = this.at;
    this.at = at;
    // One operation on two exact doubles is correctly rounded (Clinger, 1990). Longer numbers take the slow way.
    if (mantissa > Number.MAX_SAFE_INTEGER || power < -22 || power > 22) return Number(this.#ascii(start));
    const value = power < 0 ? mantissa / POWERS_OF_TEN[-power] : mantissa * POWERS_OF_TEN[power];
    return sign === MINUS ? -value : value;
  }

  /** The next word of this line as a finite number. */
  coordinate(): number {
    const value = this.number("a coordinate");
    if (!isCoordinate(value)) this.fail(badCoordinate(value));
    return value;
  }

  #unusualNumber(wanted: string): number {
    const start = this.at;
    const word = this.word().replace("−", "-");
    // Old Windows compilers print 1.#QNAN and 1.#INF, which would otherwise pass for 1 and a comment.
    if (word.endsWith("1.") && this.bytes[this.at] === HASH) {
      this.at++;
      this.skipWord();
      return NaN;
    }
    if (DECIMAL.test(word)) return Number(word);
    if (/^[+-]?inf(inity)?$/i.test(word)) return word[0] === "-" ? -Infinity : Infinity;
    if (/^[+-]?nan(\(\w*\))?$/i.test(word)) return NaN;
    this.at = start;
    this.failExpecting(wanted);
  }

  /** Where the next line starts if the backslash at `at` ends this one, or -1. */
  #afterContinuation(at: number): number {
    const { bytes } = this;
    do at++; while (bytes[at] === SPACE || bytes[at] === 9);
    if (bytes[at] === CR) return bytes[at + 1] === LF ? at + 2 : at + 1;
    return bytes[at] === LF ? at + 1 : -1;
  }

  #ascii(start: number): string {
    if (this.at - start > LONGEST_WORD) this.fail("a number has over a thousand digits. Export the file again.");
    return String.fromCharCode.apply(null, this.bytes.subarray(start, this.at) as unknown as number[]);
  }

  #text(start: number): string {
    return decodeText(this.bytes.subarray(start, Math.min(this.at, start + LONGEST_WORD)));
  }
}
