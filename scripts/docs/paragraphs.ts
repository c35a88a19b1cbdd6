// The paragraphs of Order 6750.16E, down to their letters. A reason is for one that has no rule and no checklist item.
export type Paragraph = readonly [id: string, subject: string, reason?: string];

const ADMINISTRATIVE = 'It is administrative.';
const DESCRIPTION = 'It is a description, and requires nothing of a site.';
const RESERVED = 'It is empty.';

// prettier-ignore
export const CHAPTERS: Record<string, Paragraph[]> = {
  'Chapter 1. General information': [
    ['1-1', 'Purpose', ADMINISTRATIVE], ['1-2', 'Audience', ADMINISTRATIVE], ['1-3', 'Where to find the order', ADMINISTRATIVE],
    ['1-4', 'Cancellation', ADMINISTRATIVE], ['1-5', 'Policy changes', ADMINISTRATIVE],
    ['1-6', 'Application', 'It says that existing facilities need not be changed to comply. Every site is judged as a new one.'],
    ['1-7', 'Directive verbs', 'It gives each finding its `level`.'],
    ['1-8', 'Procedures', 'It covers safety at work, and tolerances that other orders set.'],
    ['1-9', 'Introduction', DESCRIPTION],
    ['1-10a', 'Establishment assignments'], ['1-10b', 'Runway selection'], ['1-10c', 'Physical requirements'],
    ['1-10d', 'Back course'], ['1-10e', 'Equipment type'], ['1-11', 'Components as obstructions'],
    ['1-12', 'Change proposals', 'The result lists each failed MUST in `changeProposals`.'],
    ['1-13', 'General description', DESCRIPTION], ['1-14', 'Siting effects and modeling'],
    ['1-15a', 'Interlocks'], ['1-15b', 'Parallel outer markers'],
    ['1-16a', 'Critical areas: definition', 'This is drawn in the `critical-areas` layer.'], ['1-16b', 'Critical areas: application'],
    ['1-16c', 'Localizer critical area'], ['1-16d', 'Glide slope critical area'], ['1-16e', 'Jet blast'], ['1-16f', 'Restrictions'],
    ['1-16g', 'Vegetation'], ['1-16h', 'Implementation'], ['1-17a', 'Shelter material'], ['1-17b', 'Shelter marking'],
    ['1-18', 'Reserved', RESERVED],
  ],
  'Chapter 2. The localizer': [
    ['2-1a', 'Channels'], ['2-1b', 'Course guidance'], ['2-1c', 'Course width'], ['2-1d', 'Clearance sectors'],
    ['2-1e', 'Straight course'], ['2-1f', 'Low clearance areas'], ['2-1g', 'Service volume'],
    ['2-2a', 'Equipment'], ['2-2b', 'Antenna systems', DESCRIPTION], ['2-2c', 'Far field monitors'],
    ['2-3a', 'Shelter'], ['2-3b', 'Shelter of an offset array'], ['2-3c', 'Shelter under an elevated array'],
    ['2-4a', 'Single-frequency arrays'], ['2-4b', 'Dual-frequency arrays', DESCRIPTION],
    ['2-4c', 'Unidirectional arrays', "Table 2-1 gives each array's length."], ['2-4d', 'Bidirectional arrays'],
    ['2-5a', 'Array position'], ['2-5b', 'Least distance'], ['2-5c', 'Greatest distance'], ['2-5d', 'Category II and III'],
    ['2-5e', 'Elevation'], ['2-5f', 'Specular reflection'], ['2-5g', 'Front course quality'], ['2-5h', 'Terrain'],
    ['2-5i', 'Cost'], ['2-5j', 'Offset localizers'], ['2-6', 'Ground check points'],
    ['2-7a', 'Operating environment'], ['2-7b', 'Array performance'], ['2-8', 'Reserved', RESERVED],
  ],
  'Chapter 3. The glide slope': [
    ['3-1a', 'Frequency'], ['3-1b', 'Location'], ['3-1c', 'Siting'], ['3-1d', 'Lobe structure'], ['3-1e', 'Receiver', DESCRIPTION],
    ['3-1f', 'Clearance and service volume'], ['3-1g', 'Displacement'], ['3-1h', 'Terrain conditions', DESCRIPTION],
    ['3-2a', 'Image types'], ['3-2b', 'End-fire', 'It is used to recommend a type.'],
    ['3-3a', 'Image theory', DESCRIPTION], ['3-3b', 'Fresnel zones', 'This is drawn in the `fresnel-zones` layer.'],
    ['3-3c', 'Their size and position', 'This is drawn in the `fresnel-zones` layer.'], ['3-3d', 'Their terrain'],
    ['3-3e', 'Water, slope and roughness'], ['3-4a', 'Grading, and the angle'], ['3-4b', 'Severe discontinuities'],
    ['3-4c', 'Interference sources'], ['3-4d', 'Side of the runway'], ['3-4e', 'Exclusion'], ['3-5', 'Reserved', RESERVED],
    ['3-6a', 'End-fire: upslope'], ['3-6b', 'End-fire: layout'], ['3-6c', 'End-fire: terrain and snow'],
    ['3-7a', 'Definitions'], ['3-7b', 'Siting criteria'], ['3-7c', 'Lateral and longitudinal distance (the order has two 3-7c)'],
    ['3-7d', 'Site test'], ['3-7e', 'Examples', 'These are worked examples of the setback, which a proposed mast follows.'],
    ['3-8a', 'Mast'], ['3-8b', 'Shelter'], ['3-9', 'Obstruction clearance'], ['3-10', 'Summary'],
  ],
  'Chapter 4. Marker beacons and ancillary aids': [
    ['4-1a', 'Ancillary aids'], ['4-1b', 'Fixes'], ['4-2a', 'DME'], ['4-2b', 'DME requirements'],
    ['4-3a', 'Marker beacons'], ['4-3b', 'Marker requirements'], ['4-3c', 'Location tolerances'], ['4-3d', 'Partial ILS'],
    ['4-3e', 'Back-course markers', 'They are optional, and a study has no back course.'], ['4-3f', 'Marker shelters', 'It refers to 1-17.'],
    ['4-3g', 'Collocated facilities'], ['4-3h', 'Clear zones'],
    ['4-4a', 'NDB'], ['4-4b', 'NDB power'], ['4-4c', 'NDB code'], ['4-4d', 'NDB antennas'], ['4-5', 'Reserved', RESERVED],
  ],
  'Chapters 5 to 7. Monitoring, power and engineering': [
    ['5-1a', 'Executive monitoring', 'It is built into the equipment.'], ['5-1b', 'Status monitoring'], ['5-2', 'Control'],
    ['6-1', 'Power'], ['6-2', 'Reserved', RESERVED], ['6-3a', 'Cables'], ['6-3b', 'Transformers'], ['6-4', 'Standby power'],
    ['6-5', 'Continuous power'], ['6-6', 'Reserved', RESERVED], ['7-1', 'General procedure', 'It is about scheduling.'],
    ['7-2a', 'Requirements'], ['7-2b', 'Maps and data'], ['7-2c', 'Visual survey'], ['7-2d', 'Liaison'], ['7-2e', 'Real property'],
    ['7-3a', 'Preliminary report', '`report.html` is this report.'], ['7-3b', 'Concurrence'], ['7-4', 'Final engineering'],
    ['7-5', 'Site testing'],
  ],
  Appendices: [
    ['Appendix 1', 'Glossary', 'It defines points A to E.'],
    ['Appendix 2', 'Localizer site effects', "A study's `scalloping` gives lines of bearing, and `calc` the wire spacing."],
    ['Appendix 3', 'Glide slope site effects', 'It derives the Fresnel zone and the roughness allowance of 3-3.'],
    ['Appendix 4', 'RDH and ARDH'],
  ],
};
