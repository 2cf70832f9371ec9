import { create } from 'zustand';

interface Panels {
  readonly isPickerOpen: boolean;
  /** The instance whose first output the picked indicator will read, if not the bars. */
  readonly pickFor: string | undefined;
  readonly isStudioOpen: boolean;
  /** The instance whose settings are showing. */
  readonly settingsFor: string | undefined;
  /** A saved script that the Studio has been asked to show. */
  readonly scriptToEdit: string | undefined;
}

/** Which parts of the screen are open. One screen opens another through this. */
export const usePanels = create<Panels>(() => ({
  isPickerOpen: false,
  pickFor: undefined,
  isStudioOpen: false,
  settingsFor: undefined,
  scriptToEdit: undefined,
}));
