// A URL's query string, user name and password are secrets: whoever has them has the file.

export function isUrl(path: string): boolean {
  return /^https?:\/\//i.test(path);
}

/** A URL up to its query string or fragment, and the rest. A path on disk has no rest. */
export function splitQuery(path: string): [address: string, rest: string] {
  const at = isUrl(path) ? path.search(/[?#]/) : -1;
  return at < 0 ? [path, ''] : [path.slice(0, at), path.slice(at)];
}

/** A path as it may be shown. A fragment such as `#2`, which tells two hidden queries apart, stays. */
export function publicName(path: string): string {
  if (!isUrl(path)) return path;
  const [address, rest] = splitQuery(path);
  if (URL.canParse(path)) return address.replace(/\/\/[^/]*@/, '//') + (/^#\d+$/.test(rest) ? rest : '');
  // A password with a slash or a question mark in it is the usual reason that a URL is not valid.
  return splitQuery(path.replace(/\/\/.*@/s, '//'))[0];
}

/** Any text, with the secrets taken out of the URLs in it. */
export function withPublicNames(text: string): string {
  return text.replace(/https?:\/\/[^\s"]*[^\s"'.,:)]/gi, publicName);
}
