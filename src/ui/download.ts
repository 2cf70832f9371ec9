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
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple, accept });
  input.addEventListener('change', () => input.files?.length && onChosen([...input.files]));
  input.click();
}
