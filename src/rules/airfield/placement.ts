// No part of the ILS stands on a runway or a taxiway, or in a safety area where it may not be.
import { nameOf } from '../../airport/thing.js';
import { STANDS_OR_CARRIES, thingHas } from '../../airport/traits.js';
import { unique } from '../../base/collections.js';
import { weakest } from '../../criteria/basis.js';
import { boundsOf } from '../../geo/plane.js';
import { conflictsOf, type Conflict } from '../../measure/placement.js';
import { NO_TAXIWAYS, until, type Caveat } from '../../results/caveat.js';
import { needOf, type Need } from '../../results/needs.js';
import { isFrangible, type Component } from '../../site/components.js';
import type { Layout } from '../../site/layout.js';
import type { Site } from '../../site/site.js';
import type { Analysis } from '../../study/schema.js';
import { TAXIWAY_IS_OUTLINE } from '../localizer/offset.js';
import { blaming, judge, notApplicable, notAssessed, type Outcome, type Rule } from '../rule.js';

interface PartGroup {
  id: string;
  /** Such as "Localizer array". */
  name: string;
  analysis: Analysis;
  paragraph: string;
  kinds: readonly string[];
  /** The input that gives a position, where the study gives none and ours is only a guess. */
  unplaced?(site: Site): Need | false | undefined;
}

const GROUPS: PartGroup[] = [
  {
    id: 'localizer.placement',
    name: 'Localizer array',
    analysis: 'localizer',
    paragraph: '2-5b, 2-5j(4)',
    kinds: ['localizer'],
  },
  {
    id: 'localizer.shelter-placement',
    name: 'Localizer shelter',
    analysis: 'localizer',
    paragraph: '1-17, 2-3',
    kinds: ['localizer-shelter'],
    unplaced: ({ localizer }) => localizer.shelter.proposed && !localizer.proposed && 'localizer-shelter',
  },
  {
    id: 'localizer.monitor-placement',
    name: 'Far field monitors',
    analysis: 'localizer',
    paragraph: '2-2a, 2-2c',
    kinds: ['far-field-monitor'],
    unplaced: ({ localizer, study }) =>
      !localizer.proposed && !study.localizer?.farFieldMonitors && 'monitors',
  },
  {
    id: 'glide-slope.placement',
    name: 'Glide slope antennas',
    analysis: 'glide-slope',
    paragraph: '3-4d, 3-7b, 3-7c',
    kinds: ['glide-slope', 'end-fire-front', 'end-fire-rear', 'end-fire-clearance', 'end-fire-monitor'],
  },
  {
    id: 'glide-slope.shelter-placement',
    name: 'Glide slope shelter',
    analysis: 'glide-slope',
    paragraph: '1-17, 3-7c(2)(a), 3-8b',
    kinds: ['glide-slope-shelter'],
    unplaced: ({ glideSlope }) =>
      glideSlope!.shelter.proposed && !glideSlope!.proposed && 'glide-slope-shelter',
  },
  {
    id: 'markers.placement',
    name: 'Marker beacons',
    analysis: 'markers',
    paragraph: '1-11, 4-3c',
    kinds: ['outer-marker', 'middle-marker', 'inner-marker'],
  },
  {
    id: 'dme.placement',
    name: 'DME',
    analysis: 'markers',
    paragraph: '1-11, 4-2b',
    kinds: ['dme'],
    unplaced: ({ dme, localizer }) =>
      dme!.proposed && localizer.shelter.proposed && !localizer.proposed && 'dme',
  },
  { id: 'ndb.placement', name: 'NDB', analysis: 'markers', paragraph: '1-11, 4-4c', kinds: ['ndb'] },
];

export const nameOfPart = ({ label }: Component): string =>
  /^[A-Z]{3}$/.test(label) ? label : label.charAt(0).toLowerCase() + label.slice(1);

