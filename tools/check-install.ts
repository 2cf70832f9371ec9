/* Installs the package outside the checkout, from its tarball and from git, and uses each copy. It needs the registry. */
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const PROGRAM = `
import { evaluate, readBars } from 'sash-studio';
import { operators, slidingWindow } from 'sash-studio/swag';
const { bars } = await readBars(new TextEncoder().encode('date,close\\n2024-01-01,1\\n2024-01-02,4'));
const mean: number = evaluate(bars, 'sma', { length: 2 }).value[1];
console.log(mean, slidingWindow(2, operators.max).feed(7));
// @ts-expect-error
export const wrong = () => evaluate('bars', 'sma');`;

const folder = mkdtempSync(join(tmpdir(), 'sash-install-'));
const run = (cwd: string, command: string, ...args: string[]): string =>
  execFileSync(command, args, { cwd, encoding: 'utf8' }).trim();
const tarball = run('.', 'npm', 'pack', '--silent', '--pack-destination', folder)
  .split('\n')
  .at(-1)!;

for (const [name, source] of Object.entries({
  tarball: join(folder, tarball),
  git: `git+${pathToFileURL('.').href}`,
})) {
  const project = join(folder, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(project, 'use.ts'), PROGRAM);
  run(project, 'npm', 'install', '--silent', '--no-audit', '--no-fund', source);
  for (const unwanted of ['react', 'monaco-editor', 'vite'])
    assert(!existsSync(join(project, 'node_modules', unwanted)));
  run(
    project,
    resolve('node_modules/.bin/tsc'),
    '--strict',
    '--target',
    'es2023',
    '--module',
    'nodenext',
    'use.ts',
  );
  assert.equal(run(project, process.execPath, 'use.js'), '2.5 7');

  const command = join(project, 'node_modules/.bin/sash-studio');
  assert.match(
    run(project, command, 'eval', resolve('test-data/vectors/bars.csv'), '--pipeline', 'sma(2)'),
    /1537\.76/,
  );
  const server = spawn(command, ['--port', '0', '--no-open']);
  const page = await fetch(String((await once(server.stdout, 'data'))[0]))
    .then((response) => response.text())
    .finally(() => server.kill());
  assert.match(page, /<title>Sash Studio/);
  console.log(
    `From the ${name}: it works, with ${run(project, 'npm', 'ls', '--all', '--parseable').split('\n').length - 2} other packages.`,
  );
}
rmSync(folder, { recursive: true });
