/** Its message completes a sentence that starts with the cell, such as `the block "x" ...`. */
export class BadCell extends Error {}

/** A Uniswap V3 price lies strictly between these. */
const MIN_SQRT_PRICE = 4295128739n;
const MAX_SQRT_PRICE = 1461446703485210103287273052203988822378723970342n;

/** Graph Node holds block numbers in 32 bits. */
const MAX_BLOCK = 2 ** 31 - 1;

/** As seconds this is the year 5138, and as milliseconds 1973. */
const FIRST_MILLISECONDS = 1e11;

const ROUNDED = 'has been rounded, most likely by a spreadsheet. Export the file again, with this column as text';
const ISO_TIME =
  /^(\d{4})[-/](\d\d)[-/](\d\d)(?:T| +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? *(?:Z|UTC|GMT)? *(?:([+-])([01]\d):?([0-5]\d)?)?$/i;

function readInteger(cell: string): bigint {
  if (cell === '') throw new BadCell('is empty');
  if (/^(0x[\da-f]+|\d+)$/i.test(cell)) return BigInt(cell);

  const [, whole, fraction = '', exponent] = /^(\d+)(?:[.,](\d+))?e([+-]?\d+)$/i.exec(cell) ?? [];
  // Scientific notation is exact only when it spells out every digit.
  if (whole && fraction.length === Number(exponent)) return BigInt(whole + fraction);
  if (whole) throw new BadCell(fraction.length < Number(exponent) ? ROUNDED : 'is not a whole number');

  if (/^\d{1,3}[.,]000$/.test(cell)) throw new BadCell('may have decimals or thousands. Write it with digits only');
  if (/^\d+[.,]0+$/.test(cell)) return BigInt(cell.replace(/[.,]0+$/, ''));

  const grouped = /^(\d{1,3}([.,'’\s])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,]0+)?$/.exec(cell)?.[1];
  if (grouped) return BigInt(grouped.replace(/\D/g, ''));
  throw new BadCell(/^-\d/.test(cell) ? 'is negative' : 'is not a whole number');
}

export function readBlock(cell: string): number {
  const block = readInteger(cell);
  if (block < 1 || block > MAX_BLOCK) throw new BadCell(`is not between 1 and ${MAX_BLOCK}`);
  return Number(block);
}

export function readLogIndex(cell: string): number {
  const index = Number(readInteger(cell));
  if (!Number.isSafeInteger(index)) throw new BadCell('is too large');
  return index;
}

export function readSqrtPrice(cell: string): bigint {
  const price = readInteger(cell);
  // A float keeps 15 to 17 digits, and a spreadsheet that is told to show the rest shows zeros.
  if (/^\d{12,16}[1-9]0{10,}$/.test(price.toString())) throw new BadCell(ROUNDED);
  if (price <= MIN_SQRT_PRICE || price >= MAX_SQRT_PRICE)
    throw new BadCell('is outside the range of a Uniswap V3 pool');
  return price;
}

/** Unix seconds, from those, from milliseconds or from ISO 8601. A time with no zone is UTC, as block times are. */
export function readTime(cell: string): number {
  const seconds = /\d[-/:]\d/.test(cell) ? readIsoTime(cell) : Number(readInteger(cell));
  const time = seconds >= FIRST_MILLISECONDS ? Math.floor(seconds / 1000) : seconds;
  if (time < 0 || time >= FIRST_MILLISECONDS) throw new BadCell('is not a time in Unix seconds or milliseconds');
  return time;
}

function readIsoTime(cell: string): number {
  const match = ISO_TIME.exec(cell);
  if (!match) throw new BadCell('is neither Unix seconds nor a time such as 2025-06-01T00:01:23Z');
  const [, year, month, day, hour = '', minute, second = '00', sign, zoneHours = 0, zoneMinutes = 0] = match;

  const iso = `${year}-${month}-${day}T${hour.padStart(2, '0')}:${minute}:${second}.000Z`;
  const date = new Date(iso);
  // Date rolls 30 February over into March.
  if (date.toJSON() !== iso) throw new BadCell('is not a real date and time');
  const zone = (Number(zoneHours) * 60 + Number(zoneMinutes)) * 60;
  return date.getTime() / 1000 + (sign === '-' ? zone : -zone);
}
