export class Complex {
  // Declared, not defined: a field that starts as `undefined` keeps V8 from treating it as a plain number.
  declare readonly re: number;
  declare readonly im: number;

  constructor(re: number, im = 0) {
    this.re = re;
    this.im = im;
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

/**
 * A complex number that is worked on in place, for a loop that would otherwise spend its time making and collecting
 * objects. Each operation overwrites it and returns it.
 */
export class Register extends Complex {
  declare re: number;
  declare im: number;

  set({ re, im }: Complex): this {
    this.re = re;
    this.im = im;
    return this;
  }

  add(other: Complex, factor = 1): this {
    this.re += other.re * factor;
    this.im += other.im * factor;
    return this;
  }

  multiply({ re, im }: Complex): this {
    const real = this.re * re - this.im * im;
    this.im = this.re * im + this.im * re;
    this.re = real;
    return this;
  }

  scale(factor: number, offset = 0): this {
    this.re = this.re * factor + offset;
    this.im *= factor;
    return this;
  }

  invert(): this {
    const size = 1 / (this.re * this.re + this.im * this.im);
    this.re *= size;
    this.im *= -size;
    return this;
  }

  /** The real coefficients run from the highest power down. */
  setPolynomial(coefficients: readonly number[], z: Complex): this {
    let re = 0;
    let im = 0;
    for (let index = 0; index < coefficients.length; index++) {
      const next = re * z.re - im * z.im + coefficients[index];
      im = re * z.im + im * z.re;
      re = next;
    }
    this.re = re;
    this.im = im;
    return this;
  }

  load(list: number[], index: number): this {
    this.re = list[2 * index];
    this.im = list[2 * index + 1];
    return this;
  }

  store(list: number[], index: number): void {
    list[2 * index] = this.re;
    list[2 * index + 1] = this.im;
  }
}
