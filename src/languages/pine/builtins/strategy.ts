/* Strategies compile, but no broker fills their orders. Whatever reads the account is left out, with a warning. */
import { type BuiltIn, fixed, pure, refused, words } from './built-in.ts';

const NO_BROKER = 'orders are not simulated.';

const order = (name: string, parameters: string): BuiltIn =>
  pure(
    `strategy.${name}(${parameters
      .split(' ')
      .map((each) => `${each}?`)
      .join(', ')})`,
    `Accepted, but ${NO_BROKER}`,
    () => NaN,
  );

const each = (names: string, signature: (name: string) => string): BuiltIn[] =>
  names.split(/\s+/).map((name) => refused(`strategy.${signature(name)}`, NO_BROKER));

const ENTRY =
  'id direction qty limit stop oca_name oca_type comment when alert_message disable_alert';
const TRADE =
  'commission entry_price max_drawdown max_drawdown_percent max_runup max_runup_percent profit profit_percent size';

export const STRATEGY: readonly BuiltIn[] = [
  fixed('strategy.long bool', 'The direction of a buy.', 1),
  fixed('strategy.short bool', 'The direction of a sale.', 0),
  ...words('strategy.', "A unit of an order's size.", 'fixed cash percent_of_equity'),
  ...words(
    'strategy.commission.',
    'A kind of commission.',
    'percent cash_per_contract cash_per_order',
  ),
  ...words('strategy.direction.', 'The entries that are allowed.', 'all long short'),
  ...words('strategy.oca.', 'What one order of a group does to the others.', 'none cancel reduce'),
  order('entry', ENTRY),
  order('order', ENTRY),
  order(
    'exit',
    'id from_entry qty qty_percent profit limit loss stop trail_price trail_points trail_offset oca_name comment comment_profit comment_loss comment_trailing alert_message alert_profit alert_loss alert_trailing disable_alert when',
  ),
  order('close', 'id when comment qty qty_percent alert_message immediately disable_alert'),
  order('close_all', 'when comment alert_message immediately disable_alert'),
  order('cancel', 'id when'),
  order('cancel_all', 'when'),
  order('risk.allow_entry_in', 'value'),
  order('risk.max_position_size', 'contracts'),
  ...['max_drawdown', 'max_intraday_loss'].map((name) =>
    order(`risk.${name}`, 'value type alert_message'),
  ),
  ...['max_cons_loss_days', 'max_intraday_filled_orders'].map((name) =>
    order(`risk.${name}`, 'count alert_message'),
  ),
  ...each(
    `position_size position_avg_price equity initial_capital netprofit netprofit_percent openprofit openprofit_percent
    grossprofit grossprofit_percent grossloss grossloss_percent max_drawdown max_drawdown_percent max_runup max_runup_percent
    avg_trade avg_trade_percent avg_winning_trade avg_winning_trade_percent avg_losing_trade avg_losing_trade_percent
    max_contracts_held_all max_contracts_held_long max_contracts_held_short margin_liquidation_price opentrades.capital_held`,
    (name) => `${name} float`,
  ),
  ...each(
    'opentrades closedtrades wintrades losstrades eventrades closedtrades.first_index',
    (name) => `${name} int`,
  ),
  ...each('position_entry_name account_currency', (name) => `${name} string`),
  ...each('convert_to_account convert_to_symbol', (name) => `${name}(float value) float`),
  ...each('default_entry_qty', (name) => `${name}(float fill_price) float`),
  ...['opentrades', 'closedtrades'].flatMap((list) => [
    ...each(TRADE, (name) => `${list}.${name}(int trade_num) float`),
    ...each('entry_bar_index entry_time', (name) => `${list}.${name}(int trade_num) int`),
    ...each('entry_id entry_comment', (name) => `${list}.${name}(int trade_num) string`),
  ]),
  ...each('exit_price', (name) => `closedtrades.${name}(int trade_num) float`),
  ...each('exit_bar_index exit_time', (name) => `closedtrades.${name}(int trade_num) int`),
  ...each('exit_id exit_comment', (name) => `closedtrades.${name}(int trade_num) string`),
];
