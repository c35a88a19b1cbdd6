import { columnOf, layersIn } from '../../layers/index.js';
import { lazy } from '../base/tasks.js';
import { forReport } from '../results/file-names.js';
import type { Review } from '../review/review-result.js';
import { clearingCsv, csvOf, csvOfColumns, FINDING_COLUMNS } from './csv.js';
import { geoJsonOf, readableJson } from './geojson.js';
import { mapHtml } from './map-page.js';
import type { OutputFile } from './output-file.js';
import type { Tools } from './outputs.js';
import { shadedImages } from './png.js';
import { qgisFiles } from './qgis/index.js';
import { reviewReportHtml } from './review-report/index.js';
import { sheetOf } from './sheet.js';

// prettier-ignore
const PROPOSAL_COLUMNS = [
  'sourceId', 'role', 'verdict', 'summary', 'groundElevationFt', 'topElevationFt', 'maxTopElevationFt', 'maxHeightFt', 'controlledBy', 'noticeRequired', 'noticeReason', 'lat', 'lon', 'source', 'exceedsByFt', 'notChecked',
] as const;
// prettier-ignore
const OBSTACLE_COLUMNS = [
  'sourceId', 'kind', 'role', 'description', 'surface', 'penetrationFt', 'accuracyCode', 'accuracyFt', 'topElevationFt',
  'surfaceElevationFt', 'system', 'alongFt', 'rightFt', 'source',
];

function proposalsCsv({ proposals }: Review): Iterable<Uint8Array> {
  const rows = proposals.map(({ controlledBy, lonLat: [lon, lat], ...rest }) => ({
    ...rest,
    controlledBy: controlledBy?.label,
    notChecked: rest.notChecked.join(', '),
    lat,
    lon,
  }));
  return csvOf(PROPOSAL_COLUMNS, rows);
}

// prettier-ignore
const FILING_COLUMNS = [
  'sourceId', 'point', 'role', 'latitude', 'longitude', 'datum', 'siteElevationFt', 'heightFt', 'topElevationFt', 'noticeRequired',
] as const;

/** Such as 46° 55' 29.44" N. */
function inDms(angleDeg: number, hemispheres: string): string {
  const hundredths = Math.round(Math.abs(angleDeg) * 360_000);
  const minutes = String(Math.floor(hundredths / 6000) % 60).padStart(2, '0');
  const seconds = ((hundredths % 6000) / 100).toFixed(2).padStart(5, '0');
  return `${Math.floor(hundredths / 360_000)}° ${minutes}' ${seconds}" ${hemispheres[angleDeg < 0 ? 1 : 0]}`;
}

function filingCsv({ proposals }: Review): Iterable<Uint8Array> {
  const rows = proposals.flatMap(({ sourceId, role, noticeRequired, filing }) =>
    filing.map(({ lonLat: [lon, lat], ...heights }, i) => ({
      ...{ sourceId, role, noticeRequired, point: i + 1, datum: 'NAD83', ...heights },
      latitude: inDms(lat, 'NS'),
      longitude: inDms(lon, 'EW'),
    })),
  );
  return csvOf(FILING_COLUMNS, rows);
}

/** Every file that a review writes, but for the exports. */
export function reviewOutputs(review: Review, { mapScript, deflate }: Tools): OutputFile[] {
  const { layers, ...results } = review;
  const sheet = sheetOf(review);
  const images = lazy(() => shadedImages(review.scene, deflate));
  return [
    ...layersIn(layers).map(([name, layer]) => ({
      name: `${name}.geojson`,
      content: () => geoJsonOf(name, layer),
    })),
    { name: 'proposals.csv', content: () => proposalsCsv(review) },
    ...(review.proposals.some(({ filing }) => filing.length > 0)
      ? [{ name: 'form-7460.csv', content: () => filingCsv(review) }]
      : []),
    {
      name: 'findings.csv',
      content: () =>
        csvOf(
          ['system', ...FINDING_COLUMNS],
          sheet.findings.map((finding) => ({ ...finding, system: finding.system })),
        ),
    },
    {
      name: 'obstacles.csv',
      content: () =>
        csvOfColumns(
          Object.fromEntries(OBSTACLE_COLUMNS.map((name) => [name, columnOf(layers.obstacles, name)])),
        ),
    },
    ...clearingCsv(review),
    ...qgisFiles(sheet, images()),
    { name: 'report.html', content: () => reviewReportHtml(forReport(review)) },
    ...(mapScript
      ? [{ name: 'map.html', content: async () => mapHtml(review, images(), await mapScript()) }]
      : []),
    { name: 'review.json', content: () => readableJson(results) },
  ];
}
