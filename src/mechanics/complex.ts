export class Complex {
  constructor(
    readonly re: number,
    readonly im = 0,
  ) {}

  plus(other: Complex): Complex {
    return new Complex(this.re + other.re, this.im + other.im);
  }

  minus(other: Complex): Complex {
    return new Complex(this.re - other.re, this.im - other.im);
  }

  times(other: Complex): Complex {
    return new Complex(this.re * other.re - this.im * other.im, this.re * other.im + this.im * other.re);
  }

  over({ re, im }: Complex): Complex {
    const size = re * re + im * im;
    return new Complex((this.re * re + this.im * im) / size, (this.im * re - this.re * im) / size);
  }

  /** `factor` times this, plus `offset`. */
  scaled(factor: number, offset = 0): Complex {
    return new Complex(this.re * factor + offset, this.im * factor);
  }

  abs(): number {
    return Math.sqrt(this.re * this.re + this.im * this.im);
  }

  exp(): Complex {
    const size = Math.exp(this.re);
    return size === 0 ? new Complex(0) : new Complex(size * Math.cos(this.im), size * Math.sin(this.im));
  }

  /** The root with a positive real part. */
  sqrt(): Complex {
    const larger = Math.sqrt((this.abs() + Math.abs(this.re)) / 2);
    const smaller = Math.abs(this.im) / (2 * larger);
    const sign = this.im < 0 ? -1 : 1;
    return this.re >= 0 ? new Complex(larger, sign * smaller) : new Complex(smaller, sign * larger);
  }
}
