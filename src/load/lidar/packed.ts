// A tile that we cannot read must not be passed over among those that we can.
import { InputError } from '../../base/errors.js';
import { baseName, extensionOf, type Files } from '../../base/files.js';
import { isCloudName, pathsUnder } from '../../read/lidar/open.js';
import { openZip } from '../../read/zip.js';

/** Esri's and others' clouds, packed ones, and downloads that did not end. */
const UNREAD = /\.(zlas|e57|7z|la[sz]\.(gz|bz2|xz|part|partial|crdownload|download))$/i;

const tileOf = (path: string): string => baseName(path).replace(/\.(copc|z?la[sz]|e57|7z)\b.*/i, '');

/** One that has been unpacked beside it, among the `clouds`, does no harm. */
export async function refusePackedClouds(files: Files, path: string, clouds: string[]): Promise<void> {
  const read = new Set(clouds.map(tileOf));
  for (const file of await pathsUnder(files, path)) {
    const held =
      extensionOf(file) === 'zip'
        ? (await openZip(await files.open(file))).paths.filter(
            (each) => isCloudName(each) || UNREAD.test(each),
          )
        : [file].filter((each) => UNREAD.test(each));
    if (held.some((each) => !read.has(tileOf(each))))
      throw new InputError(
        'its points cannot be read as they are. Unpack it, finish its download or save it as LAS or LAZ. If it is not wanted, move it out of the folder.',
        { file },
      );
  }
}
