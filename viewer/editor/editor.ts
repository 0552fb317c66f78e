// The editor's state: which tool is in hand, what it previews, and what Enter and Escape do.
import type { Action, Gesture, Opened, Source } from "../../lib/editor/protocol.ts";
import { toPage } from "../../lib/render/page/drawable.ts";
import { Cancelled } from "./link.ts";
import { Stage } from "./stage.ts";
import { contourTool, polylineTool, streamTool, voronoiTool } from "./tools/cuts.ts";
import { paintTool } from "./tools/paint.ts";
import { grammarTool, macroTool } from "./tools/patterns.ts";
import { displaceTool, perturbTool } from "./tools/relief.ts";
import { selectTool } from "./tools/select.ts";
import type { Host, Tool } from "./tools/tool.ts";
import { Work } from "./work.ts";

/** Something to tell the user, perhaps with a button. */
export interface Message {
  text: string;
  failed?: boolean;
  offer?: { text: string; take(): void };
}

/** What the panels listen for. */
interface Events {
  /** Another file is open. */
  open: void;
  /** The steps or the selection have changed. */
  status: void;
  /** The tool, its settings or its preview have changed. */
  tool: void;
  /** The worker or the GPU has started or finished something. */
  state: void;
  message: Message;
}

export class Editor implements Host {
  readonly stage: Stage;
  readonly work: Work;
  tools: Tool[] = [];
  tool!: Tool;
  /** What the preview has to say. */
  verdict?: Message;

  readonly #events = new EventTarget();
  /** The last preview that was asked for. */
  #preview: Promise<unknown> = Promise.resolve();
  /** The last click or key that is being dealt with. */
  #input: Promise<unknown> = Promise.resolve();
  #pending = 0;
  #applying = false;
  /** Counts the times that a tool was taken up, so that a late answer can tell that it is late. */
  #turn = 0;

  constructor(worker: string, own: Source, key: string) {
    const onLoss = (text: string): void => this.say({ text, failed: true }), onState = (): void => this.#emit("state");
    this.stage = new Stage(
      onState,
      () => onLoss("This browser gives the page no WebGL 2, so it cannot draw the model."),
    );
    this.work = new Work(worker, own, key, this.stage, {
      onOpen: () => this.#onOpen(),
      onStatus: () => this.#emit("status"),
      onState,
      onLoss,
    });
  }

  on<Name extends keyof Events>(name: Name, listener: (detail: Events[Name]) => void): void {
    this.#events.addEventListener(name, (event) => listener((event as CustomEvent).detail));
  }

