import { csvOf, expect, test } from './app.ts';

const HTML = '<img class=planted src=x>';
const SCRIPT = `import { colors, eachBar, indicator, input, styled, timeframe } from 'sash-studio';
export default indicator({
  name: 'Shapes',
  parameters: {
    level: input.price(15, { group: 'Anchor', tooltip: '${HTML}' }),
    since: input.time(0, { group: 'Anchor' }),
    note: input.text('${HTML}'),
  },
  outputs: { since: {}, week: { pane: 'price', width: 3 } },
  compute({ time, close }, { level, since, note }) {
    const { count, sketch } = eachBar({
      inputs: { time },
      state: { count: 0 },
      outputs: ['count'],
      step(state, { time }, pen) {
        if (time.now >= since) state.count++;
        for (let n = 0; n < 30; n++) pen.line([pen.bar, n], [pen.bar, n]);
        if (pen.bar === 0)
          pen.box([0.4, -Infinity], [0.6, Infinity], { by: 'pane', pane: 'price', color: 'pink', opacity: 1, tooltip: note });
        const rows = [[{ text: note, columnSpan: 2 }], ['Level', { text: level, decimals: 0 }]];
        pen.table(rows, { position: 'top-right', pane: 'price' });
        return { count: state.count };
      },
    });
    const week = styled(timeframe('1w', close, { forming: true }), { color: colors.of('yellow') });
    return { since: count, week, sketch };
  },
});`;

test('shapes go on the prices from another pane, say only text, and follow inputs picked on the chart', async ({
  app,
  page,
}) => {
  await app.openFile('rise.csv', csvOf(Array.from({ length: 20 }, (_, day) => 10 + day)));
  await app.write(SCRIPT);
  await app.save();
  await expect(app.problems).toContainText('It repaints: the forming 1w bar');
  await expect(app.problems).not.toContainText('does not repaint');
  await app.button('Studio').click();

  const legend = page.getByRole('group', { name: /^Shapes/ });
  await expect(legend).toContainText('repaints');
  await expect(legend).toContainText('oldest 100 lines dropped');
  await expect.poll(() => app.coverage(0, 'pink')).toBeCloseTo(0.2, 1);
  expect(await app.coverage(0, 'yellow')).toBeGreaterThan(0.05);
  const table = page.getByRole('table', { name: 'Shapes' });
  await expect(table.getByRole('columnheader')).toHaveText(HTML);
  await expect(table.getByRole('cell')).toHaveText(['Level', '15']);

  await legend.getByRole('button', { name: /^Shapes/ }).click();
  const anchor = app.settings.getByRole('group', { name: 'Anchor' });
  await anchor.getByRole('button', { name: 'About Level' }).hover();
  await expect(page.getByRole('tooltip')).toHaveText(HTML);
  expect(await app.accessibilityFaults()).toEqual([]);
  await anchor.getByLabel('Since', { exact: true }).fill('2024-01-16');
  await page.keyboard.press('Enter');
  await expect(legend.locator('.legend-value').first()).toHaveText('5.00');

  const { x, y, width } = (await page.locator('.chart-canvas').boundingBox())!;
  const middle = [x + width * 0.47, y + 200] as const;
  await page.mouse.move(...middle, { steps: 2 });
  await expect(page.locator('.shape-tooltip')).toHaveText(HTML);
  const pointed = await app.prices.locator('time').textContent();
  await app.button('Pick Since on the chart').click();
  await page.mouse.click(...middle);
  await expect(anchor.getByLabel('Since', { exact: true })).toHaveValue(pointed!);

  const level = anchor.getByLabel('Level', { exact: true });
  await app.button('Pick Level on the chart').click();
  await page.mouse.click(...middle);
  await expect(level).not.toHaveValue('15');
  const picked = await level.inputValue();
  await expect(table.getByRole('cell').last()).toHaveText(Number(picked).toFixed(0));
  await app.button('Pick Level on the chart').click();
  await page.keyboard.press('Escape');
  await page.mouse.click(middle[0], middle[1] + 50);
  await expect(level).toHaveValue(picked);
  await expect(page.locator('.planted')).toHaveCount(0);
});

test("a script that is empty in the trial is not called so if the chart's bars give it a value", async ({
  app,
}) => {
  const script = (least: number) => `import { indicator, when } from 'sash-studio';
export default indicator({ name: 'Rare', outputs: { value: {} }, compute: ({ close }) => ({ value: when(close.eq(${least}), 1) }) });`;
  await app.openFile('two.csv', csvOf([4, 5]));
  await app.write(script(6));
  await expect(app.problems).toContainText('It is empty');
  await app.save();
  await app.write(script(5));
  await expect(app.values('Rare')).toHaveText('1.00');
  await expect(app.problems).not.toContainText('It is empty');
});
