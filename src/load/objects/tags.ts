// What a row's other fields say that it is: underground, or a certain class of road.
import type { OtherTops, Thing } from '../../airport/thing.js';
import { count } from '../../base/format.js';
import { fieldsNamed } from '../../read/features/field-names.js';
import { RowTally, type FileLayer, type Row } from '../../read/features/layer.js';
import type { FeatureSpec } from '../../study/schema.js';

/** A field whose name, as a stem, fits `key`, and whose whole value fits `value`. */
interface Sign {
  key: RegExp;
  value: RegExp;
}

const YES = 'yes|y|true|t|1';
const BELOW = 'underground|buried|subsurface|below ?(ground|grade)';

const UNDERGROUND: Sign[] = [
  // A passage through a building, and a roof against avalanches, are tunnels to OpenStreetMap but are above ground.
  { key: /^(is|in)?tunnel(flag|yn)?$/, value: new RegExp(`^(${YES}|tunnel|culvert|flooded)$`, 'i') },
  { key: /^(is)?(culvert|buried|underground|undergroun)$/, value: new RegExp(`^(${YES})$`, 'i') },
  {
    key: /^(location|placement|position|installation)$/,
    value: new RegExp(`^(${BELOW}|underwater|ug)$`, 'i'),
  },
];
/** A type of "culvert" puts a stream underground, but in a list of obstacles it is the headwall. */
const UNDERGROUND_WAY: Sign = {
  key: /^(brunnel|structure|(structure|struct|feature|line|road)?type|class|kind)$/,
  value: new RegExp(`^([ad]c; ?)?(tunnel|culvert|${BELOW})$`, 'i'),
};
const WAYS: Thing['role'][] = ['road', 'railroad', 'water', 'power-line'];

const BRIDGE: Sign[] = [{ key: /^(is)?bridge(flag|yn)?$/, value: new RegExp(`^(${YES}|viaduct)$`, 'i') }];
/** A deck that clears a railroad stands about this far above the bare earth. */
const HIGHEST_DECK_FT = 30;

const ROAD_CLASS =
  /^((road|rd|route|rte|street|func|functional|f)?(class|classification|type|system|category)|highway|kind)$/;
const INTERSTATE: Sign[] = [
  {
    key: ROAD_CLASS,
    value: /^((urban|rural|principal arterial)\W+)*interstate( (highway|route|freeway))?$/i,
  },
  // The Census Bureau's route type, and the Federal Highway Administration's functional system.
  { key: /^rttyp$/, value: /^i$/i },
  { key: /^fsystem$/, value: /^1$/ },
  {
    key: /^(ref|route|routename|name|fullname|roadname)$/,
    value: /(^|;\s*)(i|ih|interstate)[- ]+h?\d{1,3}\s?[nsew]?b?(;|$)/i,
  },
];
const PRIVATE_ROAD: Sign[] = [
  {
    key: ROAD_CLASS,
    value: /^(private( (road|drive|driveway))?|(airport|airside|airfield) (service|perimeter)( road)?)$/i,
  },
  { key: /^(access|owner|ownership|jurisdiction)$/, value: /^private$/i },
  // The Census Bureau's class for a private road for service vehicles.
  { key: /^mtfcc$/, value: /^s1740$/i },
];

/** Undefined where the layer has no field that could bear any of the signs. */
function testFor({ fields }: FileLayer, signs: Sign[]): ((row: Row) => boolean) | undefined {
  const columns = signs.flatMap(({ key, value }) =>
    fieldsNamed(fields, key).map((field) => ({ field, value })),
  );
  if (columns.length === 0) return undefined;
  return (row) => columns.some(({ field, value }) => value.test(String(row.value(field) ?? '').trim()));
}

export class RowTags {
  private readonly isUnderground;
  private readonly isInterstate;
  private readonly isPrivate;
  private readonly isBridge;
  private readonly bridges: Thing[] = [];
  private readonly underground: RowTally;
  private readonly roads = { interstate: 0, 'private-road': 0 };

  constructor(
    private readonly layer: FileLayer,
    private readonly spec: FeatureSpec,
  ) {
    const signs = WAYS.includes(spec.role) ? [...UNDERGROUND, UNDERGROUND_WAY] : UNDERGROUND;
    // A stray tag must not clear a proposal, or hide what is listed because it stands.
    const readsTags = spec.status !== 'proposed' && !['obstacle', 'crane'].includes(spec.role);
    this.isUnderground = spec.underground === undefined && readsTags ? testFor(layer, signs) : undefined;
    const isUnclassed = spec.role === 'road' && !spec.traverseWay;
    this.isInterstate = isUnclassed ? testFor(layer, INTERSTATE) : undefined;
    this.isPrivate = isUnclassed ? testFor(layer, PRIVATE_ROAD) : undefined;
    this.isBridge = spec.role === 'road' || spec.role === 'railroad' ? testFor(layer, BRIDGE) : undefined;
    this.underground = new RowTally(layer.rowNoun);
  }

  fill(thing: Thing, row: Row): void {
    if (this.spec.underground) thing.isUnderground = true;
    else if (this.isUnderground?.(row)) {
      thing.isUnderground = true;
      this.underground.add(row.number);
    }
    if (this.isBridge?.(row)) this.bridges.push(thing);
    if (this.spec.traverseWay) thing.traverseWay = this.spec.traverseWay;
    else if (this.isInterstate?.(row)) this.roads[(thing.traverseWay = 'interstate')]++;
    else if (this.isPrivate?.(row)) this.roads[(thing.traverseWay = 'private-road')]++;
  }

  /** Once the tops are settled. A bare-earth DEM shows the ground under a bridge, and not its deck. */
  raiseBridges(): void {
    const otherTops: OtherTops = {
      why: `${this.layer.file} marks it as a bridge, and gives no elevation for its deck: set "elevationField"`,
      leastElevationFt: Infinity,
      mostElevationFt: -Infinity,
      leastHeightFt: Infinity,
      mostHeightFt: HIGHEST_DECK_FT,
    };
    for (const bridge of this.bridges)
      if ((bridge.elevationFt ?? bridge.heightFt) === undefined) bridge.otherTops ??= otherTops;
  }

  report(warnings: string[]): void {
    const { underground, roads, layer } = this;
    if (underground.count > 0) {
      warnings.push(
        `${count(underground.count, 'feature is', 'features are')} tagged as in a tunnel, in a culvert or buried, and taken to be underground: ${underground}. Set "underground" to false to count them all the same.`,
      );
    }
    const classes = [
      roads.interstate > 0 && `${count(roads.interstate, layer.rowNoun)} as an Interstate`,
      roads['private-road'] > 0 && `${count(roads['private-road'], layer.rowNoun)} as a private road`,
    ].filter(Boolean);
    if (classes.length > 0)
      warnings.push(
        `its fields mark ${classes.join(' and ')}. Set "traverseWay" to give every road one class.`,
      );
  }
}