  #emit<Name extends keyof Events>(name: Name, detail?: Events[Name]): void {
    this.#events.dispatchEvent(new CustomEvent(name, { detail }));
  }

  say(message: Message): void {
    this.#emit("message", message);
  }

  get opened(): Opened {
    return this.work.opened;
  }

  get busy(): boolean {
    return this.#pending > 0 || !!this.work.link.running || this.stage.busy;
  }

  /** Runs a job. If it fails, the user is told why. */
  async attempt(job: () => Promise<unknown>): Promise<void> {
    this.#pending++;
    try {
      await job();
    } catch (error) {
      if (!(error instanceof Cancelled)) this.say({ text: (error as Error).message, failed: true });
    } finally {
      this.#pending--;
      this.#emit("state");
    }
  }

  /** Runs a job after those tracked before it. A key that is pressed meanwhile waits for it, as the user expects. */
  track(job: () => Promise<unknown> | void): void {
    const earlier = this.#input;
    this.#input = this.attempt(() => earlier.then(job));
  }

  /** Opens the page's design, with any work on it that the browser has kept. */
  start(): Promise<void> {
    const { work } = this, afresh = (): Promise<void> => this.attempt(() => work.open({ source: work.own }));
    const offer = { text: "Start over", take: afresh };
    return this.attempt(async () => {
      try {
        if (await work.resume()) this.say({ text: "Your earlier work on this design is back.", offer });
      } catch (error) {
        // What was kept stays kept until the user says otherwise: it may only lack a module of macros.
        this.say({ text: `The design could not be opened. ${(error as Error).message}`, failed: true, offer });
      }
    });
  }

  #onOpen(): void {
    const others = [contourTool, streamTool, voronoiTool, polylineTool, macroTool, grammarTool];
    this.tools = [
      selectTool(this, () => this.work.status.selection[0]),
      ...[...others, perturbTool, displaceTool, paintTool].map((make) => make(this)),
    ];
    this.#emit("open");
    this.#hold(this.tools[0]);
  }

  #hold(tool: Tool): void {
    this.#turn++;
    this.tool = tool;
    this.verdict = undefined;
    this.stage.markCursor();
    this.stage.hover();
    this.refresh();
  }

  /** Takes up a tool, and drops the preview of the last. */
  use(tool: Tool): void {
    this.work.link.cancel("preview");
    this.track(async () => {
      if (tool !== this.tool) tool.enter?.(tool.sets ? await this.work.link.ask("loops", null) : 0);
      this.#hold(tool);
      this.changed();
    });
  }

  refresh(): void {
    const { tool, stage } = this, { frame } = this.opened, isolines = tool.isolines?.();
    if (isolines && isolines.value > 0) stage.isolines = isolines;
    stage.markPicks(tool.sets?.().map(({ marks }) => marks.map((point) => toPage(frame, point))) ?? []);
    this.#emit("tool");
  }

  changed(): void {
    if (this.#applying) return;
    const { tool, work: { link } } = this, turn = this.#turn;
    const step = tool.action?.(), action = step ?? tool.sketch?.(), seeds = tool.sets?.().map((set) => set.seeds) ?? [];
    this.refresh();
    const mine: Promise<void> = this.#preview = this.attempt(async () => {
      try {
        const preview = await link.ask("preview", { action, seeds }, "preview");
        if (turn !== this.#turn) return;
        this.verdict = step && preview.note ? { text: preview.note } : undefined;
        if (mine === this.#preview) tool.previewed?.(preview);
      } catch (error) {
        if (error instanceof Cancelled || mine !== this.#preview || turn !== this.#turn) return;
        this.verdict = { text: (error as Error).message, failed: true };
        await link.ask("preview", { seeds: [] }, "preview");
      }
      this.refresh();
    });
  }

  select(gesture: Gesture): void {
    this.track(() => this.selectNow(gesture));
  }

  /** Changes the selection from within a tracked job. */
  async selectNow(gesture: Gesture): Promise<void> {
    await this.work.link.ask("select", gesture);
    if (this.tool.action) this.changed();
  }

  /** Whether there is a step to take. */
  get ready(): boolean {
    return !!this.tool.action?.() && !this.verdict?.failed && this.work.status.selection.length > 0;
  }

  apply(given?: Action): void {
    this.track(async () => {
      // A preview may still have to set a default, and then asks for another.
      for (let awaited; awaited !== this.#preview;) await (awaited = this.#preview);
      if (!given && !this.ready) return;
      this.#applying = true;
      const { note, changed } = await this.work.link.ask("apply", given ?? this.tool.action!()!)
        .finally(() => this.#applying = false);
      if (changed) this.#hold(this.tools[0]);
      if (note) this.say({ text: note });
    });
  }

  /** Stops whatever is running, and puts the tool down. */
  cancel(): void {
    this.work.link.cancel();
    if (!this.tool?.action) return;
    this.#hold(this.tools[0]);
    this.track(() => this.changed());
  }

  /** Undoes or redoes steps. `step` is told how many are in force, and says how many should be. */
  goTo(step: (at: number) => number): void {
    this.work.link.cancel("preview");
    this.track(() => {
      this.#hold(this.tools[0]);
      return this.work.link.ask("goTo", step(this.work.status.log.at));
    });
  }
}
