// The editor's state: which tool is in hand, what it previews, and what Enter and Escape do.
import type {
  Action,
  Answer,
  EditorData,
  Gesture,
  Given,
  Opened,
  Preview,
  Request,
  Source,
  Status,
} from "../../lib/editor/protocol.ts";
import { toPage } from "../../lib/render/page/drawable.ts";
import { question } from "./question.ts";
import { Cancelled } from "./link.ts";
import { Stage } from "./stage.ts";
import { combTool } from "./tools/comb.ts";
import { contourTool, streamTool, voronoiTool } from "./tools/cuts.ts";
import { penTool, polylineTool } from "./tools/lines.ts";
import { moreTool } from "./tools/more.ts";
import { paintTool } from "./tools/paint.ts";
import { grammarTool, macroTool } from "./tools/patterns.ts";
import { displaceTool, perturbTool } from "./tools/relief.ts";
import { selectTool } from "./tools/select.ts";
import { stampTool } from "./tools/stamp.ts";
import { symmetryTool } from "./tools/symmetry.ts";
import type { Host, Message, Tool } from "./tools/tool.ts";
import { Work } from "./work.ts";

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
  /** What the preview on show came to. */
  preview?: Preview;

  #verdict?: Message;
  readonly #events = new EventTarget();
  /** The last preview that was asked for. */
  #preview: Promise<unknown> = Promise.resolve();
  /** The last click or key that is being dealt with. */
  #input: Promise<unknown> = Promise.resolve();
  #pending = 0;
  #applying = false;
  /** Counts the times that a tool was taken up, so that a late answer can tell that it is late. */
  #turn = 0;

  constructor(worker: string, own: Source, data: EditorData) {
    const onLoss = (text: string): void => this.say({ text, failed: true });
    const onState = (): void => this.#emit("state");
    this.stage = new Stage(
      onState,
      () => onLoss("This browser gives the page no WebGL 2, so it cannot draw the model."),
    );
    this.work = new Work(worker, own, data, this.stage, {
      onOpen: () => this.#onOpen(),
      onStatus: () => this.#emit("status"),
      onState,
      onLoss,
      onRemarks: (remarks) => this.say({ text: remarks.join("\n"), failed: true }),
    });
    addEventListener("beforeunload", (event) => this.previewing && event.preventDefault());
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

  get status(): Status {
    return this.work.status;
  }

  ask<R extends Request>(request: R, given: Given<R>): Promise<Answer<R>> {
    return this.work.link.ask(request, given);
  }

  get busy(): boolean {
    return this.#pending > 0 || !!this.work.link.running || this.stage.busy;
  }

  /** Runs a job. If it fails, the user is told why. */
  async attempt(job: () => Promise<unknown>): Promise<void> {
    this.#pending++;
    this.#emit("state");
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

  #onOpen(): void {
    const makers = [contourTool, streamTool, voronoiTool, polylineTool, penTool, stampTool, combTool];
    const own = [...makers, macroTool, grammarTool, perturbTool, displaceTool, paintTool].map((make) => make(this));
    this.tools = [
      selectTool(this, () => this.work.status.selection[0]),
      ...own,
      moreTool(this, own),
      symmetryTool(this),
    ];
    this.#emit("open");
    this.#hold(this.tools[0]);
  }

  #hold(tool: Tool): void {
    this.#turn++;
    this.tool = tool;
    this.#verdict = undefined;
    this.preview = undefined;
    this.stage.markCursor();
    this.stage.hover();
    this.refresh();
  }

  /** What the preview has to say. */
  get verdict(): Message | undefined {
    return this.#verdict?.failed ? this.#verdict : this.tool.remark?.() ?? this.#verdict;
  }

  /** Whether a step is on show that has not been taken. */
  get previewing(): boolean {
    return !!this.tool && this.ready && !this.preview?.idle;
  }

  /**
   * Runs a job that would pass over the preview, once the user has said whether to apply that first. `without` are the
   * words for going on without it. The job is dropped if it is no longer `needed` when its turn comes.
   */
  settle(without: string, job: () => Promise<unknown> | void, needed = (): boolean => true): void {
    const ask = async (): Promise<void> => {
      const text = "What you see is a preview. It is not part of the design until it is applied.";
      const answer = await question("Apply this step first?", text, [without, "Apply"]);
      if (answer === "Apply") this.track(async () => await this.#apply() && job());
      else if (answer) this.track(job);
    };
    // The editor is not busy while it waits for the answer.
    this.track(() => !needed() ? undefined : this.previewing ? void ask() : job());
  }

  use(tool: Tool): void {
    const takeUp = async (): Promise<void> => {
      this.work.link.cancel("preview");
      tool.enter?.(tool.sets ? await this.work.link.ask("loops", null) : 0);
      await tool.survey?.();
      this.#hold(tool);
      this.changed();
    };
    this.settle("Discard", takeUp, () => tool !== this.tool);
  }

  stampFile(file: File): void {
    this.track(async () => {
      const tool = this.tools.find(({ takeFile }) => takeFile)!;
      await tool.takeFile!(file);
      if (tool === this.tool) this.changed();
      else this.use(tool);
    });
  }

  refresh(): void {
    const { tool, stage } = this;
    const { frame } = this.opened;
    const isolines = tool.isolines?.();
    if (isolines && isolines.value > 0) stage.isolines = isolines;
    stage.markPicks(tool.sets?.().map(({ marks }) => marks.map((point) => toPage(frame, point))) ?? []);
    stage.markLever(tool.handle?.());
    this.#emit("tool");
  }

  changed(): void {
    if (this.#applying) return;
    const { tool, work: { link } } = this;
    const turn = this.#turn;
    const step = tool.action?.();
    const action = step ?? tool.sketch?.();
    const seeds = tool.sets?.().map((set) => set.seeds) ?? [];
    this.refresh();
    const mine: Promise<void> = this.#preview = this.attempt(async () => {
      try {
        const preview = await link.ask("preview", { action, seeds }, "preview");
        if (turn !== this.#turn) return;
        this.#verdict = step && preview.note ? { text: preview.note } : undefined;
        this.preview = step && preview;
        if (mine === this.#preview) tool.previewed?.(preview);
      } catch (error) {
        if (error instanceof Cancelled || mine !== this.#preview || turn !== this.#turn) return;
        this.#verdict = { text: (error as Error).message, failed: true };
        this.preview = undefined;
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
    await this.tool.survey?.();
    if (this.tool.action) this.changed();
  }

  /** Whether there is a step to take. */
  get ready(): boolean {
    const hasSubject = !!this.tool.isMode || this.work.status.selection.length > 0;
    return !!this.tool.action?.() && !this.verdict?.failed && hasSubject;
  }

  apply(given?: Action): void {
    this.track(() => this.#apply(given));
  }

  /** Says whether the step was taken. */
  async #apply(given?: Action): Promise<boolean> {
    // A preview may still have to set a default, and then asks for another.
    for (let awaited; awaited !== this.#preview;) await (awaited = this.#preview);
    if (!given && !this.ready) return false;
    this.#applying = true;
    const { note, changed } = await this.work.link.ask("apply", given ?? this.tool.action!()!)
      .finally(() => this.#applying = false);
    if (changed) this.#hold(this.tools[0]);
    if (note) this.say({ text: note });
    return changed;
  }

  /** Stops whatever is running, and puts the tool down. */
  cancel(): void {
    this.work.link.cancel();
    if (!this.tool?.action) return;
    this.#hold(this.tools[0]);
    this.track(() => this.changed());
  }

  /** Takes back the last click or stroke of the tool in hand, and says whether there was one. */
  takeBack(): boolean {
    return !!(this.tool.strokes ?? this.tool.focused?.())?.removeLast();
  }

  /** Takes back the last click of the tool in hand, or else its preview, or else the last step. */
  undo(): void {
    this.track(() => {
      if (this.takeBack()) return;
      return this.previewing ? this.cancel() : this.#goTo(this.work.status.log.at - 1);
    });
  }

  /** Undoes or redoes steps. `step` is told how many are in force, and says how many should be. */
  goTo(step: (at: number) => number): void {
    let target: number;
    const needed = (): boolean => {
      target = step(this.work.status.log.at);
      return target <= this.work.status.history.length;
    };
    this.settle("Discard", () => this.#goTo(target), needed);
  }

  #goTo(step: number): Promise<void> {
    this.work.link.cancel("preview");
    this.#hold(this.tools[0]);
    return this.work.link.ask("goTo", step);
  }
}
