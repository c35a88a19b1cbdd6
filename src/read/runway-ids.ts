/** "07", "7" and "RWY 7" as "7"; "09l" as "9L". Undefined for what names no runway end. */
export function runwayEndId(text: string): string | undefined {
  const match = /^(?:runway|rwy|rw)?[\s_-]*(\d{1,2})\s*([LRC])?$/i.exec(text.trim());
  const heading = Number(match?.[1]);
  return heading >= 1 && heading <= 36 ? `${heading}${match![2]?.toUpperCase() ?? ''}` : undefined;
}

/** The other end: "9L" gives "27R". */
export function oppositeEndId(id: string): string {
  const side = id.replace(/^\d+/, '');
  return `${((parseInt(id) + 17) % 36) + 1}${{ L: 'R', R: 'L' }[side] ?? side}`;
}
