import { findSidecar, readWhole, type Files } from '../../base/files.js';
import { LIMITS } from '../../base/limits.js';
import { decodeText } from '../text.js';

/** The files beside a file of features. */
export class Beside {
  /** Those that were read. */
  readonly paths: string[] = [];

  constructor(
    private readonly files: Files,
    private readonly path: string,
  ) {}

  async read(
    extensions: string[],
    mostBytes = LIMITS.binaryBytes,
  ): Promise<{ name: string; bytes: Uint8Array } | undefined> {
    const found = await findSidecar(this.files, this.path, extensions);
    if (found === undefined) return undefined;
    this.paths.push(found);
    const source = await this.files.open(found);
    return { name: source.name, bytes: await readWhole(source, mostBytes) };
  }

  async text(...extensions: string[]): Promise<string | undefined> {
    const found = await this.read(extensions, LIMITS.sidecarBytes);
    return (found && decodeText(found.bytes, found.name).text.trim()) || undefined;
  }
}
