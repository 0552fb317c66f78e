// Executing a notebook in the real Jupyter, and checking that its outputs arrived.
import { basename, join } from "node:path";
import { DecoSurfError } from "../../base/errors.ts";
import type { Jupyter } from "../jupyter.ts";

export interface Output {
  output_type: string;
  data?: Record<string, string | string[]>;
  name?: string;
  text?: string | string[];
  ename?: string;
  evalue?: string;
}

export interface Cell {
  cell_type: string;
  source: string | string[];
  metadata: { tags?: string[] };
  outputs?: Output[];
}

/** A notebook's text, which it may store as a list of lines. */
export function textOf(text: string | string[] = ""): string {
  return [text].flat().join("");
}

/** Variables that keep Jupyter's settings and records in `folder`, away from the user's own. */
export function isolation(folder: string): Record<string, string> {
  const names = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR"];
  return { ...Object.fromEntries(names.map((name) => [name, join(folder, name.toLowerCase())])), NO_COLOR: "1" };
}

export async function nbconvert({ program, env }: Jupyter, folder: string, args: string[]): Promise<void> {
  const options = { args: ["nbconvert", "--output-dir", folder, ...args], env: { ...env, ...isolation(folder) } };
  const { success, stderr } = await new Deno.Command(program, options).output();
  if (!success) throw new DecoSurfError(`nbconvert failed:\n${new TextDecoder().decode(stderr)}`);
}

/** Executes a notebook into a copy in `folder`, and returns the copy's path and its cells. */
export async function executeNotebook(
  jupyter: Jupyter,
  path: string,
  folder: string,
): Promise<{ copy: string; cells: Cell[] }> {
  const name = `executed-${basename(path)}`;
  const copy = join(folder, name);
  const flags = ["--execute", "--allow-errors", "--ExecutePreprocessor.timeout=3600"];
  await nbconvert(jupyter, folder, ["--to", "notebook", ...flags, "--output", name, path]);
  return { copy, cells: JSON.parse(await Deno.readTextFile(copy)).cells };
}

/** The first line of a cell's last statement. */
function lastStatement({ source }: Cell): string | undefined {
  return textOf(source).split("\n").findLast((line) => /^[^\s)\]}/]/.test(line));
}

/** Whether a cell ends in an expression whose value it shows. One that ends in `await` may be only saving a file. */
function showsValue(cell: Cell): boolean {
  const last = lastStatement(cell);
  const { metadata } = cell;
  const statement = /^(import|export|const|let|using|function|class|type|interface|for|while|if|try|await)\b/;
  return last !== undefined && !statement.test(last) && !metadata.tags?.includes("no-output");
}

/** What is wrong with executed cells, a line each. nbconvert itself succeeds when an output is lost. */
export function faultsOf(cells: Cell[]): string[] {
  return cells.flatMap((cell, index) => {
    const outputs = cell.outputs ?? [];
    const where = `code cell ${index + 1} (${textOf(cell.source).split("\n")[0]})`;
    const error = outputs.find(({ output_type }) => output_type === "error");
    if (error) return [`${where} threw ${error.ename}: ${error.evalue}`];
    const shown = outputs.some(({ data, name }) =>
      name === "stdout" || Object.values(data ?? {}).some((form) => !["", "<span></span>"].includes(textOf(form)))
    );
    const said = outputs.map(({ text }) => textOf(text)).join("");
    return showsValue(cell) && !shown ? [`${where} shows nothing. ${said}`.trim()] : [];
  });
}
