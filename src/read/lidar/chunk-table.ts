// The table that tells where each chunk of a LAZ file lies. It is packed by LAZ's adaptive arithmetic coder
// (LAZ Specification 1.4), and laz-perf's WebAssembly offers no way to read it.

/** The odds of each symbol, which follow the symbols seen so far. */
class SymbolOdds {
  /** Where each symbol's share starts, out of 2^15. */
  starts: number[] = [];
  private counts: number[];
  private total = 0;
  private cycle: number;
  private untilUpdate: number;

  constructor(symbols: number) {
    this.counts = new Array<number>(symbols).fill(1);
    this.cycle = symbols;
    this.update();
    this.untilUpdate = this.cycle = (symbols + 6) >> 1;
  }

  saw(symbol: number): void {
    this.counts[symbol]!++;
    if (--this.untilUpdate === 0) this.update();
  }

  private update(): void {
    this.total += this.cycle;
    if (this.total > 2 ** 15) {
      this.counts = this.counts.map((count) => (count + 1) >> 1);
      this.total = this.counts.reduce((sum, count) => sum + count);
    }
    const scale = Math.floor(2 ** 31 / this.total);
    let sum = 0;
    this.starts = this.counts.map((count) => (scale * ((sum += count) - count)) >>> 16);
    this.untilUpdate = this.cycle = Math.min((5 * this.cycle) >> 2, (this.counts.length + 6) << 3);
  }
}

class BitOdds {
  /** The share of a zero, out of 2^13. */
  zeroShare = 2 ** 12;
  private zeros = 1;
  private total = 2;
  private cycle = 4;
  private untilUpdate = 4;

  saw(bit: number): void {
    this.zeros += 1 - bit;
    if (--this.untilUpdate > 0) return;
    this.total += this.cycle;
    if (this.total > 2 ** 13) {
      this.zeros = (this.zeros + 1) >> 1;
      this.total = Math.max((this.total + 1) >> 1, this.zeros + 1);
    }
    this.zeroShare = (this.zeros * Math.floor(2 ** 31 / this.total)) >>> 18;
    this.untilUpdate = this.cycle = Math.min((5 * this.cycle) >> 2, 64);
  }
}

/** Gives a function that reads the next number of a column. Each is stored as a change from the one before. */
export function tableReader(bytes: Uint8Array): (column: 0 | 1) => number {
  let [at, value, range] = [0, 0, 2 ** 32 - 1];
  const shiftIn = (): number => (value = (256 * value + (bytes[at++] ?? 0)) % 2 ** 32);
  while (at < 4) shiftIn();
  const narrow = (from: number, to: number): void => {
    value -= from;
    for (range = to - from; range < 2 ** 24; range *= 256) shiftIn();
  };
  const symbolBy = (odds: SymbolOdds): number => {
    const [{ starts }, step] = [odds, range >>> 15];
    const symbol = starts.findLastIndex((start) => start * step <= value);
    narrow(starts[symbol]! * step, symbol + 1 < starts.length ? starts[symbol + 1]! * step : range);
    odds.saw(symbol);
    return symbol;
  };
  const bitBy = (odds: BitOdds): number => {
    const split = odds.zeroShare * (range >>> 13);
    const bit = Number(value >= split);
    narrow(bit ? split : 0, bit ? range : split);
    odds.saw(bit);
    return bit;
  };
  const plainBits = (bits: number): number => {
    if (bits > 19) return plainBits(16) + 2 ** 16 * plainBits(bits - 16);
    const step = range >>> bits;
    const number = Math.floor(value / step);
    narrow(number * step, (number + 1) * step);
    return number;
  };

  const widths = [new SymbolOdds(33), new SymbolOdds(33)];
  const [smallest, byWidth] = [new BitOdds(), [] as SymbolOdds[]];
  const change = (width: number): number => {
    if (width === 0) return bitBy(smallest);
    if (width === 32) return 2 ** 31;
    const high = symbolBy((byWidth[width] ??= new SymbolOdds(2 ** Math.min(width, 8))));
    const code = width > 8 ? high * 2 ** (width - 8) + plainBits(width - 8) : high;
    return code >= 2 ** (width - 1) ? code + 1 : code + 1 - 2 ** width;
  };
  const last = [0, 0];
  return (column) => (last[column] = (last[column]! + change(symbolBy(widths[column]!))) >>> 0);
}
