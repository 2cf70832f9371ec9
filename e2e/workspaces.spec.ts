import { App, expect, scriptOf, test } from './app.ts';

test("a link and a file bring their scripts, show them first, and leave the user's own alone", async ({
  app,
  page,
}) => {
  await app.write(scriptOf('close.mul(times)'));
  await app.save();
  await app.button(/^Workspaces/).click();
  await app.button('Copy a link').click();
  await expect(page.getByText('The link is on the clipboard')).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const buffer = await app.downloaded(() => app.button('Export').click());
  await app.button('Close').click();
  await app.write(scriptOf('close.mul(times).neg()'));
  await app.save();

  await page.goto(link);
  await expect(page.getByRole('region', { name: 'Source of Mine 2' })).toContainText(
    'close.mul(times) }',
  );
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.button('Open, with the scripts as drafts').click();
  await expect(app.legend('custom_mine_2')).toContainText('custom_mine_2 is missing');

  const chooser = page.waitForEvent('filechooser');
  await app.button(/^Data:/).click();
  await app.button(/^Open files/).click();
  await (
    await chooser
  ).setFiles({ name: 'Theirs.sash.json', mimeType: 'application/json', buffer });
  await app.button('Open and run the scripts').click();
  await app.lookAway();
  await expect(app.values('Mine 2 2')).toHaveText('5749.12');
  await page.reload();
  await expect(app.button('Workspaces: Theirs')).toBeVisible();
  await app.command('workspace my');
  await app.lookAway();
  await expect(app.values('Mine 2')).toHaveText('−5749.12');
});

test('templates, patches, a deleted workspace and two tabs lose nothing', async ({
  app,
  page,
  context,
}) => {
  await app.button(/^Workspaces/).click();
  await page.getByLabel('Name of a new template').fill('Usual');
  await page.keyboard.press('Enter');
  await app.button('New').click();
  await page.getByLabel('Name of the workspace').fill('Second');
  await page.keyboard.press('Enter');
  await app.button('Usual').click();
  await app.lookAway();
  await expect(app.values('SMA 200')).toHaveText('3012.69');

  await app.command('document');
  const { indicators } = JSON.parse(
    await page.getByRole('region', { name: 'Document' }).innerText(),
  );
  const path = `/indicators/${Object.keys(indicators)[1]}/parameters/length`;
  for (const [value, said] of [
    [0, 'length must be'],
    [1, 'Applied'],
  ] as const) {
    await page.getByLabel('JSON Patch').fill(JSON.stringify([{ op: 'replace', path, value }]));
    await app.button('Apply the patch').click();
    await expect(page.getByRole('dialog').getByRole('status')).toContainText(said);
  }
  await page.keyboard.press('Escape');

  const other = new App(await context.newPage());
  await other.page.goto(page.url());
  await other.act('BB 20 2', 'Remove');
  await page.bringToFront();
  await expect(app.legend('BB 20 2')).toBeHidden();
  await app.button('Undo').click();
  await expect(other.legend('SMA 200')).toBeVisible();
  await expect(app.legend('BB 20 2')).toBeHidden();

  await app.button(/^Workspaces/).click();
  await app.button('Delete Second').click();
  await app.button('Close').click();
  await expect(app.legend('BB 20 2')).toBeVisible();
  await app.button('Undo the deletion').click();
  await expect(app.button('Workspaces: Second')).toBeVisible();
  await expect(app.legend('BB 20 2')).toBeHidden();
});
