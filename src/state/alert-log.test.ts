import { expect, test } from 'vitest';
import { stubBrowser } from './testing/tabs.ts';

test('an alert that two tabs fire is logged once', async () => {
  stubBrowser();
  const { logAlert, useAlertLog } = await import('./alert-log.ts');
  for (const at of [1000, 1200, 60_000])
    logAlert({ at, time: 0, text: 'Price crosses 1', isReplay: false });
  expect(useAlertLog.getState().entries.map(({ at }) => at)).toEqual([60_000, 1000]);
});
