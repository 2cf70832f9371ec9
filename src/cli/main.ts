#!/usr/bin/env node
import { isMainThread, workerData } from 'node:worker_threads';
import { run } from './program.ts';
import { helpToSweep, type Share } from './sweep-threads.ts';

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit(0);
});

const { stdout, stderr, argv } = process;
if (isMainThread)
  process.exitCode = await run(argv.slice(2), { stdout, stderr, entry: new URL(import.meta.url) });
else await helpToSweep(workerData as Share);
