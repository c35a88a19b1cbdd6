// A study is loaded under names that have no secrets, so that nothing made from it can give one away.
import type { ByteSource, Files } from '../base/files.js';
import { isUrl, publicName, splitQuery } from '../base/urls.js';
import type { AirportFile } from './airport-file.js';
import type { Study } from './schema.js';

const withoutExtension = (url: string): string => url.replace(/\.[^./?#]*(?=#\d+$|$)/, '');

export class PublicNames {
  private readonly addresses = new Map<string, string>();

  /** The name to show for a path. URLs that differ only in their secrets are numbered. */
  add(path: string): string {
    if (!isUrl(path)) return path;
    let name = publicName(path);
    for (let n = 2; (this.addresses.get(name) ?? path) !== path; n++) {
      name = `${splitQuery(name)[0]}#${n}`;
    }
    this.addresses.set(name, path);
    return name;
  }

  /** What to fetch for a name. A file beside a known one, such as its .dbf, is asked for with the same secrets. */
  addressOf(name: string): string {
    if (!isUrl(name)) return name;
    const known = this.addresses.get(name);
    if (known) return known;
    const stem = withoutExtension(name);
    const sibling = [...this.addresses].find(([each]) => withoutExtension(each) === stem);
    if (!sibling) return name;
    const [address, query] = splitQuery(sibling[1]);
    return address.replace(/\.[^./]*$/, () => /\.[^./]*$/.exec(splitQuery(name)[0])![0]) + query;
  }

  /** The same files, opened by their public names. */
  filesOf(files: Files): Files {
    const open = async (name: string): Promise<ByteSource> => {
      const source = await files.open(this.addressOf(name));
      if (!isUrl(name)) return source;
      return { name, sizeBytes: source.sizeBytes, read: (offset, length) => source.read(offset, length) };
    };
    return { ...files, open, list: (path) => files.list(path) };
  }
}

function named<Spec extends { path?: string }>(spec: Spec, names: PublicNames): Spec {
  return spec.path === undefined ? spec : { ...spec, path: names.add(spec.path) };
}

type DataFiles = Pick<Study, 'dem' | 'lidar' | 'features'>;

const namedDataFiles = ({ dem, lidar, features }: DataFiles, names: PublicNames): DataFiles => ({
  ...(dem && { dem: dem.map((spec) => named(spec, names)) }),
  ...(lidar && { lidar: lidar.map((spec) => named(spec, names)) }),
  ...(features && { features: features.map((spec) => named(spec, names)) }),
});

/** A copy of the study that may be written out. `names` remembers the secrets. */
export function withoutUrlSecrets(study: Study, names = new PublicNames()): Study {
  return { ...study, runway: named(study.runway, names), ...namedDataFiles(study, names) };
}

/** The same for an airport file. */
export function airportWithoutUrlSecrets(file: AirportFile, names = new PublicNames()): AirportFile {
  const systems = file.systems.map((system) => ({ ...system, runway: named(system.runway, names) }));
  return { ...file, systems, ...namedDataFiles(file, names) };
}
