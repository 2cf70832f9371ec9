import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { catalogue, definitionOf } from '../../indicators/catalogue.ts';
import { version } from '../../package.json';
import { describe } from '../engine/definition/indicator.ts';
import { evaluateOnce } from '../engine/evaluate.ts';
import { messageOf } from '../errors.ts';
import { listing } from './listing.ts';
import { parseParameters } from './parameters.ts';
import { serve, type ServeOptions } from './serve.ts';
import { readSource } from './source.ts';
import { type Format, writeTable } from './table.ts';
import type { Terminal } from './terminal.ts';

const BAD_INPUT = 1;
const WRONG_CALL = 2;

interface EvalOptions {
  readonly indicator: string;
  readonly param?: readonly Assignment[];
  readonly format: Format;
}

type Assignment = readonly [name: string, value: string];

/** Runs the `sash-studio` command, and returns its exit code. */
export async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  try {
    await createProgram(terminal).parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_CALL;
    terminal.stderr.write(`error: ${messageOf(error)}\n`);
    return BAD_INPUT;
  }
}

function createProgram(terminal: Terminal): Command {
  const { stdout, stderr } = terminal;
  const program = new Command('sash-studio')
    .description('Charts and indicators. With no command, it serves the app on 127.0.0.1.')
    .version(version)
    .exitOverride()
    .enablePositionalOptions()
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
    })
    .argument('[file]', 'a price file to open on the chart')
    .option('--port <number>', 'the port to listen on; 0 takes any free one', parsePort)
    .option('--no-open', 'do not open a browser')
    .action((file: string | undefined, options: ServeOptions) => serve(file, options, terminal));

  program
    .command('list')
    .description('list the indicators')
    .option('--json', 'print their definitions as JSON')
    .action(({ json }: { json?: boolean }) => {
      const descriptors = catalogue.map(describe);
      stdout.write(`${json ? JSON.stringify(descriptors, null, 2) : listing(descriptors)}\n`);
    });

  program
    .command('bars')
    .description("print a file's bars")
    .argument('<source>', 'a price file')
    .addOption(formatOption())
    .action(async (source: string, { format }: { format: Format }) => {
      const { time, ...columns } = await readSource(source, terminal);
      await writeTable(stdout, format, time, columns);
    });

  program
    .command('eval')
    .description("print an indicator's values")
    .argument('<source>', 'a price file')
    .requiredOption('--indicator <id>', 'an id from "sash-studio list"')
    .option('--param <name=value>', 'set a parameter; may be repeated', collectAssignment)
    .addOption(formatOption())
    .action(async (source: string, { indicator, param = [], format }: EvalOptions) => {
      const definition = definitionOf(indicator);
      const parameters = parseParameters(definition.parameters, param);
      const bars = await readSource(source, terminal);
      await writeTable(stdout, format, bars.time, evaluateOnce(bars, definition, parameters));
    });

  return program;
}

function formatOption(): Option {
  return new Option('--format <format>', 'what to print').choices(['csv', 'json']).default('csv');
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('A port is a whole number from 0 to 65535.');
}

function collectAssignment(text: string, earlier: readonly Assignment[] = []): Assignment[] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write NAME=VALUE, as in length=20.');
  return [...earlier, [name, value]];
}
