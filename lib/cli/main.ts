// The command line. Results go to standard output, and progress and warnings to standard error.
// Every command needs the engine, which loads sooner with this module than when a command asks for it.
import "../api/load.ts";
import { DecoSurfError } from "../base/errors.ts";
import { type Command, helpOf, parseCommand, print } from "./command.ts";

/** Each is loaded when it is asked for. */
const COMMANDS: Record<string, () => Promise<Command>> = {
  info: async () => (await import("./info.ts")).info,
  distance: async () => (await import("./distance.ts")).distance,
  decorate: async () => (await import("./decorate.ts")).decorate,
  export: async () => (await import("./export.ts")).exportCommand,
  replay: async () => (await import("./replay.ts")).replay,
  edit: async () => (await import("./edit.ts")).edit,
  demo: async () => (await import("./demo.ts")).demo,
  study: async () => (await import("./study.ts")).study,
  bench: async () => (await import("./bench.ts")).bench,
};

async function overview(): Promise<string> {
  const lines = await Promise.all(
    Object.entries(COMMANDS).map(async ([name, load]) =>
      `  ${name.padEnd(9)} ${(await load()).summary.split("\n")[0]}`
    ),
  );
  return ["decosurf COMMAND …", "", ...lines, "", "decosurf COMMAND --help tells more."].join("\n");
}

async function main([name, ...words]: string[]): Promise<void> {
  const isHelp = (word: string): boolean => word === "--help" || word === "-h";
  if (name === undefined || name === "help" || isHelp(name)) return print(await overview());
  if (!Object.hasOwn(COMMANDS, name)) {
    throw new DecoSurfError(`there is no command "${name}". Use ${Object.keys(COMMANDS).join(", ")}.`);
  }
  const command = await COMMANDS[name]();
  if (words.some(isHelp)) return print(helpOf(name, command));
  const { args, flags } = parseCommand(name, command, words);
  await command.run(args, flags);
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
