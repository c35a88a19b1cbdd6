/** The build takes style sheets in as text. */
declare module '*.css' {
  const text: string;
  export default text;
}

/** The workbench's worker, built first and kept as text, so that the page works from a file. */
declare const WORKER_SCRIPT: string;

/** The script of map.html, for the zip that the workbench saves. */
declare const MAP_SCRIPT: string;
