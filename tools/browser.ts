import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { chromium, type LaunchOptions } from '@playwright/test';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const DOWNLOAD_MILLISECONDS = 180_000;

/**
 * A Chromium for the tests and the benchmark: the one that CHROMIUM names, else one on the PATH,
 * else Playwright's own, which is downloaded if need be. Linux uses the one that comes as an npm
 * package in place of that download, since it needs no system libraries. CHROMIUM=packaged asks for it,
 * and so do the tests, whose pages it opens sooner than a full browser does.
 */
export async function findBrowser(isLeanPreferred: boolean = false): Promise<LaunchOptions> {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = [
    ...COMMANDS.flatMap((name) => folders.map((folder) => join(folder, name))),
    chromium.executablePath(),
  ];
  const executablePath = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  const hasPackage = process.platform === 'linux' && process.arch === 'x64';
  if (hasPackage && isLeanPreferred && !process.env.CHROMIUM) return packagedBrowser();
  if (executablePath && executablePath !== 'packaged') return { executablePath };
  if (hasPackage) return packagedBrowser();

  spawnSync('npx playwright install chromium', {
    shell: true,
    stdio: 'inherit',
    timeout: DOWNLOAD_MILLISECONDS,
  });
  if (existsSync(chromium.executablePath())) return {};
  throw new Error('No browser was found or could be downloaded. Set CHROMIUM to the path of one.');
}

/** The package's own launch arguments turn web security off, so they are not used. */
async function packagedBrowser(): Promise<LaunchOptions> {
  const { default: packaged } = await import('@sparticuz/chromium');
  const libraries = join(tmpdir(), 'sash-studio-browser-libraries');
  if (!existsSync(join(libraries, 'lib'))) {
    mkdirSync(libraries, { recursive: true });
    const archive = readFileSync('node_modules/@sparticuz/chromium/bin/al2023.tar.br');
    execFileSync('tar', ['-x', '-C', libraries], { input: brotliDecompressSync(archive) });
  }
  return {
    executablePath: await packaged.executablePath(),
    env: {
      ...process.env,
      LD_LIBRARY_PATH: join(libraries, 'lib'),
      FONTCONFIG_PATH: join(tmpdir(), 'fonts'),
    },
  };
}
