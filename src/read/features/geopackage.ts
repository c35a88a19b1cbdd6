import { InputError, messageOf } from '../../base/errors.js';
import { extensionOf, findSidecar, readWhole, type Files } from '../../base/files.js';
import { LIMITS } from '../../base/limits.js';
import { openSqlite, type Database } from '../../base/sqlite.js';
import { checkCount, counter, type Dataset, type FieldValue, type FileLayer } from './layer.js';
import { readGeometryBlob } from './wkb.js';

type SqlValue = FieldValue | Uint8Array;

const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;

function select(database: Database, sql: string, parameters: (string | number)[] = []): SqlValue[][] {
  return database.exec(sql, parameters)[0]?.values ?? [];
}

/** The engine's memory is not garbage-collected, so no database outlives its use. */
async function using<T>(bytes: Uint8Array, file: string, work: (database: Database) => T): Promise<T> {
  const database = await openSqlite(bytes);
  try {
    return work(database);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`this GeoPackage is cut short or damaged (${messageOf(error)}). Export it again.`, {
      file,
    });
  } finally {
    database.close();
  }
}

function crsOfLayer(database: Database, srsId: number): FileLayer['crs'] {
  const sql =
    'SELECT organization, organization_coordsys_id, definition FROM gpkg_spatial_ref_sys WHERE srs_id = ?';
  const [organization, code, definition] = select(database, sql, [srsId])[0] ?? [];
  const wkt = String(definition ?? '');
  if (srsId > 0 && wkt.includes('[') && !/^(LOCAL_CS|ENGCRS)/.test(wkt)) return wkt;
  return /^epsg$/i.test(String(organization))
    ? `EPSG:${code}`
    : { missing: 'the layer has an undefined one' };
}

function readLayer(
  database: Database,
  [table, geometryColumn, srsId]: [string, string, number],
  file: string,
): FileLayer {
  // A view is a query, which could run for ever, and which no limit can be checked on beforehand.
  const views = "SELECT 1 FROM sqlite_master WHERE type = 'view' AND name = ? COLLATE NOCASE";
  if (select(database, views, [table]).length > 0)
    throw new InputError(`the layer "${table}" is a view. Export it as a layer of its own.`, { file });
  const count = select(database, `SELECT count(*) FROM ${identifier(table)}`)[0]![0] as number;
  const plain =
    "SELECT name FROM pragma_table_info(?) WHERE name <> ? COLLATE NOCASE AND type NOT LIKE 'BLOB%'";
  const fields = select(database, plain, [table, geometryColumn]).map(String);
  checkCount('features', count, file);
  checkCount('cells', count * fields.length, file);
  const columns = [...fields, geometryColumn].map(identifier).join(', ');
  const records = select(database, `SELECT ${columns}, _rowid_ FROM ${identifier(table)} ORDER BY _rowid_`);

  return {
    file,
    fields,
    rowNoun: 'feature',
    crs: crsOfLayer(database, srsId),
    warnings: [],
    *rows() {
      const countVertices = counter('vertices', file);
      for (const record of records) {
        const blob = record[fields.length] as Uint8Array | null;
        const number = record[fields.length + 1] as number;
        const value = (field: number): FieldValue =>
          record[field] instanceof Uint8Array ? null : (record[field] as FieldValue);
        const geometries = blob === null ? [] : readGeometryBlob(blob, countVertices);
        if (typeof geometries === 'string')
          throw new InputError(geometries, { file, place: `feature ${number}` });
        yield { number, geometries, value };
      }
    },
  };
}

export async function openGeoPackage(
  files: Files,
  path: string,
  whenEmpty = 'this database has no GeoPackage layer of features. Export the layer as one.',
): Promise<Dataset> {
  const source = await files.open(path);
  const file = source.name;
  // While a program has the file open, its latest edits lie in a log beside it, which the engine cannot read.
  const log = await findSidecar(files, path, [`${extensionOf(path)}-wal`]);
  if (log !== undefined && (await files.open(log)).sizeBytes > 0) {
    const problem =
      'its latest edits are still in the -wal file beside it. Close it in QGIS, or whatever has it open.';
    throw new InputError(problem, { file });
  }
  const bytes = await readWhole(source, LIMITS.binaryBytes);
  const tables = await using(bytes, file, (database) => {
    const sql =
      "SELECT 1 FROM sqlite_master WHERE type = 'table' AND name IN ('gpkg_geometry_columns', 'gpkg_spatial_ref_sys')";
    if (select(database, sql).length < 2) return [];
    return select(database, 'SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns ORDER BY 1');
  });
  if (tables.length === 0) throw new InputError(whenEmpty, { file });
  const layers = (tables as [string, string, number][]).map((table) => ({
    name: String(table[0]),
    open: () => using(bytes, file, (database) => readLayer(database, table, file)),
  }));
  return { format: 'GeoPackage', layers };
}
