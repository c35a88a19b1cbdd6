// Files that users give in place of one that we read. Naming what a file is saves them a search for the wrong fault.

/* eslint-disable no-control-regex -- the marks of binary formats hold control characters */
const EXPORT = 'Export the layer as a shapefile, GeoPackage or GeoJSON.';
const TERRAIN = 'List terrain under "dem".';
export const RASTER = `this is a raster, not a file of features. ${TERRAIN}`;
const DWG =
  'this is a DWG drawing. Convert it to DXF: in AutoCAD or Civil 3D with SAVEAS or DXFOUT, or without them with the free ODA File Converter.';

/** For a file whose start shows nothing. GDAL reads only the oldest DGN, and one that is cut short with no error. */
export const BY_EXTENSION = new Map([
  ['xls', 'this is a spreadsheet. Save the sheet as CSV.'],
  ['ods', 'this is a spreadsheet. Save the sheet as CSV.'],
  ['dgn', 'this is a MicroStation drawing. Save it as DXF.'],
  ['dwg', DWG],
  ['dxf', 'this is not a DXF drawing. Save it again from CAD as DXF.'],
  ['gpkg', 'this is not a GeoPackage. Export it again.'],
]);

export const TIFF_START = /^(II[*+]\0|MM\0[*+])/;
/** By their first characters, with bytes read as Latin-1. */
const SIGNATURES: [start: RegExp, problem: string][] = [
  [/^%PDF-/, `this is a PDF. ${EXPORT}`],
  [TIFF_START, RASTER],
  [/^(\x89PNG|\xff\xd8\xff|GIF8)/, 'this is a picture, not a file of features.'],
  [/^LASF/, 'this is a lidar point cloud. List it under "lidar", or give it to --lidar.'],
  [/^AC10\d\d\0/, DWG],
  [/^AutoCAD Binary DXF/, 'this is a binary DXF. Save it again from CAD as an ASCII DXF.'],
  [/^\xd0\xcf\x11\xe0/, 'this is an old Office file, such as .xls. Save the sheet as .xlsx or CSV.'],
  [
    /^(\x1f\x8b|7z\xbc\xaf|Rar!\x1a|BZh\d1AY|\xfd7zXZ)/,
    'this is a packed file, but not a zip. Unpack it first.',
  ],
  [/^PAR1/, `this is a Parquet file. ${EXPORT}`],
  [
    /^version https:\/\/git-lfs/,
    'this is only a Git LFS pointer to the file. Run "git lfs pull" to fetch it.',
  ],
  [/^\s*ncols\s+\d+\s+nrows\s/i, `this is a grid of elevations, not a file of features. ${TERRAIN}`],
  [
    /^\s*(PROJCS|GEOGCS|PROJCRS|GEOGCRS|COMPD_CS)\s*\[/,
    'this is only a coordinate system. Give the file that it belongs to.',
  ],
  [
    /^(ILS[1-6]\d{5}\.|APT\d{5}\.)|^"?EFF_DATE"?,"?SITE_NO"?,(?!.*LAT)/,
    "this is one of FAA's NASR files of airports and navaids, not a file of features. Give its folder to `ils-siting init --nasr`.",
  ],
];

/** What is wrong with giving a file that starts like this, where its start shows what it is. */
export function otherFormat(start: string): string | undefined {
  return SIGNATURES.find(([signature]) => signature.test(start))?.[1];
}

const XML_ROOTS: [root: RegExp, problem: string][] = [
  [
    /^(html|head|body)$/i,
    'this is a web page, perhaps a login or an error page saved in place of the data. Download the file again.',
  ],
  [
    /^(Error|(Service)?ExceptionReport)$/,
    "this is a server's error message saved in place of the data. Download the file again.",
  ],
  [/^gpx$/, `this is a GPX file. ${EXPORT}`],
  [/^osm$/, `this is OpenStreetMap's XML. ${EXPORT}`],
  [/^LandXML$/, `this is a LandXML file. ${EXPORT}`],
  [/^(FeatureCollection|AIXMBasicMessage)$/, `this is a GML file. ${EXPORT}`],
  [/^(VRTDataset|PAMDataset)$/, `this describes a raster, and is not a file of features. ${TERRAIN}`],
  [/^qgis$/, 'this is a QGIS project or style, which holds no features. Give the file of the layer itself.'],
  [/^metadata$/, "this is a layer's metadata. Give the file of the layer itself."],
  [/^Workbook$/, "this is Excel's old XML format. Save the sheet as .xlsx or CSV."],
  [/^(caseList|OECase)$/, "this is XML from FAA's OE/AAA service. Download the cases as CSV."],
];

/** What is wrong with giving XML that has this root element, in place of KML. */
export function otherXml(root: string): string {
  const other = `this is XML ("${root}") but not KML. Export it as KML or GeoJSON.`;
  return XML_ROOTS.find(([name]) => name.test(root))?.[1] ?? other;
}
