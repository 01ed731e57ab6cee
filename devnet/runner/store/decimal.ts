/** Graph Node's BigDecimal: `digits * 10^exp`, with at most 34 digits and no trailing zeros. */
export interface Decimal {
  readonly digits: bigint;
  readonly exp: number;
}

const PRECISION = 34;
const MIN_EXP = -6143;
const MAX_EXP = 6144;

const powers = Array.from({ length: 128 }, (_, exponent) => 10n ** BigInt(exponent));
const tenTo = (exponent: number): bigint => powers[exponent] ?? 10n ** BigInt(exponent);

/** Cuts to 34 digits as Graph Node does: half up when positive, but toward zero when negative. */
export function decimal(digits: bigint, exp: number): Decimal {
  if (digits === 0n) return { digits, exp: 0 };
  let text = digits.toString();
  const surplus = text.length - (digits < 0n ? 1 : 0) - PRECISION;
  if (surplus > 0) {
    digits = digits / tenTo(surplus) + (digits > 0n && text.charAt(PRECISION) >= '5' ? 1n : 0n);
    exp += surplus;
    text = digits.toString();
  }
  let zeros = 0;
  while (text[text.length - 1 - zeros] === '0') zeros++;
  return { digits: zeros ? digits / tenTo(zeros) : digits, exp: exp + zeros };
}

/** A decimal that comes from outside, whose exponent may be anything. */
export function checkedDecimal(digits: bigint, exp: number): Decimal {
  const value = decimal(digits, exp);
  if (value.exp >= MIN_EXP && value.exp <= MAX_EXP) return value;
  throw new Error(`big decimal exponent \`${value.exp}\` is outside the \`${MIN_EXP}\` to \`${MAX_EXP}\` range`);
}

const scaled = (value: Decimal, exp: number): bigint => value.digits * tenTo(value.exp - exp);

export function plus(a: Decimal, b: Decimal): Decimal {
  const exp = Math.min(a.exp, b.exp);
  return decimal(scaled(a, exp) + scaled(b, exp), exp);
}

export function minus(a: Decimal, b: Decimal): Decimal {
  return plus(a, { digits: -b.digits, exp: b.exp });
}

export function times(a: Decimal, b: Decimal): Decimal {
  return decimal(a.digits * b.digits, a.exp + b.exp);
}

export function dividedBy(a: Decimal, b: Decimal): Decimal {
  if (b.digits === 0n) throw new Error(`attempted to divide BigDecimal \`${formatDecimal(a)}\` by zero`);
  // Enough for a 35th digit, which is all that the cut looks at.
  const shift = 2 * PRECISION + 1;
  return decimal((a.digits * tenTo(shift)) / b.digits, a.exp - b.exp - shift);
}

export function compareDecimals(a: Decimal, b: Decimal): number {
  const exp = Math.min(a.exp, b.exp);
  return Math.sign(Number(scaled(a, exp) - scaled(b, exp)));
}

export function parseDecimal(text: string): Decimal {
  const [, sign = '', whole = '', fraction = '', exp = '0'] =
    /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text) ?? [];
  if (!whole && !fraction) throw new Error('invalid digit found in string');
  return checkedDecimal(BigInt(sign + whole + fraction), Number(exp) - fraction.length);
}

export function formatDecimal({ digits, exp }: Decimal): string {
  if (exp >= 0) return digits + '0'.repeat(exp);
  const text = (digits < 0n ? -digits : digits).toString().padStart(1 - exp, '0');
  return `${digits < 0n ? '-' : ''}${text.slice(0, exp)}.${text.slice(exp)}`;
}
