package sparsebench.solvers.internal.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Operations on whole arrays, in loops that the compiler turns into vector code itself. */
public final class Entrywise {
  /** A sum of so many terms of one sign is off by a few roundings at most. */
  private static final int BLOCK = 128;

  /** 2/33, 2/31, …, 2/1. Further terms are below the last digit. */
  private static final double[] LOG_SERIES =
      IntStream.range(0, 17).mapToDouble(k -> 2.0 / (33 - 2 * k)).toArray();

  private Entrywise() {}

  public static double[] filled(int length, double value) {
    double[] out = new double[length];
    Arrays.fill(out, value);
    return out;
  }

  /** a_i·b_i, for as many entries as a has. */
  public static double[] product(double[] a, double[] b) {
    double[] out = new double[a.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * b[i];
    }
    return out;
  }

  public static double[] root(double[] a) {
    double[] out = new double[a.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.sqrt(a[i]);
    }
    return out;
  }

  /** a + factor·b. */
  public static double[] sum(double[] a, double factor, double[] b) {
    double[] out = a.clone();
    Kernels.best().addScaled(factor, b, out, out.length);
    return out;
  }

  /**
   * aᵀb over the length of a, for a sum over all rows. Files are often sorted by their response, so
   * a plain sum would climb far before it cancels, and lose a digit for each power of ten in n.
   */
  public static double sumOverRows(double[] a, double[] b) {
    if (a.length <= 8 * BLOCK) {
      return Kernels.best().dot(a, b, a.length);
    }
    double sum = 0;
    double lost = 0;
    for (int from = 0; from < a.length; from += BLOCK) {
      double even = 0;
      double odd = 0;
      int i = from;
      int last = Math.min(a.length, from + BLOCK) - 1;
      for (; i < last; i += 2) {
        even += a[i] * b[i];
        odd += a[i + 1] * b[i + 1];
      }
      // Kahan's compensated sum of the blocks.
      double block = even + odd + (i == last ? a[i] * b[i] : 0) - lost;
      double next = sum + block;
      lost = (next - sum) - block;
      sum = next;
    }
    return sum;
  }

  public static double length(double[] a) {
    return Math.sqrt(Kernels.best().dot(a, a, a.length));
  }

  /** The entries at these indices. */
  public static double[] pick(double[] a, int[] indices) {
    double[] out = new double[indices.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = a[indices[i]];
    }
    return out;
  }

  /**
   * Replaces each a_i in [0, 1] by log(1 + a_i) = 2(s + s³/3 + s⁵/5 + …), with s = a_i/(2 + a_i) ≤
   * ⅓. It is called once for each point, which is too seldom for vector code to get compiled.
   */
  public static void log1p(double[] a) {
    for (int i = 0; i < a.length; i++) {
      double s = a[i] / (2 + a[i]);
      double sum = 0;
      for (double coefficient : LOG_SERIES) {
        sum = sum * (s * s) + coefficient;
      }
      a[i] = sum * s;
    }
  }
}
