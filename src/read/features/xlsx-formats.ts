// What a cell's number format adds to its number: a unit, a hemisphere, or that it is an angle or a date.

/** ECMA-376 numbers its own formats. These are the dates and the times. */
export function builtInFormat(id: number): string {
  if ((id >= 14 && id <= 17) || id === 22) return 'yyyy-mm-dd';
  return (id >= 18 && id <= 21) || (id >= 45 && id <= 47) ? '[h]:mm:ss' : 'General';
}

/** Quoted text, an escaped character, a space's filler, or a symbol, color, condition or locale in brackets. */
const LITERAL = /"([^"]*)"|\\(.)|[_*].|\[\$([^\]-]*)[^\]]*\]|\[(?![hms]+\])[^\]]*\]|General|([°'′″])/gi;
const UNIT = /(?<![a-z.])(ft|feet|foot|m|met(er|re)s?|[ck]m|yds?|^in|^['′])(?!\.?[a-z])/i;
const DAYS_BEFORE_1970 = { from1900: 25_569, from1904: 24_107 };

function sectionWriter(section: string, is1904: boolean): (value: number) => string {
  const words = Array.from(section.matchAll(LITERAL), (literal) => literal.slice(1).join('')).join('');
  const codes = section.replace(LITERAL, '');
  const hemisphere = /(?<![A-Z.])[NSEW](?![A-Z])/.exec(words.replace(/[a-z]+/g, ' '))?.[0] ?? '';
  if (/[yd]/i.test(codes)) {
    const epoch = DAYS_BEFORE_1970[is1904 ? 'from1904' : 'from1900'];
    return (days) => new Date(Math.round((days - epoch) * 864e5)).toJSON() ?? '#####';
  }
  // A spreadsheet has no angles, so people keep them as times, with an hour for each degree.
  if (/[hs]/i.test(codes)) {
    return (days) => {
      const microseconds = Math.round(Math.abs(days) * 864e8);
      const minutes = Math.floor(microseconds / 6e7);
      const parts = [Math.floor(minutes / 60), minutes % 60, (microseconds % 6e7) / 1e6];
      return `${days < 0 ? '-' : ''}${parts.join(':')}${hemisphere}`;
    };
  }
  const unit = UNIT.exec(words.replace(/^[\s(+-]+/, ''))?.[0];
  if (unit && !words.includes('°')) return (value) => `${value} ${unit}`;
  // The N of a northing is no hemisphere.
  return (value) => `${value}${Math.abs(value) <= 180 || words.includes('°') ? hemisphere : ''}`;
}

/** Writes a number with all of its digits, however few the format shows. */
export function numberWriter(format: string, is1904: boolean): (value: number) => string {
  const [first = '', second = first] = format.match(/(?:"[^"]*"|\\.|[^;])+/g) ?? [];
  const [positive, negative] = [sectionWriter(first, is1904), sectionWriter(second, is1904)];
  return (value) => (value < 0 ? negative : positive)(value);
}
