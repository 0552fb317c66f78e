// The command line. Results go to standard output, and progress and warnings to standard error.
import { DecoSurfError } from "../base/errors.ts";
import { bench } from "./bench.ts";
import { type Command, helpOf, parseCommand, print } from "./command.ts";
import { decorate } from "./decorate.ts";
import { demo } from "./demo.ts";
import { distance } from "./distance.ts";
import { edit } from "./edit.ts";
import { exportCommand } from "./export.ts";
import { info } from "./info.ts";
import { replay } from "./replay.ts";
import { study } from "./study.ts";

const COMMANDS: Record<string, Command> = {
  info,
  distance,
  decorate,
  export: exportCommand,
  replay,
  edit,
  demo,
  study,
  bench,
};

function overview(): string {
  const lines = Object.entries(COMMANDS).map(([name, { summary }]) => `  ${name.padEnd(9)} ${summary.split("\n")[0]}`);
  return ["decosurf COMMAND …", "", ...lines, "", "decosurf COMMAND --help tells more."].join("\n");
}

async function main([name, ...words]: string[]): Promise<void> {
  const isHelp = (word: string): boolean => word === "--help" || word === "-h";
  if (name === undefined || name === "help" || isHelp(name)) return print(overview());
  if (!Object.hasOwn(COMMANDS, name)) {
    throw new DecoSurfError(`there is no command "${name}". Use ${Object.keys(COMMANDS).join(", ")}.`);
  }
  if (words.some(isHelp)) return print(helpOf(name, COMMANDS[name]));
  const { args, flags } = parseCommand(name, COMMANDS[name], words);
  await COMMANDS[name].run(args, flags);
}

try {
  await main(Deno.args);
} catch (error) {
  if (Deno.env.get("DECOSURF_DEBUG")) throw error;
  const unexpected = error instanceof DecoSurfError
    ? ""
    : " (This is a fault in DecoSurf. Set DECOSURF_DEBUG=1 to see where.)";
  console.error(`decosurf: ${error instanceof Error ? error.message : error}${unexpected}`);
  Deno.exit(1);
}
