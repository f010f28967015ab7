package sparsebench.solvers.internal.precise;

/** An array of {@link DoubleDouble}, kept as two arrays of doubles. */
@SuppressWarnings("ArrayRecordComponent")
record PreciseVector(double[] high, double[] low) {
  PreciseVector(int length) {
    this(new double[length], new double[length]);
  }

  DoubleDouble get(int i) {
    return new DoubleDouble(high[i], low[i]);
  }

  void set(int i, DoubleDouble value) {
    high[i] = value.high();
    low[i] = value.low();
  }

  DoubleDouble dot(PreciseVector other, int length) {
    // The sum is kept in two doubles, as the JIT would allocate a record that a loop carries.
    double sumHigh = 0;
    double sumLow = 0;
    for (int i = 0; i < length; i++) {
      DoubleDouble sum = new DoubleDouble(sumHigh, sumLow).plus(get(i).times(other.get(i)));
      sumHigh = sum.high();
      sumLow = sum.low();
    }
    return new DoubleDouble(sumHigh, sumLow);
  }

  void subtract(DoubleDouble factor, PreciseVector other, int length) {
    for (int i = 0; i < length; i++) {
      set(i, get(i).minus(factor.times(other.get(i))));
    }
  }
}
