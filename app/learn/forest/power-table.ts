const MANTISSA_BITS = 11;
const STEPS = 1 << MANTISSA_BITS;

/** Raises whole numbers to one power, to about nine digits and several times quicker than `**` does. */
export class PowerTable {
  private readonly power: number;
  private readonly ofExponent: Float64Array;
  private readonly ofMantissa: Float64Array;

  constructor(power: number) {
    this.power = power;
    this.ofExponent = Float64Array.from({ length: 32 }, (_, zeros) => 2 ** ((31 - zeros) * power));
    this.ofMantissa = Float64Array.from({ length: STEPS }, (_, step) => (1 + step / STEPS) ** power);
  }

  /** For 1 to 2^31 − 1. The tables cover its first twelve bits, and two terms of a series the rest. */
  raise(value: number): number {
    const { power } = this;
    const zeros = Math.clz32(value);
    const bits = value << (zeros - 1);
    const leading = bits >> (30 - MANTISSA_BITS);
    const rest = bits / (leading << (30 - MANTISSA_BITS)) - 1;
    return (
      this.ofExponent[zeros] *
      this.ofMantissa[leading - STEPS] *
      (1 + power * rest * (1 + ((power - 1) / 2) * rest))
    );
  }
}
