/* What versions 1 to 4 called things. The rest of the compiler knows only today's names. */

const pairs = (text: string): [string, string][] =>
  text
    .trim()
    .split(/\s+/)
    .map((pair) => pair.split('=') as [string, string]);

const within = (prefix: string, names: string): [string, string][] =>
  names.split(' ').map((name) => [name, prefix + name]);

/** Beside these, `ta.` and `math.` were not written. */
const UP_TO_4 = new Map([
  ...pairs('study=indicator tickerid=ticker.new heikenashi=ticker.heikinashi'),
  ...within('request.', 'security financial quandl splits dividends earnings'),
  ...within('ticker.', 'heikinashi renko linebreak kagi pointfigure'),
  ...within('str.', 'tostring tonumber'),
  ...pairs(`label.style_labelup=label.style_label_up label.style_labeldown=label.style_label_down`),
]);

const VARIABLES_UP_TO_3 = new Map([
  ...pairs('n=bar_index period=timeframe.period interval=timeframe.multiplier'),
  ...within('syminfo.', 'ticker tickerid'),
  ...within('timeframe.', 'isintraday isdaily isweekly ismonthly isdwm'),
  ...within('color.', 'aqua black blue fuchsia gray green lime maroon navy olive orange purple'),
  ...within('color.', 'red silver teal white yellow'),
  ...within('plot.style_', 'line linebr stepline histogram cross area areabr columns circles'),
  ...within('hline.style_', 'solid dotted dashed'),
  ...within('input.', 'bool integer float string symbol resolution session source'),
  ...within('dayofweek.', 'sunday monday tuesday wednesday thursday friday saturday'),
]);

const PARAMETERS = new Map(
  pairs(`resolution=timeframe resolution_gaps=timeframe_gaps long=direction x=0 y=1 series=0
    y=replacement ticker=symbol source=0 id=0 defval=0 index_from=1`).map(
    ([old], _, all) => [old, all.filter(([name]) => name === old).map(([, now]) => now)] as const,
  ),
);

/** The names that an old one may stand for, the likeliest first. */
export function currentNames(name: string, version: number, isCall: boolean): string[] {
  if (version > 4) return [name];
  const renamed = (!isCall && version <= 3 && VARIABLES_UP_TO_3.get(name)) || UP_TO_4.get(name);
  return renamed ? [renamed] : [name, `math.${name}`, `ta.${name}`];
}

/** How a version writes a built-in, for suggestions. */
export function writtenName(name: string, version: number): string {
  if (version > 4) return name;
  const old = [...UP_TO_4].findLast(([, now]) => now === name);
  return old?.[0] ?? name.replace(/^(ta|math)\./, '');
}

/** Which of today's parameters an old name stands for, or -1. */
export function renamedParameter(old: string, names: readonly string[]): number {
  const places = PARAMETERS.get(old)?.map((now) => (/^\d/.test(now) ? +now : names.indexOf(now)));
  return places?.find((place) => place >= 0 && place < names.length) ?? -1;
}

/** The colours that version 6 changed, as they were before. */
export const COLORS_UP_TO_5: ReadonlyMap<string, number> = new Map([
  ['color.red', 0xff5252ff],
  ['color.teal', 0x00897bff],
  ['color.yellow', 0xffeb3bff],
]);

/** Up to version 3 the named colours were those of HTML. */
export const COLORS_UP_TO_3: ReadonlyMap<string, number> = new Map(
  pairs(`aqua=00ffff black=000000 blue=0000ff fuchsia=ff00ff gray=808080 green=008000 lime=00ff00
    maroon=800000 navy=000080 olive=808000 orange=ff7f00 purple=800080 red=ff0000 silver=c0c0c0
    teal=008080 white=ffffff yellow=ffff00`).map(([name, hex]) => [
    `color.${name}`,
    parseInt(`${hex}ff`, 16),
  ]),
);
