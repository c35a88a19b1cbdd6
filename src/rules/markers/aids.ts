// Chapter 4: which aids the approach needs, and the DME and NDB.
import { until } from '../../results/caveat.js';
import { advise, judge, notApplicable, notAssessed, rulesOn } from '../rule.js';
import { endKey, facingIls, frequencyNeeds, sameChannelIls } from '../airfield/system.js';

const NDB_CLASSES = ['compass-locator', 'MH', 'H'] as const;

const className = (name: (typeof NDB_CLASSES)[number]): string =>
  name === 'compass-locator' ? 'a compass locator' : `class ${name}`;

export const AID_RULES = rulesOn('markers', ({ site }) => site, [
  {
    id: 'markers.final-fix',
    title: 'A means to fix the final approach',
    paragraph: '4-1a, 4-2a, 4-3d',
    level: 'should',
    check({ markers, dme, ndb, study }) {
      const means = [
        markers.some(({ kind }) => kind === 'outer') && 'an outer marker',
        dme && 'a DME',
        ndb && 'an NDB',
        study.approach?.radarFix && 'a radar fix',
      ].find(Boolean);
      const favorsDme = !dme && markers.some(({ kind, proposed }) => kind !== 'inner' && proposed);
      return advise(Boolean(means), {
        found: `The study has ${means ?? 'no outer marker, DME or NDB'}.${favorsDme ? ' A DME can replace the proposed markers, and needs no land off the airport (4-1a).' : ''}`,
        advice: 'If radar gives the fix, set approach.radarFix; otherwise add a DME.',
      });
    },
  },
  {
    id: 'markers.inner.required',
    title: 'Inner marker where a radar altimeter will not serve',
    paragraph: '4-3b',
    level: 'must',
    check({ category, markers, study }) {
      if (category === 'I') return notApplicable('This rule is for Category II and III.');
      if (markers.some(({ kind }) => kind === 'inner'))
        return { status: 'pass', found: 'The study has an inner marker.' };
      const { radarAltimeter } = study.approach ?? {};
      return judge(radarAltimeter === true, {
        found: radarAltimeter
          ? 'A radar altimeter confirms the decision height.'
          : 'The study has no inner marker.',
        remedy: 'Add an inner marker, since no radar altimeter can confirm the decision height here.',
        failCaveat:
          radarAltimeter === undefined &&
          until(
            'radar-altimeter',
            'One is required unless a radar altimeter can confirm the decision height.',
          ),
      });
    },
  },
  {
    id: 'dme.sharing',
    title: 'One DME for both ends',
    paragraph: '4-2b',
    level: 'must',
    check(site) {
      if (!site.study.dme?.sharedWith) return notApplicable('No DME is shared.');
      if (endKey(site.study.dme.sharedWith) !== endKey(site.runway.oppositeId))
        return judge(false, {
          found: `The DME is shared with runway ${site.study.dme.sharedWith}, which is not the opposite end.`,
          remedy: 'Give each ILS its own DME.',
          at: site.dme?.point,
        });
      const facing = facingIls(site);
      if (facing?.frequencyMhz === undefined || site.study.localizer?.frequencyMhz === undefined)
        return notAssessed(
          'The study does not give the frequencies of both localizers.',
          ...frequencyNeeds(site, [facing]),
        );
      return judge(sameChannelIls(site).includes(facing), {
        value: facing.frequencyMhz,
        limit: site.localizer.frequencyMhz,
        unit: 'MHz',
        at: site.dme?.point,
        found: `The localizers are on ${site.localizer.frequencyMhz} and ${facing.frequencyMhz} MHz.`,
        remedy: 'Put them on one frequency, or give each ILS its own DME.',
      });
    },
  },
  {
    id: 'ndb.power',
    title: 'NDB power for its class',
    paragraph: '4-4b',
    level: 'must',
    check({ study: { ndb } }, _, dim) {
      if (!ndb) return notApplicable('The study has no NDB.');
      if (ndb.powerW === undefined) return notAssessed("The study does not give the NDB's power.", 'ndb');
      const limits = {
        'compass-locator': dim('ndb.locator.maxWatts'),
        MH: dim('ndb.mediumHoming.maxWatts'),
        H: Infinity,
      };
      const fitting = NDB_CLASSES.find((name) => ndb.powerW! <= limits[name])!;
      if (!ndb.class)
        return notAssessed(
          `The study does not give the NDB's class. Its ${ndb.powerW} W is the power of ${className(fitting)}.`,
          'ndb',
        );
      const limit = limits[ndb.class];
      return judge(ndb.powerW <= limit, {
        value: ndb.powerW,
        limit: limit === Infinity ? undefined : limit,
        unit: 'W',
        found: `The NDB is ${className(ndb.class)}, at ${ndb.powerW} W.`,
        remedy: `Reduce the power to ${limit} W, or have Spectrum Management approve a change to ${className(fitting)}.`,
      });
    },
  },
]);
