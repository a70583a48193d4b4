/** The files of the export, whether they are in a folder or inside the page. */
export interface Files {
  /** The address that the app believes it is at. Relative addresses are read against it. */
  page: URL;
  /** Gives what a link to a page of the app really leads to. */
  linkTo?(url: URL): string;
  /** Where the browser finds what the app names by this address. Other addresses stay as they are. */
  locate(address: string): string;
  /** The same for each `url()` in a style. */
  locateInCss(css: string): string;
  /** The address of a file of the export, from which a script can be loaded. */
  addressOf(path: string): string;
  /** The text that a file of results holds. */
  readData(path: string): Promise<string>;
  /** Put a script or a style sheet from inside the page in the place of the script that calls them. */
  runScript(path: string, attributes: Record<string, string>): void;
  addLink(path: string, attributes: Record<string, string>): void;
}

declare global {
  interface Window {
    /** The first script of an export's page makes it. */
    weftFiles: Files;
  }
}
