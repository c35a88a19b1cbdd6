const MB = 2 ** 20;

/** What the readers of study, feature and NASR files accept. docs/reference/feature-files.md lists the same figures. */
export const LIMITS = {
  studyBytes: 8 * MB,
  /** CSV, DOF, GeoJSON and KML, which are held as one string. */
  textBytes: 256 * MB,
  /** A .shp, a .dbf or a GeoPackage. */
  binaryBytes: 1024 * MB,
  /** A .prj or a .cpg. */
  sidecarBytes: MB,
  /** Per layer. */
  features: 3_000_000,
  /** Per layer. */
  vertices: 10_000_000,
  fields: 2000,
  /** Rows times columns of a CSV file or a GeoPackage layer. */
  cells: 25_000_000,
  /** Levels of JSON or XML. */
  nesting: 64,
  zipEntries: 20_000,
  /** All that is unpacked from one zip. */
  unzippedBytes: 1536 * MB,
} as const;
