import { InputError } from '../../base/errors.js';
import { readWhole, type ByteSource } from '../../base/files.js';
import { count, quote } from '../../base/format.js';
import { LIMITS } from '../../base/limits.js';
import { knownEncoding, namedEncoding } from '../text.js';
import { Dbf } from './dbf.js';
import { counter, type FileLayer, type ReadOptions } from './layer.js';
import { Shp } from './shp.js';
import type { Beside } from './sidecar.js';

export async function readShapefile(
  source: ByteSource,
  beside: Beside,
  options: ReadOptions,
): Promise<FileLayer> {
  const file = source.name;
  const warnings: string[] = [];
  const shp = new Shp(await readWhole(source, LIMITS.binaryBytes), (await beside.read(['shx']))?.bytes, file);
  const shapes = shp.offsets.length;
  const crs = (await beside.text('prj')) ?? options.crs;
  // GeoServer names the encoding in a .cst.
  const codePage = options.encoding ? undefined : await beside.text('cpg', 'cst');
  const encoding = options.encoding
    ? namedEncoding(options.encoding, file)
    : codePage && knownEncoding(codePage);
  if (codePage && !encoding) warnings.push(`its code page ${quote(codePage)} is not known, and was ignored.`);

  const table = await beside.read(['dbf']);
  const dbf = table && new Dbf(table.bytes, encoding, table.name, warnings);
  if (!dbf) warnings.push('there is no .dbf beside it, so its features have no fields.');
  else if (dbf.count !== shapes) {
    const problem = `it has ${count(shapes, 'shape')} but its .dbf has ${count(dbf.count, 'row')}, so they cannot be paired. Export it again.`;
    throw new InputError(problem, { file });
  }
  return {
    file,
    fields: dbf?.fields ?? [],
    rowNoun: 'record',
    crs: crs ?? { missing: 'there is no .prj beside it, or that is empty' },
    sidecars: beside.paths,
    warnings,
    *rows() {
      const countVertices = counter('vertices', file);
      for (let i = 0; i < shapes; i++) {
        const geometries = shp.geometries(i, countVertices);
        if (!dbf?.isDeleted(i)) yield { number: i + 1, geometries, value: (field) => dbf!.value(i, field) };
      }
    },
  };
}
