// One drag of the comb. The worker finds the surface under each ray, and the line grows as it answers.
import type { Vec3 } from "../../lib/base/vector.ts";
import { toPage } from "../../lib/render/page/drawable.ts";
import type { Editor } from "./editor.ts";
import { seedInk } from "./inks.ts";
import { runsOf, type Strokes } from "./strokes.ts";

/** In pixels: how far apart the rays of a stroke are. */
const STEP = 10;

export class Combing {
  readonly #hits: (Vec3 | undefined)[] = [];
  readonly #asked: Promise<unknown>[] = [];
  #last: { clientX: number; clientY: number };

  constructor(readonly editor: Editor, readonly strokes: Strokes, { clientX, clientY }: MouseEvent) {
    this.#last = { clientX, clientY };
    this.#cast();
  }

  #cast(): void {
    const { editor } = this;
    const ray = editor.stage.rayAt(this.#last as MouseEvent);
    const place = this.#asked.length;
    this.#asked.push(editor.attempt(async () => {
      this.#hits[place] = (await editor.ask("pick", ray))?.position;
      const ends = runsOf(this.#hits).flatMap((run) => run.slice(1).flatMap((point, i) => [run[i], point]));
      editor.stage.markCursor(Float32Array.from(ends.flatMap((end) => toPage(editor.opened.frame, end))), seedInk(0));
    }));
  }

  /** Goes on to the pointer in even steps, however fast that moves. */
  moveTo({ clientX, clientY }: MouseEvent): void {
    for (;;) {
      const x = clientX - this.#last.clientX, y = clientY - this.#last.clientY;
      const share = STEP / Math.hypot(x, y);
      if (share > 1) return;
      this.#last = { clientX: this.#last.clientX + share * x, clientY: this.#last.clientY + share * y };
      this.#cast();
    }
  }

  finish(): void {
    this.editor.track(async () => {
      await Promise.all(this.#asked);
      this.editor.stage.markCursor();
      this.strokes.add(this.#hits);
    });
  }
}
