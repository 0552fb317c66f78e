// The one WebGL context of a page. Pictures are copied out of it to plain canvases, so any number of panels share it,
// and they keep their pictures when it is given up: a browser allows only 16 contexts for a whole notebook.
import { WebGLRenderer } from "./three.ts";

export class Painter {
  #renderer?: WebGLRenderer;
  readonly #onLoss: () => void;

  /** `onLoss` runs when the context is given up, or taken away by the browser. */
  constructor(onLoss: () => void) {
    this.#onLoss = onLoss;
  }

  /** Makes sure that a context is held, and says whether the browser gave one. */
  acquire(): boolean {
    if (this.#renderer?.getContext().isContextLost()) this.release();
    if (this.#renderer) return true;
    const canvas = document.createElement("canvas");
    const context = canvas.getContext("webgl2", { antialias: true, preserveDrawingBuffer: true });
    if (!context) return false;
    const renderer = this.#renderer = new WebGLRenderer({ canvas, context });
    renderer.setClearColor(0, 0);
    canvas.addEventListener("webglcontextlost", () => this.#renderer === renderer && this.release());
    return true;
  }

  /** Replaces the picture in `canvas` by what `draw` renders at that size. Does nothing without a context. */
  paint(canvas: HTMLCanvasElement, width: number, height: number, draw: (renderer: WebGLRenderer) => void): void {
    this.render(width, height, draw);
    this.copyTo(canvas);
  }

  /** Has `draw` render at a size, with nothing shown yet. */
  render(width: number, height: number, draw: (renderer: WebGLRenderer) => void): void {
    const renderer = this.#renderer;
    if (!renderer) return;
    const source = renderer.domElement;
    if (source.width !== width || source.height !== height) renderer.setSize(width, height, false);
    draw(renderer);
  }

  /** Waits for the GPU without holding up the page, as copying an unfinished picture would. */
  async finished(): Promise<void> {
    const gl = this.#renderer?.getContext() as WebGL2RenderingContext | undefined;
    const fence = gl?.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    if (!gl || !fence) return;
    gl.flush();
    do await new Promise((resolve) => setTimeout(resolve, 1)); while (
      !gl.isContextLost() && gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED
    );
    gl.deleteSync(fence);
  }

  /** Replaces the picture in `canvas` by the last one rendered, and says whether there was a context to have it. */
  copyTo(canvas: HTMLCanvasElement): boolean {
    const source = this.#renderer?.domElement;
    if (!source) return false;
    const { width, height } = source;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const context = canvas.getContext("2d")!;
    context.globalCompositeOperation = "copy";
    context.drawImage(source, 0, 0);
    return true;
  }

  /** Gives the context up. Scenes stay valid, and are uploaded again to the next. */
  release(): void {
    const renderer = this.#renderer;
    if (!renderer) return;
    this.#renderer = undefined;
    this.#onLoss();
    renderer.dispose();
    if (!renderer.getContext().isContextLost()) renderer.forceContextLoss();
  }
}
