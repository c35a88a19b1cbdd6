import { InputError } from '../../base/errors.js';
import { findSidecar, readWhole, type Files } from '../../base/files.js';
import { count } from '../../base/format.js';
import { LIMITS } from '../../base/limits.js';
import { knownEncoding, namedEncoding, quote } from '../text.js';
import { Dbf } from './dbf.js';
import type { FieldValue, FileLayer, Geometry, ReadOptions, Row } from './layer.js';
import { ShpRecords } from './shp-records.js';
import { geometryReader } from './shp.js';
import { readSidecarText } from './sidecar.js';

class ShapefileRow implements Row {
  constructor(
    readonly number: number,
    private readonly geometriesOf: (record: number) => Geometry[],
    private readonly dbf: Dbf | undefined,
  ) {}

  get geometries(): Geometry[] {
    return this.geometriesOf(this.number - 1);
  }

  value(field: number): FieldValue {
    return this.dbf!.value(this.number - 1, field);
  }
}

export async function readShapefile(files: Files, path: string, options: ReadOptions): Promise<FileLayer> {
  const source = await files.open(path);
  const file = source.name;
  const sidecars: string[] = [];
  const warnings: string[] = [];
  const readPart = async (extension: string): Promise<{ name: string; bytes: Uint8Array } | undefined> => {
    const found = await findSidecar(files, path, [extension]);
    if (found === undefined) return undefined;
    sidecars.push(found);
    const part = await files.open(found);
    return { name: part.name, bytes: await readWhole(part, LIMITS.binaryBytes) };
  };

  const shp = new ShpRecords(
    await readWhole(source, LIMITS.binaryBytes),
    (await readPart('shx'))?.bytes,
    file,
  );
  const prj = options.crs ? undefined : await readSidecarText(files, path, ['prj'], sidecars);
  // GeoServer names the encoding in a .cst.
  const codePage = options.encoding
    ? undefined
    : await readSidecarText(files, path, ['cpg', 'cst'], sidecars);
  const encoding = options.encoding
    ? namedEncoding(options.encoding, file)
    : codePage && knownEncoding(codePage);
  if (codePage && !encoding) warnings.push(`its code page ${quote(codePage)} is not known, and was ignored.`);

  const table = await readPart('dbf');
  const dbf = table && new Dbf(table.bytes, encoding, table.name, warnings);
  if (!dbf) warnings.push('there is no .dbf beside it, so its features have no fields.');
  else if (dbf.count !== shp.count) {
    throw new InputError(
      `it has ${count(shp.count, 'shape')} but its .dbf has ${count(dbf.count, 'row')}, so they cannot be paired. Export it again.`,
      { file },
    );
  }

  return {
    file,
    fields: dbf?.fields ?? [],
    rowNoun: 'record',
    crs: prj ?? { missing: 'there is no .prj beside it, or that is empty' },
    sidecars,
    warnings,
    *rows() {
      const geometriesOf = geometryReader(shp);
      for (let i = 0; i < shp.count; i++)
        if (!dbf?.isDeleted(i)) yield new ShapefileRow(i + 1, geometriesOf, dbf);
    },
  };
}
