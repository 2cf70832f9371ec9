/* Modules that the plugins in tools/ supply. */

declare module 'virtual:engine-worker' {
  /** Where the bundled sources of the engine worker and of its Pine compiler can be fetched. */
  export const engineUrl: string;
  export const pineUrl: string;
}

declare module 'virtual:script-types' {
  /** The declaration files of the script API, by their path in the package. */
  const files: Record<string, string>;
  export default files;
}
