/* The calls that declare the indicator and what it plots. */
import { FADE } from '../builtins/colors.ts';
import { PineError, type Position } from '../pine-error.ts';
import { callOf, sequence } from '../program/build.ts';
import type { Declared, Setting } from '../program/checked.ts';
import { constant, finalValueOf, type Node, node, valueOf } from '../program/nodes.ts';
import { COLOR, INT, named, VOID } from '../program/types.ts';
import type { BoundCall, Context } from './context.ts';

const HEADERS = ['indicator', 'strategy', 'library'];
const COLORS = ['color', 'colorup', 'colordown', 'textcolor', 'wickcolor', 'bordercolor'];
/** The parameters that can change from bar to bar. */
const PER_BAR = new Set([
  ...COLORS,
  ...'series condition open high low close'.split(' '),
  ...'top_value bottom_value top_color bottom_color'.split(' '),
]);
/** Pine's own limit is 64. */
const MAX_PLOTS = 96;
const MAX_GUIDES = 1000;
/** Any further messages share the last one's condition. */
const MAX_ALERTS = 32;
const DEFAULT_COLOR = 0x2962ffff;

export function checkDeclared(context: Context, call: BoundCall): Node {
  const { builtIn, scope, at } = call;
  const { name } = builtIn;
  const isHeader = HEADERS.includes(name);
  if (!scope.isGlobal)
    throw new PineError(`${name}() can only be called at the top level of a script.`, at);
  if (isHeader && context.header)
    throw new PineError('A script has one call of indicator(), strategy() or library().', at);

  const statements: Node[] = [];
  const settings = new Map<string, Setting>();
  for (const [parameter, arg] of withTransparency(call)) {
    // A plot always comes of the program, so that reading it runs the script's logs and errors.
    const value = parameter === 'series' ? undefined : finalValueOf(arg);
    if (value !== undefined) {
      settings.set(parameter, { value });
      if (valueOf(arg) === undefined) statements.push(arg);
    } else if (PER_BAR.has(parameter) && name !== 'hline') {
      const column = context.columns++;
      settings.set(parameter, { column });
      statements.push(node({ kind: 'output', column }, [arg], VOID, arg.at));
    } else {
      const key = context.captures++;
      settings.set(parameter, { key });
      statements.push(node({ kind: 'capture', key }, [arg], arg.type, arg.at));
    }
  }
  if (isHeader) context.header = { name, settings, at };
  else context.plots.push({ name, settings, at });
  checkCounts(context.plots, at);
  const type = name === 'plot' || name === 'hline' ? named(name) : VOID;
  return sequence([...statements, constant(context.plots.length - 1, type, at)], at);
}

function checkCounts(declared: readonly Declared[], at: Position): void {
  const guides = declared.filter(({ name }) => name === 'fill' || name === 'hline').length;
  const plots = declared.filter(({ name }) => name !== 'alert').length - guides;
  if (plots > MAX_PLOTS) throw new PineError(`A script may have at most ${MAX_PLOTS} plots.`, at);
  if (guides > MAX_GUIDES)
    throw new PineError(`A script may have at most ${MAX_GUIDES} fills and levels.`, at);
}

/** Folds `transp` into the colours. Up to version 4 it is 90 for fills and backgrounds unless it is given. */
function withTransparency({ builtIn: { name }, args, scope, at }: BoundCall): Map<string, Node> {
  const isFaint = scope.version <= 4 && (name === 'fill' || name === 'bgcolor');
  const transparency = args.get('transp') ?? (isFaint ? constant(90, INT, at) : undefined);
  const folded = new Map(args);
  if (!transparency) return folded;
  folded.delete('transp');
  if (name !== 'plotarrow' && !folded.has('color'))
    folded.set('color', constant(DEFAULT_COLOR, COLOR, at));
  for (const parameter of ['color', 'colorup', 'colordown']) {
    const color = folded.get(parameter);
    if (color) folded.set(parameter, callOf(FADE, [color, copyOf(transparency)], COLOR, color.at));
  }
  return folded;
}

/** A node can have only one place in the tree. */
function copyOf(original: Node): Node {
  return { ...original, operands: original.operands.map(copyOf) };
}

/** Each message is an alert condition, which holds on the bars where the call is reached. */
export function checkAlert(context: Context, { args, at }: BoundCall): Node {
  const message = outlineOf(args.get('message')!).replaceAll(/…+/g, '…');
  const isSame = ({ name, settings }: Declared): boolean =>
    name === 'alert' && (settings.get('message') as { value: string }).value === message;
  const alerts = context.plots.filter(({ name }) => name === 'alert');
  let declared = alerts.find(isSame) ?? alerts.at(MAX_ALERTS - 1);
  if (!declared) {
    const settings = new Map<string, Setting>([
      ['message', { value: message }],
      ['condition', { column: context.columns++ }],
    ]);
    context.plots.push((declared = { name: 'alert', settings, at }));
  }
  const { column } = declared.settings.get('condition') as { column: number };
  return node({ kind: 'output', column }, [constant(1, INT, at)], VOID, at);
}

/** The parts of a text that are known beforehand. */
function outlineOf(text: Node): string {
  if (text.kind === 'operator') return text.operands.map(outlineOf).join('');
  return String(valueOf(text) ?? '…');
}