export function conflictText(component: Component, { thing, kind, isSure }: Conflict): string {
  const where =
    kind === 'on'
      ? `on ${nameOf(thing)}`
      : `in ${thing.role === 'safety-area' ? '' : 'the safety area of '}${nameOf(thing)}`;
  return `The ${nameOfPart(component)} ${isSure ? 'stands' : 'seems to stand'} ${where}.`;
}

function caveatOf({ runway }: Site, { thing, kind }: Conflict): Caveat {
  if (thing.role === 'safety-area' && thing.id === runway.id)
    return until(
      'safety-area',
      'But that is only a standard area, which declared distances or an arresting bed would shorten.',
    );
  if (thing.role === 'safety-area')
    return until('other-safety-areas', "But that runway's safety area is assumed, and may be smaller.");
  if (thingHas(thing, 'is-taxiway'))
    return kind === 'on'
      ? until(
          'taxiway-outlines',
          "But the taxiway's width is not known, since the layer gives only its centerline.",
        )
      : TAXIWAY_IS_OUTLINE;
  return until('engineer', 'Confirm that it can be built there, or move it.');
}

/** Fails if any of the parts stands where it may not. */
export function placementOf(layout: Layout, parts: readonly Component[]): Outcome {
  const found = parts.flatMap((part) => conflictsOf(layout, part).map((conflict) => ({ part, ...conflict })));
  const sure = found.filter(({ isSure }) => isSure);
  const named = sure.length > 0 ? sure : found;
  const hasTaxiways = layout.inventory().maps('is-taxiway');
  const avoided = parts.every((part) => isFrangible(layout.site, part))
    ? ''
    : ', or in a safety area that it must stay out of';
  const subject =
    parts.length > 1
      ? `${parts.length === 2 ? 'Neither antenna' : `None of the ${parts.length} antennas`} stands`
      : `The ${nameOfPart(parts[0]!)} does not stand`;
  return judge(found.length === 0, {
    found:
      found.length > 0
        ? unique(named.map((each) => conflictText(each.part, each)))
            .slice(0, 4)
            .join(' ')
        : `${subject} on a runway${hasTaxiways ? ' or a taxiway' : ''}${avoided}.`,
    remedy: 'Move it off the pavement and out of the safety area.',
    passCaveat: !hasTaxiways && NO_TAXIWAYS,
    failCaveat: sure.length === 0 && found.length > 0 && caveatOf(layout.site, found[0]!),
    basis: named.some(({ kind }) => kind === 'safety-area')
      ? weakest('secondary', layout.site.runway.safetyArea.basis)
      : 'order',
    at: (named[0]?.part ?? parts[0]!).point,
    blame: found.flatMap((each) =>
      blaming([each.thing], each.isSure ? 'fail' : 'inconclusive', () => conflictText(each.part, each)),
    ),
  });
}

export const PLACEMENT_RULES: Rule[] = GROUPS.map(({ id, name, analysis, paragraph, kinds, unplaced }) => ({
  id,
  title: `${name} off runways and taxiways`,
  paragraph,
  analysis,
  level: 'must',
  turnsOn: id.startsWith('glide-slope') ? ['aircraft', 'glideSlope.type'] : ['aircraft'],
  reach: {
    traits: [...STANDS_OR_CARRIES, 'is-water'],
    needs: ['carries-aircraft'],
    bounds: ({ components, site }) =>
      boundsOf(
        components().flatMap(({ kind, extent }) => (kinds.includes(kind) ? extent : [])),
        site.criteria.reader()('wingspan.VIFt') / 2,
      ),
  },
  check(measurements) {
    const parts = measurements.components().filter(({ kind }) => kinds.includes(kind));
    if (parts.length === 0) return notApplicable('The study has no such part.');
    const need = unplaced?.(measurements.site);
    if (!need) return placementOf(measurements, parts);
    const later = measurements.inventory().maps('is-taxiway') ? [] : NO_TAXIWAYS.waitsFor;
    return notAssessed(`The study does not give ${needOf(need).words}.`, need, ...later);
  },
}));
