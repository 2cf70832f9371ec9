import { type Command, InvalidArgumentError, Option } from 'commander';
import { parseInterval } from '../core/bars/interval.ts';
import { parseSession, SESSION_NAMES } from '../core/bars/session.ts';
import { zoneOf } from '../core/bars/zone.ts';
import { isAddress } from '../data/address.ts';
import { type Exchange, EXCHANGE_IDS } from '../data/markets/ticker.ts';
import { parseTime } from '../data/parse-time.ts';
import { DATE_ORDERS, type Role, ROLES } from '../data/files/options.ts';
import { PARTS, TIME_UNITS } from '../data/warehouse/connection.ts';
import { messageOf } from '../core/errors.ts';

/** Adds the flags of `SourceOptions`. */
export function withSourceOptions(command: Command): Command {
  return command
    .optionsGroup('Options for sources:')
    .option('--interval <interval>', 'bars of 5m, 4h, 1d, 1w, 1M, …', checkedBy(parseInterval))
    .option(
      '--from <time>',
      'an ISO date, a Unix time, "now" or "30 days ago"',
      checkedBy(parseTime),
    )
    .option('--to <time>', 'likewise; a bar that starts then is left out', checkedBy(parseTime))
    .option(
      '--timezone <zone>',
      "of times that name none, of days, and of a session's hours",
      checkedBy(zoneOf),
    )
    .option(
      '--session <hours>',
      `such as 0930-1600:23456, where Sunday is 1, or one of ${SESSION_NAMES.join(', ')}`,
      checkedBy(parseSession),
    )
    .option('--tick <number>', 'the step between prices', parsePositive)
    .option('--endpoint <url>', 'another base address for the exchange', parseAddress)
    .option('--cache <folder>', "where to keep an exchange's closed bars")
    .optionsGroup(
      "Options for a warehouse table's URL#SYMBOL; SASH_STUDIO_TOKEN may hold its token:",
    )
    .option('--table <namespace.name>', 'which table, if the address is that of a REST catalog')
    .option('--warehouse <name>', "which of the catalog's warehouses")
    .option('--storage <url>', "where the table's folder is served", parseAddress)
    .option('--map <part=column,...>', `other names for any of ${PARTS.join(', ')}`, parseMap)
    .addOption(
      new Option('--time-unit <unit>', 'of an integer time; us by default').choices(
        Object.keys(TIME_UNITS),
      ),
    )
    .option('--fill <exchange>', 'where to get the ranges that the table lacks', parseExchange)
    .optionsGroup('Options for files, needed only where one is ambiguous:')
    .addOption(
      new Option('--date-order <order>', 'of dates such as 01/02/2024').choices(DATE_ORDERS),
    )
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['.', ',']))
    .option('--encoding <name>', 'such as windows-1251')
    .option('--columns <roles>', `from the left, each one of ${ROLES.join(', ')}`, parseRoles)
    .addOption(new Option('--rows <kind>', 'what one row is').choices(['bars', 'trades']))
    .addOption(new Option('--stamps <edge>', "what a bar's time marks").choices(['start', 'end']))
    .option('--scale <number>', 'what integer prices are divided by', parsePositive)
    .option('--adjusted', 'scale the prices to the adjusted close, and the volume by splits')
    .option('--pick <symbol>', 'the symbol to take from a file that has several');
}

/** Keeps the text, but calls the command wrong if `check` throws. */
export function checkedBy(check: (text: string) => unknown): (text: string) => string {
  return (text) => {
    try {
      check(text);
      return text;
    } catch (error) {
      throw new InvalidArgumentError(messageOf(error));
    }
  };
}

function parseAddress(text: string): string {
  if (isAddress(text)) return text;
  throw new InvalidArgumentError('Write an address that starts with https:// or http://.');
}

function parseMap(text: string): Record<string, string> {
  const pairs = text.split(',').map((pair) => pair.split('='));
  if (pairs.every(([part, name]) => PARTS.some((known) => known === part) && name !== undefined))
    return Object.fromEntries(pairs) as Record<string, string>;
  throw new InvalidArgumentError(`Write PART=COLUMN, where a part is one of ${PARTS.join(', ')}.`);
}

export function parseExchange(text: string): Exchange {
  const exchange = EXCHANGE_IDS.find((id) => id === text.toUpperCase());
  if (exchange) return exchange;
  throw new InvalidArgumentError(`An exchange is one of ${EXCHANGE_IDS.join(', ')}.`);
}

function parseRoles(text: string): Role[] {
  return text.split(',').map((word) => {
    const role = ROLES.find((known) => known === (word.trim() || 'ignore'));
    if (!role) throw new InvalidArgumentError(`A role is one of ${ROLES.join(', ')}.`);
    return role;
  });
}

export function parsePositive(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Write a number above 0.');
}
