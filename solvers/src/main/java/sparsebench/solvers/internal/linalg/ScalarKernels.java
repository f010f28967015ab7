package sparsebench.solvers.internal.linalg;

import java.util.Arrays;

/** The twin of {@link VectorKernels} in plain loops. */
record ScalarKernels(String name) implements Kernels {
  @Override
  public double dot(double[] a, double[] b, int length) {
    // Four sums, since one would wait on each addition.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < length - 3; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < length; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  @Override
  public double dotMagnitudes(double[] a, double[] b, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[i] * Math.abs(b[i]);
    }
    return sum;
  }

  @Override
  public double largestMagnitude(double[] a, int length) {
    double largest = 0;
    for (int i = 0; i < length; i++) {
      largest = Math.abs(a[i]) > largest ? Math.abs(a[i]) : largest;
    }
    return largest;
  }

  @Override
  public double largestRatio(double[] a, double[] b, int length) {
    double largest = 0;
    for (int i = 0; i < length; i++) {
      if (Math.abs(a[i]) > largest * b[i]) {
        largest = Math.abs(a[i]) / b[i];
      }
    }
    return largest;
  }

  @Override
  public int firstAbove(double[] c, double limit, double[] weight, int from, int to) {
    int i = from;
    while (i < to && !(Math.abs(c[i]) > limit * weight[i])) {
      i++;
    }
    return i;
  }

  @Override
  public double largestMiss(
      double[] beta, double[] c, double lambda, double[] weight, double[] scale, int length) {
    double largest = 0;
    for (int i = 0; i < length; i++) {
      double penalty = lambda * weight[i];
      double miss =
          beta[i] == 0
              ? Math.abs(c[i]) - penalty
              : Math.abs(c[i] - Math.copySign(penalty, beta[i]));
      if (miss > largest * scale[i]) {
        largest = miss / scale[i];
      }
    }
    return largest;
  }

  @Override
  public void addScaled(double factor, double[] x, double[] y, int length) {
    for (int i = 0; i < length; i++) {
      y[i] += factor * x[i];
    }
  }

  @Override
  public void exp(double[] a, int length) {
    for (int i = 0; i < length; i++) {
      a[i] = StrictMath.exp(a[i]);
    }
  }

  @Override
  public void dots(double[][] rows, int from, int to, double[] x, int length, double[] out) {
    for (int r = from; r < to; r++) {
      out[r] = dot(rows[r], x, length);
    }
  }

  @Override
  public void subtractCombination(
      double[][] rows, int from, int to, double[] factors, double[] y, int start, int end) {
    for (int r = from; r < to; r++) {
      double factor = factors[r];
      double[] row = rows[r];
      for (int i = start; i < end; i++) {
        y[i] -= factor * row[i];
      }
    }
  }

  @Override
  public void addPanelProducts(
      double[][] rows, int from, int to, int offset, int length, double[] panel, double[] out) {
    for (int r = from; r < to; r++) {
      double[] row = rows[r];
      for (int q = 0; q < PANEL; q += 4) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int i = 0; i < length; i++) {
          double x = row[offset + i];
          s0 += x * panel[PANEL * i + q];
          s1 += x * panel[PANEL * i + q + 1];
          s2 += x * panel[PANEL * i + q + 2];
          s3 += x * panel[PANEL * i + q + 3];
        }
        out[PANEL * r + q] += s0;
        out[PANEL * r + q + 1] += s1;
        out[PANEL * r + q + 2] += s2;
        out[PANEL * r + q + 3] += s3;
      }
    }
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void multiplyByBlocks(double[][] rows, int r, int start, double[] blocks, int count) {
    for (int row = r; row < r + 4; row++) {
      for (int b = 0; b < count; b++) {
        int at = start + b * (PANEL - 1);
        double[] stretch = Arrays.copyOfRange(rows[row], at, at + PANEL);
        Arrays.fill(rows[row], at, at + PANEL, 0);
        for (int i = 0; i < PANEL * PANEL; i++) {
          rows[row][at + i % PANEL] += stretch[i / PANEL] * blocks[PANEL * PANEL * b + i];
        }
      }
    }
  }

  @Override
  public int firstAboveInPanel(
      double[] panel,
      double[] scale,
      double[] margins,
      double[] weight,
      double[] limits,
      int from,
      int to) {
    for (int j = from; j < to; j++) {
      for (int q = 0; q < PANEL; q++) {
        if (Math.abs(panel[PANEL * j + q]) + scale[j] * margins[q] > weight[j] * limits[q]) {
          return j;
        }
      }
    }
    return to;
  }

  @Override
  public void subtractPanelCombinations(
      double[][] rows, int count, double[] panel, int vectors, double[][] out, int length) {
    for (int r = 0; r < count; r++) {
      for (int q = 0; q < vectors; q++) {
        addScaled(-panel[PANEL * r + q], rows[r], out[q], length);
      }
    }
  }

  @Override
  public void gatherPanel(
      int[] ids,
      int count,
      int[] starts,
      int[] indices,
      double[] values,
      double[] panel,
      double[] out) {
    for (int j = 0; j < count; j++) {
      for (int k = starts[ids[j]]; k < starts[ids[j] + 1]; k++) {
        for (int q = 0; q < PANEL; q++) {
          out[PANEL * j + q] += values[k] * panel[PANEL * indices[k] + q];
        }
      }
    }
  }

  @Override
  public void scatterPanel(
      int[] indices, double[] values, int from, int to, double[] factors, int at, double[] panel) {
    for (int k = from; k < to; k++) {
      for (int q = 0; q < PANEL; q++) {
        panel[PANEL * indices[k] + q] -= values[k] * factors[at + q];
      }
    }
  }

  @Override
  public void eliminate(double[][] rows, int from, int to, double[] scales, double[] panel) {
    for (int i = from; i < to; i++) {
      for (int q = 0; q < PANEL; q++) {
        double sum = panel[PANEL * i + q];
        for (int j = from; j < i; j++) {
          sum += rows[i][j] * panel[PANEL * j + q];
        }
        panel[PANEL * i + q] = -scales[i] * sum;
      }
    }
  }

  @Override
  public void coarseProducts(int[] block, float[] panel, float[] out) {
    for (int q = 0; q < PANEL; q++) {
      for (int l = 0; l < PAIRS; l++) {
        float high = 0;
        float low = 0;
        for (int i = 0; i < block.length / PAIRS; i++) {
          high += block[PAIRS * i + l] * panel[PANEL * i + q];
          low += (block[PAIRS * i + l] << Short.SIZE) * panel[PANEL * i + q];
        }
        out[2 * PAIRS * q + l] = high;
        out[2 * PAIRS * q + PAIRS + l] = low;
      }
    }
  }
}
