import type { Layer } from '../../layers/index.js';
import { conclusionOf } from '../results/conclusion.js';
import type { Results } from '../results/result.js';
import { csvOf } from './csv.js';
import { geoJsonOf } from './geojson.js';
import type { OutputFile } from './output-file.js';
import { withStatus } from './verdict.js';

// prettier-ignore
const COLUMNS = [
  'site', 'name', 'airport', 'runway', 'category', 'status', 'error', 'mustFailed', 'shouldFailed', 'inconclusive', 'notAssessed',
  'passed', 'failedMusts', 'failedShoulds', 'courseWidthDeg', 'stopEndDistanceFt', 'angleDeg', 'setbackFt', 'offsetFt', 'tchFt',
  'smoothExtentFt', 'lat', 'lon', 'warnings', 'conclusion',
] as const;

export type SummaryRow = Record<(typeof COLUMNS)[number], string | number | null> & {
  site: string;
  status: 'ran' | 'error';
};

export interface SiteName {
  site: string;
  airport?: string;
  runway?: string;
}

export type SiteOutcome = Pick<Results, 'name' | 'category' | 'findings' | 'warnings'> & {
  figures: Pick<Results['figures'], 'localizer' | 'glideSlope'>;
  lat: number;
  lon: number;
};

function rowOf(values: Partial<SummaryRow>): SummaryRow {
  return Object.fromEntries(COLUMNS.map((column) => [column, values[column] ?? null])) as SummaryRow;
}

export function errorRow(name: SiteName, error: string): SummaryRow {
  return rowOf({ ...name, status: 'error', error });
}

export function summaryRow(
  site: SiteName,
  { findings, figures, warnings, name, category, lat, lon }: SiteOutcome,
): SummaryRow {
  const failed = (level: string): string[] =>
    withStatus(findings, 'fail').flatMap((finding) => (finding.level === level ? [finding.id] : []));
  return rowOf({
    ...site,
    name,
    category,
    lat,
    lon,
    ...figures.localizer,
    ...figures.glideSlope,
    status: 'ran',
    mustFailed: failed('must').length,
    shouldFailed: failed('should').length,
    inconclusive: withStatus(findings, 'inconclusive').length,
    notAssessed: withStatus(findings, 'not-assessed').length,
    passed: withStatus(findings, 'pass').length,
    failedMusts: failed('must').join(' '),
    failedShoulds: failed('should').join(' '),
    warnings: warnings.join(' '),
    conclusion: conclusionOf(findings).state,
  });
}

export function summaryFiles(rows: readonly SummaryRow[]): OutputFile[] {
  const features = rows.map((row) => ({
    type: 'Feature',
    id: row.site,
    geometry: row.lat === null ? null : { type: 'Point', coordinates: [row.lon, row.lat] },
    properties: {
      kind:
        row.status === 'error'
          ? 'error'
          : row.mustFailed
            ? 'must-failed'
            : row.shouldFailed
              ? 'should-failed'
              : 'none-failed',
      label: row.name ?? row.site,
      ...row,
    },
  }));
  return [
    {
      name: 'summary.csv',
      content: () => csvOf(COLUMNS, rows),
    },
    { name: 'summary.geojson', content: () => geoJsonOf('summary', { features } as unknown as Layer) },
  ];
}
