// OGC GeoPackage 1.2: every layer as a feature table, and the findings as an attribute table.
import {
  definitionOf,
  fieldsOf,
  layersIn,
  type Field,
  type Layer,
  type Layers,
  type ReviewLayerName,
} from '../../../layers/index.js';
import { openSqlite, type Database } from '../../base/sqlite.js';
import type { Finding } from '../../results/finding.js';
import type { OutputFile } from '../output-file.js';
import type { Sheet } from '../sheet.js';
import { GEOMETRY_TYPES, geometryBlob, SRS_ID } from './geopackage-geometry.js';
import { featuresOf, type Source } from './source.js';

type Value = string | number | Uint8Array | null;

/** The time of writing would make every file differ. */
const LAST_CHANGE = '2000-01-01T00:00:00.000Z';
const WGS84_WKT =
  'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563,AUTHORITY["EPSG","7030"]],AUTHORITY["EPSG","6326"]],PRIMEM["Greenwich",0,AUTHORITY["EPSG","8901"]],UNIT["degree",0.0174532925199433,AUTHORITY["EPSG","9122"]],AUTHORITY["EPSG","4326"]]';

/** As the standard's Annex C spells them: validators compare the text of the default. */
const SCHEMA = `
PRAGMA application_id = ${0x47504b47};
PRAGMA user_version = 10200;
CREATE TABLE gpkg_spatial_ref_sys (
  srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
  organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
CREATE TABLE gpkg_contents (
  table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',
  last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
  min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER,
  CONSTRAINT fk_gc_r_srs_id FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys(srs_id));
CREATE TABLE gpkg_geometry_columns (
  table_name TEXT NOT NULL, column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL,
  z TINYINT NOT NULL, m TINYINT NOT NULL,
  CONSTRAINT pk_geom_cols PRIMARY KEY (table_name, column_name),
  CONSTRAINT uk_gc_table_name UNIQUE (table_name),
  CONSTRAINT fk_gc_tn FOREIGN KEY (table_name) REFERENCES gpkg_contents(table_name),
  CONSTRAINT fk_gc_srs FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys (srs_id));
INSERT INTO gpkg_spatial_ref_sys VALUES
  ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
  ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
  ('WGS 84', ${SRS_ID}, 'EPSG', ${SRS_ID}, '${WGS84_WKT}', NULL);`;

const SQL_TYPES: Record<Field['type'], string> = { string: 'TEXT', number: 'REAL', boolean: 'BOOLEAN' };
const FINDING_COLUMNS = {
  id: 'TEXT',
  title: 'TEXT',
  paragraph: 'TEXT',
  level: 'TEXT',
  status: 'TEXT',
  value: 'REAL',
  limit: 'REAL',
  unit: 'TEXT',
  basis: 'TEXT',
  message: 'TEXT',
} satisfies Partial<Record<keyof Finding, string>>;

function addTable(db: Database, table: string, types: Record<string, string>, rows: Iterable<Value[]>): void {
  const columns = Object.entries(types).map(([name, type]) => `"${name}" ${type}`);
  db.run(`CREATE TABLE "${table}" (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, ${columns.join(', ')})`);
  const insert = db.prepare(`INSERT INTO "${table}" VALUES (NULL${', ?'.repeat(columns.length)})`);
  for (const row of rows) insert.run(row);
  insert.free();
}

function addLayer(db: Database, name: ReviewLayerName, layer: Layer, layers: Layers): void {
  // ArcGIS, and SQL without quotes, cannot take a hyphen.
  const table = name.replaceAll('-', '_');
  const { title, description, geometry } = definitionOf(name);
  const fields = Object.entries(fieldsOf(name, layers));
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  function* rows(): Iterable<Value[]> {
    for (const feature of featuresOf(layer)) {
      const { blob, bounds } = geometryBlob(feature.geometry);
      [west, south] = [Math.min(west, bounds[0]), Math.min(south, bounds[1])];
      [east, north] = [Math.max(east, bounds[2]), Math.max(north, bounds[3])];
      const values = fields.map(([field]) => feature.properties[field] ?? null);
      yield [blob, feature.id!, ...values.map((value) => (typeof value === 'boolean' ? +value : value))];
    }
  }
  const types = Object.fromEntries(fields.map(([field, { type }]) => [field, SQL_TYPES[type]]));
  addTable(db, table, { geom: GEOMETRY_TYPES[geometry], id: 'TEXT', ...types }, rows());
  const extent = [west, south, east, north].map((value) => (Number.isFinite(value) ? value : null));
  db.run(`INSERT INTO gpkg_contents VALUES (?, 'features', ?, ?, '${LAST_CHANGE}', ?, ?, ?, ?, ${SRS_ID})`, [
    table,
    title,
    description,
    ...extent,
  ]);
  db.run(`INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ${SRS_ID}, 0, 0)`, [
    table,
    GEOMETRY_TYPES[geometry],
  ]);
}

function addFindings(db: Database, findings: Sheet['findings']): void {
  const types = { ...(findings[0]?.system !== undefined && { system: 'TEXT' }), ...FINDING_COLUMNS };
  const columns = Object.keys(types) as (keyof typeof types)[];
  const rows = findings.map((finding) => columns.map((column) => finding[column] ?? null));
  addTable(db, 'findings', types, rows);
  db.run(
    `INSERT INTO gpkg_contents (table_name, data_type, identifier, description, last_change)
     VALUES ('findings', 'attributes', 'Findings', 'Each rule of the order, and how the site meets it.', '${LAST_CHANGE}')`,
  );
}

export function geoPackageFile({ result }: Source): OutputFile {
  return {
    name: 'study.gpkg',
    async content() {
      const db = await openSqlite();
      try {
        db.run(`${SCHEMA} BEGIN`);
        for (const [name, layer] of layersIn(result.layers)) addLayer(db, name, layer, result.layers);
        addFindings(db, result.findings);
        db.run('COMMIT');
        return db.export();
      } finally {
        db.close();
      }
    },
  };
}
