import { create } from 'zustand';

export interface Action {
  readonly label: string;
  readonly run: () => void;
}

/** Something that the user should know. An error, an alert or an offer stays until it is dismissed. */
export interface Notice {
  readonly tone: 'info' | 'error' | 'alert';
  readonly title: string;
  readonly lines: readonly string[];
  readonly actions?: readonly Action[];
  /** Whether it goes by itself even though it has an action. */
  readonly isPassing?: boolean;
}

const INFO_MILLISECONDS = 12_000;
const MAX_NOTICES = 4;

export const useNotices = create<{ readonly notices: readonly Notice[] }>(() => ({ notices: [] }));

/** Shows a notice, in place of any with the same title. */
export function notify(notice: Notice): void {
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter(({ title }) => title !== notice.title), notice].slice(-MAX_NOTICES),
  }));
  if (notice.isPassing ?? (notice.tone === 'info' && !notice.actions?.length))
    setTimeout(() => dismiss(notice), INFO_MILLISECONDS);
}

export function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}
