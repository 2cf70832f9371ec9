import * as z from 'zod';
import starter from '../../indicators/examples/vw-rsi.ts?raw';
import { storedState } from '../workspace/stored.ts';

const draftSchema = z.looseObject({
  version: z.literal(1),
  /** The script that is in the editor: a saved one's id, or `NEW`. */
  open: z.string(),
  /** Text that has been typed but not run, by script. */
  texts: z.record(z.string(), z.string()),
});

export const NEW = 'new';

/** Every keystroke is kept, so neither a reload nor opening another script loses anything. */
export const useDrafts = storedState<z.output<typeof draftSchema>>('drafts', draftSchema, () => ({
  version: 1,
  open: NEW,
  texts: {},
}));

type Scripts = Readonly<Record<string, { readonly source: string }>>;

export function textOf(
  id: string,
  texts: Readonly<Record<string, string>>,
  scripts: Scripts,
): string {
  return texts[id] ?? scripts[id]?.source ?? starter;
}

export function keepDraft(text: string): void {
  useDrafts.setState(({ open, texts }) => ({ texts: { ...texts, [open]: text } }));
}

/** The text of `from` has been saved as `id`. Anything typed meanwhile becomes the draft of `id`. */
export function settleDraft(from: string, id: string, saved: string): void {
  useDrafts.setState(({ open, texts: { [from]: typed = saved, ...others } }) => ({
    open: open === from ? id : open,
    texts: typed === saved ? others : { ...others, [id]: typed },
  }));
}
