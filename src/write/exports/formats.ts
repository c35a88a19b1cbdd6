export const FORMATS = ['dxf', 'kmz', 'gpkg', 'geotiff'] as const;
export type Format = (typeof FORMATS)[number];
