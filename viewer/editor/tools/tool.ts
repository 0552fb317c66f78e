// What a tool is, and what it may ask of the editor.
import type { Action, Answer, Gesture, Given, Opened, Preview, Request, Status } from "../../../lib/editor/protocol.ts";
import type { Control } from "../controls.ts";
import type { Handle } from "../handle.ts";
import type { SeedSet } from "../seed_set.ts";
import type { Strokes } from "../strokes.ts";
import type { Isolines } from "../surface.ts";

/** Something to tell the user, perhaps with a button. */
export interface Message {
  text: string;
  failed?: boolean;
  offer?: { text: string; take(): void };
}

export interface Host {
  readonly opened: Opened;
  readonly status: Status;
  ask<R extends Request>(request: R, given: Given<R>): Promise<Answer<R>>;
  /** Gives an SVG file to the stamp, and takes that up. */
  stampFile(file: File): void;
  /** The settings have changed, so the preview is out of date. */
  changed(): void;
  /** Only what the page draws by itself has changed: the controls, the hint or the isolines. */
  refresh(): void;
  select(gesture: Gesture): void;
  /** Takes a step: the tool's own, unless another is given. */
  apply(action?: Action): void;
}

export interface Tool {
  /** Its name, which is also its icon's. */
  id: string;
  label: string;
  key: string;
  /** What it does, in a sentence. */
  about: string;
  /** Whether it sets how the other tools work. Its button is then in the top bar. */
  isMode?: true;
  controls: Control;
  /** What to do next, in a line. */
  hint(): string;
  /** Is told that it has been taken up, and how many boundary loops the selection has. */
  enter?(loops: number): void;
  /** Finds out what the selection allows: once the tool is taken up, and whenever that changes. */
  survey?(): Promise<void>;
  /** For the tool that takes SVG files. */
  takeFile?(file: File): Promise<void>;
  /** The step as it is set now, if enough has been set. Select has none. */
  action?(): Action | undefined;
  /** What to preview until then. */
  sketch?(): Action | undefined;
  /** For a tool that takes seeds: its sets, and the one that a click adds to. Any other selects by clicks. */
  sets?(): SeedSet[];
  focused?(): SeedSet | undefined;
  /** For a tool with which dragging draws on the model. */
  strokes?: Strokes;
  /** What can be dragged to turn and size the preview. */
  handle?(): Handle | undefined;
  /** For a tool whose preview is a field. */
  isolines?(): Isolines;
  /** What is amiss with the settings, as far as the page can tell by itself. */
  remark?(): Message | undefined;
  previewed?(preview: Preview): void;
}
