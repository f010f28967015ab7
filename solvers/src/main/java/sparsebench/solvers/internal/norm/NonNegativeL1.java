package sparsebench.solvers.internal.norm;

import java.util.List;

/**
 * Σ w_j·β_j where β ≥ 0, and infinite elsewhere. Its atoms are the columns with a plus sign, so a
 * negative correlation on a zero coefficient is never a violation.
 */
record NonNegativeL1(Norm signed) implements Norm {
  @Override
  public double[] weights() {
    return signed.weights();
  }

  @Override
  public boolean isSeparable() {
    return true;
  }

  @Override
  public boolean isNonNegative() {
    return true;
  }

  @Override
  public Restriction on(Columns columns, int count) {
    return new On(signed.on(columns, count), count);
  }

  /** Asks the signed norm, about a correlation that has lost the negative entries. */
  private static final class On implements Restriction {
    private final Restriction signed;
    private final double[] clipped;

    On(Restriction signed, int count) {
      this.signed = signed;
      clipped = new double[count];
    }

    @Override
    public double value(double[] beta) {
      for (int i = 0; i < clipped.length; i++) {
        if (beta[i] < 0) {
          return Double.POSITIVE_INFINITY;
        }
      }
      return signed.value(beta);
    }

    @Override
    public double dual(double[] c, double floor) {
      return signed.dual(positivePart(c), floor);
    }

    @Override
    public void prox(double[] v, double threshold) {
      for (int i = 0; i < clipped.length; i++) {
        proxBlock(i, v, threshold);
      }
    }

    @Override
    public void addViolators(
        double[] beta, double[] c, HaltingRule rule, int from, List<Atom> out) {
      signed.addViolators(beta, positivePart(c), rule, from, out);
    }

    @Override
    public boolean holds(double[] beta, double[] c, HaltingRule rule) {
      for (int i = 0; i < clipped.length; i++) {
        clipped[i] = beta[i] == 0 ? Math.max(0, c[i]) : c[i];
      }
      return signed.holds(beta, clipped, rule);
    }

    @Override
    public int[][] blocks() {
      return signed.blocks();
    }

    @Override
    public void proxBlock(int block, double[] v, double threshold) {
      v[block] = Math.max(0, v[block]);
      signed.proxBlock(block, v, threshold);
    }

    private double[] positivePart(double[] c) {
      for (int i = 0; i < clipped.length; i++) {
        clipped[i] = Math.max(0, c[i]);
      }
      return clipped;
    }
  }
}
