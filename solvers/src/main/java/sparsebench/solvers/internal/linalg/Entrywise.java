package sparsebench.solvers.internal.linalg;

import java.util.Arrays;

/** Operations on whole arrays, in loops that the compiler turns into vector code itself. */
public final class Entrywise {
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
}
