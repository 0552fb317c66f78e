// The slider that chooses a sweep's frame, and its play button.
import type { Slider } from "../lib/render/slider.ts";
import { button, element } from "./dom.ts";
import type { Viewer } from "./viewer.ts";

/** Playing goes through all frames in about this many milliseconds, unless a frame would be too brief or too long. */
const ROUND = 3000;
const BRIEFEST = 40;
const LONGEST = 700;

/** Adds the slider beneath the viewer's pictures. */
export function addSlider(viewer: Viewer, { label, values, start }: Slider, onChange: () => void): void {
  const input = element("input");
  const output = element("output");
  const count = values.length;
  Object.assign(input, { type: "range", min: "0", max: String(count - 1), step: "1" });
  input.setAttribute("aria-label", label);
  // Room for the longest value, so that the track keeps its place under the pointer.
  output.style.width = `${Math.max(...values.map((value) => value.length)) + 1}ch`;
  const show = (frame: number): void => {
    input.value = String(frame);
    input.setAttribute("aria-valuetext", values[frame]);
    output.textContent = output.title = values[frame];
    onChange();
    viewer.showFrame(frame);
  };

  const pause = Math.min(LONGEST, Math.max(BRIEFEST, ROUND / count));
  let timer: ReturnType<typeof setInterval> | undefined;
  const setPlaying = (playing: boolean): void => {
    clearInterval(timer);
    // A slow machine plays slowly and skips nothing, and a view out of sight waits.
    timer = playing ? setInterval(() => viewer.upToDate && show((input.valueAsNumber + 1) % count), pause) : undefined;
    play.classList.toggle("playing", playing);
    play.setAttribute("aria-label", playing ? "Pause" : "Play");
  };
  const play = button("", "Play or pause (Space)", () => setPlaying(timer === undefined));

  input.addEventListener("pointerdown", () => setPlaying(false));
  input.addEventListener("input", () => {
    setPlaying(false);
    show(input.valueAsNumber);
  });
  viewer.element.addEventListener("keydown", (event) => {
    if (event.key !== " " || event.target instanceof HTMLButtonElement) return;
    event.preventDefault();
    setPlaying(timer === undefined);
  });
  viewer.element.append(element("div", "slider", play, input, element("span", "name", `${label} =`), output));
  setPlaying(false);
  show(start);
}
