/* Modules that the plugins in tools/ supply. */

declare module 'virtual:engine-worker' {
  /** Where the engine worker's bundled source can be fetched. */
  const url: string;
  export default url;
}

declare module 'virtual:script-types' {
  /** The declaration files of the script API, by their path in the package. */
  const files: Record<string, string>;
  export default files;
}
