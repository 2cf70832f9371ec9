import type { ReactElement } from 'react';
import type { ReadOptions } from '../../data/files/options.ts';
import type { TablePreview } from '../../data/files/read-table.ts';
import { input } from '../../core/engine/definition/input.ts';
import { CheckField } from '../kit/field.tsx';
import { type Choice, SelectField } from '../kit/select-field.tsx';
import { SessionFields } from '../kit/session-fields.tsx';
import { TypedField } from '../kit/typed-field.tsx';
import { zoneChoices } from '../kit/zones.ts';

const DETECT: Choice<''> = ['', 'Detect'];
const SCALE = input.float(1, { min: 1e-18 });
const TRADE_INTERVALS = ['1s', '5s', '15s', '1m', '5m', '15m', '1h', '1d'];
const ENCODINGS: readonly Choice[] = [
  DETECT,
  ['utf-8', 'Unicode'],
  ['windows-1252', 'Western European'],
  ['windows-1250', 'Central European'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1254', 'Turkish'],
  ['gb18030', 'Simplified Chinese'],
  ['big5', 'Traditional Chinese'],
  ['shift_jis', 'Japanese'],
  ['euc-kr', 'Korean'],
];

interface Props {
  readonly options: ReadOptions;
  readonly glimpse: TablePreview | undefined;
  readonly onChange: (change: ReadOptions) => void;
}

export function OptionFields({ options, glimpse, onChange }: Props): ReactElement {
  const { timezone } = options;
  const rows = options.rows ?? (glimpse?.isTrades ? 'trades' : 'bars');
  return (
    <div className="review-options">
      <SelectField
        label="Date order"
        value={options.dateOrder ?? ''}
        choices={[DETECT, ['dmy', 'Day first'], ['mdy', 'Month first'], ['ymd', 'Year first']]}
        onChange={(order) => onChange({ dateOrder: order || undefined })}
      />
      <SelectField
        label="Its times are in"
        value={timezone ?? ''}
        choices={[DETECT, ...zoneChoices(timezone ?? 'UTC')]}
        onChange={(zone) => onChange({ timezone: zone || undefined })}
      />
      <SessionFields
        session={options.session}
        unset="Detect"
        onChange={(session) => onChange({ session })}
      />
      {rows === 'bars' && (
        <SelectField
          label="Its times mark"
          value={options.stamps ?? ''}
          choices={[DETECT, ['start', 'The start of each bar'], ['end', 'The end of each bar']]}
          onChange={(stamps) => onChange({ stamps: stamps || undefined })}
        />
      )}
      <SelectField
        label="Decimal mark"
        value={options.decimal ?? ''}
        choices={[DETECT, ['.', 'Point: 1,234.5'], [',', 'Comma: 1.234,5']]}
        onChange={(mark) => onChange({ decimal: mark || undefined })}
      />
      <SelectField
        label="Encoding"
        value={options.encoding ?? ''}
        choices={ENCODINGS}
        onChange={(name) => onChange({ encoding: name || undefined })}
      />
      <SelectField
        label="Each row is"
        value={rows}
        choices={[
          ['bars', 'A bar'],
          ['trades', 'A trade'],
        ]}
        onChange={(kind) => onChange({ rows: kind, interval: undefined })}
      />
      <TypedField
        label="Divide prices by"
        input={SCALE}
        value={options.scale ?? 1}
        onChange={(scale) => onChange({ scale })}
      />
      {rows === 'trades' && (
        <SelectField
          label="Make bars of"
          value={options.interval ?? '1m'}
          choices={TRADE_INTERVALS.map((interval) => [interval, interval])}
          onChange={(interval) => onChange({ interval })}
        />
      )}
      {(options.adjusted || glimpse?.columns?.includes('adjusted')) && (
        <CheckField
          label="Apply the adjusted close"
          checked={options.adjusted ?? false}
          onChange={(adjusted) => onChange({ adjusted })}
        />
      )}
    </div>
  );
}
