import { libraryNameOf } from './recognise.ts';

export type Libraries = Readonly<Record<string, string>> | readonly string[];

/** A saved library does not say whose it is, nor which version, so failing an exact key it is found by its name. */
export function findLibraryAmong(libraries: Libraries): (path: string) => string | undefined {
  const entries = Object.entries(libraries);
  return (path) => {
    const [user, name] = path.split('/');
    const keyed = [path, `${user}/${name}`, name].flatMap((wanted) =>
      entries.filter(([key]) => key === wanted),
    );
    const titled = entries.filter(
      ([key, text]) => !key.includes('/') && libraryNameOf(text) === name,
    );
    return [...keyed, ...titled].at(0)?.[1];
  };
}
