import { messageOf } from '../core/errors.ts';
import { notify } from './notices.ts';
import { Cancelled } from './tasks.ts';

/** Starts what the user asked for, and tells them under this title if it fails. */
export function attempt(title: string, work: () => unknown): void {
  void (async (): Promise<void> => {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Cancelled))
        notify({ tone: 'error', title, lines: [messageOf(error)] });
    }
  })();
}
