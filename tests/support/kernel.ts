// A kernel of a running JupyterLab, driven as the browser drives it: by the server's REST interface and its WebSocket.
import { stripVTControlCharacters } from "node:util";

export interface Outcome {
  /** "ok", "error" or "aborted". */
  status: string;
  /** All that was printed, and the plain form of each display and value, in order. */
  text: string;
  /** The lines of the error, as the notebook shows them. */
  traceback?: string[];
}

interface Running {
  outcome: Outcome;
  /** The reply and the kernel's `idle` are both awaited, and nothing that comes after `idle` counts. */
  idle: boolean;
  watch(text: string): void;
  resolve(outcome: Outcome): void;
}

export class Kernel {
  #running = new Map<string, Running>();

  private constructor(readonly address: (path: string) => string, readonly socket: WebSocket) {
    socket.onmessage = ({ data }) => this.#receive(JSON.parse(data));
  }

  /** Starts the kernel called `name` in `folder` of the project, on the server that has `page`. */
  static async start(page: string, name: string, folder: string): Promise<Kernel> {
    const { origin, search } = new URL(page);
    const body = JSON.stringify({ name, path: folder });
    const { id } = await (await fetch(`${origin}/api/kernels${search}`, { method: "POST", body })).json();
    const address = (path) => `${origin}/api/kernels/${id}${path}${search}`;
    const socket = new WebSocket(address("/channels").replace("http", "ws"));
    await new Promise((resolve, reject) => Object.assign(socket, { onopen: resolve, onerror: reject }));
    return new Kernel(address, socket);
  }

  #receive({ header: { msg_type: type }, parent_header: parent, content }): void {
    if (["restarting", "dead"].includes(content.execution_state)) {
      for (const { resolve } of this.#running.values()) resolve({ status: "the kernel died", text: "" });
    }
    const cell = this.#running.get(parent.msg_id);
    if (!cell) return;
    const { outcome } = cell;
    if (type === "execute_reply") outcome.status = content.status;
    else if (type === "status") cell.idle ||= content.execution_state === "idle";
    else if (cell.idle) return;
    else if (type === "error") outcome.traceback = content.traceback;
    else {
      outcome.text += stripVTControlCharacters(content.text ?? content.data?.["text/plain"] ?? "");
      cell.watch(outcome.text);
    }
    if (cell.idle && outcome.status) cell.resolve(outcome);
  }

  /** Runs a cell. `watch` is told its text so far, whenever that grows. */
  run(code: string, watch: (text: string) => void = () => {}): Promise<Outcome> {
    const header = { msg_id: crypto.randomUUID(), msg_type: "execute_request", session: "test", version: "5.3" };
    const content = { code, silent: false, store_history: true, user_expressions: {}, allow_stdin: false };
    this.socket.send(JSON.stringify({ channel: "shell", header, parent_header: {}, metadata: {}, content }));
    const { promise, resolve, reject } = Promise.withResolvers<Outcome>();
    const timer = setTimeout(() => reject(new Error(`This cell did not end in two minutes: ${code}`)), 120_000);
    this.#running.set(header.msg_id, { outcome: { status: "", text: "" }, idle: false, watch, resolve });
    return promise.finally(() => clearTimeout(timer));
  }

  /** Presses the stop button. */
  async stop(): Promise<void> {
    await (await fetch(this.address("/interrupt"), { method: "POST" })).text();
  }

  /** Runs a cell, and presses the stop button once it has shown `cue`. */
  async runAndStop(code: string, cue: string): Promise<Outcome> {
    let pressed;
    const outcome = await this.run(code, (text) => text.includes(cue) && (pressed ??= this.stop()));
    await pressed;
    return outcome;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    const closed = new Promise((resolve) => this.socket.onclose = resolve);
    this.socket.close();
    await closed;
    await (await fetch(this.address(""), { method: "DELETE" })).text();
  }
}
