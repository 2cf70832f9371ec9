/* Installs the dependencies if they are missing or out of date. It runs before any are there. */
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const STAMP = 'node_modules/.installed-from';
const lockfile = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== lockfile) {
  // Without scripts, npm does not build as part of installing; whoever called this builds next.
  const command = existsSync('node_modules') ? 'install --no-save' : 'ci';
  execSync(`npm ${command} --include=dev --ignore-scripts --no-audit --no-fund`, {
    stdio: 'inherit',
  });
  writeFileSync(STAMP, lockfile);
}
