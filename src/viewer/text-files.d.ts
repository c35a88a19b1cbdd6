/** The build takes style sheets in as text. */
declare module '*.css' {
  const text: string;
  export default text;
}

/** The workbench's worker, built first and kept as text, so that the page works from a file. */
declare const WORKER_SCRIPT: string;
