package sparsebench.harness.internal.referee;

import java.util.Arrays;

/** Loops in plain doubles, for where a call to ND4J would cost more than the work. */
final class Vectors {
  private Vectors() {}

  /** Over the length of {@code a}; {@code b} may be longer. Two sums do not wait for each other. */
  static double dot(double[] a, double[] b) {
    double even = 0;
    double odd = 0;
    for (int i = 1; i < a.length; i += 2) {
      even += a[i - 1] * b[i - 1];
      odd += a[i] * b[i];
    }
    return even + odd + (a.length % 2 == 0 ? 0 : a[a.length - 1] * b[a.length - 1]);
  }

  static double absoluteDot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Math.abs(a[i] * b[i]);
    }
    return sum;
  }

  /** Σ(a_i·b_i)², over the length of {@code a}. */
  static double squaredProducts(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      double product = a[i] * b[i];
      sum += product * product;
    }
    return sum;
  }

  static double length(double[] values) {
    return Math.sqrt(dot(values, values));
  }

  static double largestMagnitude(double[] values) {
    double largest = 0;
    for (double value : values) {
      if (Math.abs(value) > largest) {
        largest = Math.abs(value);
      }
    }
    return largest;
  }

  static double[] pick(double[] values, int[] indices) {
    double[] picked = new double[indices.length];
    Arrays.setAll(picked, k -> values[indices[k]]);
    return picked;
  }
}
