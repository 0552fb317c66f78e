// What is to be stamped: some words, a motif or an SVG file.
import type { MotifName } from "../../data/motifs.ts";
import type { Answer, Artwork } from "../../lib/editor/protocol.ts";
import { decodeText } from "../../lib/io/text.ts";
import { element } from "../dom.ts";
import { binder, choices, type Control, group, input, named, press, segments, spoken, when } from "./controls.ts";
import { shownFor } from "./form.ts";
import type { Host } from "./tools/tool.ts";

const KINDS = { text: "Text", motif: "Motif", svg: "SVG" };

/** The engine's own rendering of a drawing. A user's file never becomes part of the page. */
function thumbnail(markup: string): HTMLElement {
  return Object.assign(element("img"), { alt: "", src: `data:image/svg+xml,${encodeURIComponent(markup)}` });
}

export class ArtworkForm {
  readonly #settings = { kind: "text" as keyof typeof KINDS, text: "Hello", motif: "palmette" as MotifName };
  readonly #bind = binder(this.#settings, () => this.host.changed());
  #motifs?: Answer<"motifs">;
  #file?: Answer<"svg"> & { name: string };

  /** `start` is what it shows at first, in place of some words. */
  constructor(readonly host: Host, start?: { kind: "motif"; motif: MotifName }) {
    Object.assign(this.#settings, start);
  }

  get value(): Artwork | undefined {
    const { kind, text, motif } = this.#settings;
    if (kind === "text") return text.trim() ? { text } : undefined;
    return kind === "motif" ? { motif } : this.#file && { drawing: this.#file.drawing };
  }

  /** What to do while there is no value. */
  get hint(): string {
    return this.#settings.kind === "text" ? "Type the words to stamp." : "Choose an SVG file, or drop one on the page.";
  }

  get warnings(): readonly string[] {
    return this.#settings.kind === "svg" ? this.#file?.drawing.warnings ?? [] : [];
  }

  async loadMotifs(): Promise<void> {
    this.#motifs ??= await this.host.ask("motifs", null);
  }

  /** Takes an SVG file. One that cannot be read leaves all as it was. */
  async take(file: File): Promise<void> {
    const text = decodeText(new Uint8Array(await file.arrayBuffer()));
    const read = await this.host.ask("svg", { name: file.name, text });
    this.#file = { ...read, name: file.name };
    this.#settings.kind = "svg";
  }

  #words(): Control {
    const box = named("Words", element("textarea"));
    box.rows = 2;
    box.placeholder = "Shift+Enter starts a new line";
    box.addEventListener("input", () => this.#bind("text").set(box.value));
    return { element: box, update: () => void (box.value = this.#settings.text) };
  }

  #gallery(motifs: Answer<"motifs">): Control {
    const buttons = Object.entries(motifs).map(([name, markup]) => {
      const button = press({ text: spoken(name), tip: spoken(name) }, () => {});
      button.prepend(thumbnail(markup));
      return [name as MotifName, button] as const;
    });
    return choices("tiles", this.#bind("motif"), buttons);
  }

  #chooser(): HTMLElement {
    const chooser = Object.assign(input("SVG file", "file"), { hidden: true, accept: ".svg,image/svg+xml" });
    chooser.addEventListener("change", () => {
      if (chooser.files?.[0]) this.host.stampFile(chooser.files[0]);
      chooser.value = "";
    });
    const tip = "Choose an SVG file, or drop one on the page";
    return element(
      "div",
      "stack",
      press({ glyph: "open", text: "Choose a file", tip }, () => chooser.click()),
      chooser,
    );
  }

  controls(): Control {
    const chosen = (kind: string) => (): boolean => this.#settings.kind === kind;
    const file = shownFor(
      () => this.#file,
      ({ name, markup }) => group("artwork", [thumbnail(markup), element("span", "", name)]),
    );
    return group("stack", [
      segments("Drawing", this.#bind("kind"), KINDS),
      when(chosen("text"), this.#words()),
      when(chosen("motif"), shownFor(() => this.#motifs, (motifs) => this.#gallery(motifs))),
      when(chosen("svg"), file, this.#chooser()),
    ]);
  }
}
