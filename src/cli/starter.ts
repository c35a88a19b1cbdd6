/** It runs as it stands, and so does every line that is uncommented, given its file. */
export const STARTER_STUDY = `// An ils-siting study. Only "runway" is required, and results.json lists every default used.
// Distances are feet, and paths are relative to this file. docs/reference/study-file.md has every key.
{
  "version": 1,
  "name": "My runway",
  "category": "I", // I, II or III

  // These coordinates are made up: put yours here, in degrees or as "46-55-29.44N".
  // Or take the runway from a layer: { "path": "runways.shp", "id": "09" }
  "runway": {
    "id": "09",
    "widthFt": 150,
    "threshold": { "lat": 39.0, "lon": -100.0, "elevationFt": 2500 },
    "stopEnd": { "lat": 39.0, "lon": -99.975, "elevationFt": 2510 },
  },

  // size: small, medium or large. designGroup: I to VI.
  "aircraft": { "size": "large", "designGroup": "IV" },

  // A facility with no position is placed where the order would put it.
  // To fix one, add "lat" and "lon", or "alongFt" and "rightFt" from the threshold.
  "localizer": { "array": "14/10", "frequencyMhz": 110.3 },

  // type: null-reference, sideband-reference, capture-effect or end-fire. Use null for no glide slope.
  "glideSlope": { "type": "capture-effect", "angleDeg": 3, "tchFt": 55 },

  // The airport's other ILSs, for the interlock rules. An empty list says that there is none.
  // "otherIls": [{ "runway": "27", "frequencyMhz": 110.3, "interlocked": true }],

  // GeoTIFFs, or folders of them, finest first.
  "dem": [
    // { "path": "dem.tif", "verticalUnit": "m" },
  ],

  // role: obstacle, building, taxiway, apron, road, railroad, fence, power-line, vegetation, water or boundary.
  "features": [
    // { "path": "trees.shp", "role": "obstacle", "idField": "ID", "elevationField": "TOP", "unit": "ft" },
    // { "path": "taxiways.shp", "role": "taxiway" },
  ],
}
`;
