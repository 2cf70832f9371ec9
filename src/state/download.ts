/** Offers something to the user as a file. */
export function download(name: string, content: BlobPart): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content]));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}

/** Opens the system's file dialog. */
export function askForFiles(
  { multiple = false, accept = '' }: { readonly multiple?: boolean; readonly accept?: string },
  onChosen: (files: File[]) => void,
): void {
  const input = document.createElement('input');
  Object.assign(input, { type: 'file', hidden: true, multiple, accept });
  input.addEventListener('cancel', () => input.remove());
  input.addEventListener('change', () => {
    input.remove();
    if (input.files?.length) onChosen([...input.files]);
  });
  // Outside the page, it could be collected as garbage while its dialog is open.
  document.body.append(input);
  input.click();
}
