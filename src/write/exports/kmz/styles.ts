// The catalogue's styles in KML, which has neither dashes nor hatching.
import type { Style } from '../../../../layers/index.js';
import { round } from '../../../base/format.js';
import { markup, type Markup } from '../../../base/markup.js';
import { iconPath } from './icons.js';

/** A map's faint tint is lost against imagery and sky. */
const LEAST_AIRBORNE_FILL = 0.25;
/** An icon of scale 1 is 32 pixels across. */
const ICON_RADIUS_PIXELS = 12;
/** Labels that a map shows only from close up would bury the rest. */
const LABEL_FROM_FT = 10;

/** KML writes opacity, blue, green, red. */
function colourOf(colour: string, opacity: number): string {
  const alpha = Math.round(255 * opacity).toString(16);
  return alpha.padStart(2, '0') + colour.slice(5, 7) + colour.slice(3, 5) + colour.slice(1, 3);
}

function bodyOf(style: Style, isAirborne: boolean): Markup {
  const { colour, fill = 0, hatched, width = 1, shape = 'circle', size = 5, labelUnderFt = 0 } = style;
  const opacity = isAirborne ? Math.max(fill, LEAST_AIRBORNE_FILL) : hatched ? fill / 2 : fill;
  return markup`${[
    markup`<IconStyle><color>${colourOf(colour, 1)}</color><scale>${round(size / ICON_RADIUS_PIXELS, 2)}</scale><Icon><href>${iconPath(shape)}</href></Icon></IconStyle>`,
    markup`<LabelStyle><scale>${labelUnderFt >= LABEL_FROM_FT ? 0.8 : 0}</scale></LabelStyle>`,
    markup`<LineStyle><color>${colourOf(colour, 1)}</color><width>${Math.max(1, width)}</width></LineStyle>`,
    markup`<PolyStyle><color>${colourOf(colour, opacity)}</color><fill>${Number(opacity > 0)}</fill><outline>${Number(!isAirborne)}</outline></PolyStyle>`,
    // The default balloon would show the name, a user's text, as HTML.
    markup`<BalloonStyle><text>$[description]</text></BalloonStyle>`,
  ]}`;
}

/** Gathers the styles that placemarks use, for the head of the document. */
export class StyleSheet {
  readonly elements: Markup[] = [];
  private readonly ids = new Map<Style, string>();

  /** `isAirborne` is for a surface's faces, whose seams must not show. */
  urlOf(style: Style, isAirborne: boolean): string {
    if (!this.ids.has(style)) {
      const id = `style-${this.ids.size + 1}`;
      this.ids.set(style, id);
      this.elements.push(markup`<Style id="${id}">${bodyOf(style, isAirborne)}</Style>\n`);
    }
    return `#${this.ids.get(style)}`;
  }
}
