import { checkInterrupt } from "../../base/interrupt.ts";

const encoder = new TextEncoder();

/** Passes lines on as UTF-8 in pieces, since a large mesh is longer than the longest string. */
export class LineWriter {
  #text = "";

  constructor(readonly emit: (bytes: Uint8Array) => void) {}

  line(text: string): void {
    this.#text += text + "\n";
    if (this.#text.length > 1 << 18) this.flush();
  }

  flush(): void {
    checkInterrupt();
    this.emit(encoder.encode(this.#text));
    this.#text = "";
  }
}
