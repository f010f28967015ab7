package sparsebench.solvers.internal.workset;

/**
 * Forecasts values that change along the path, by the line through the last two penalties. The
 * Lasso's path is piecewise linear, so that is exact up to the next knot.
 */
public final class Trend {
  private double latest = Double.NaN;
  private double earlier = Double.NaN;

  /**
   * Notes that the latest values are for this penalty, and that those before have become the
   * earlier ones.
   */
  public void moveTo(double lambda) {
    earlier = latest;
    latest = lambda;
  }

  public void forget() {
    latest = Double.NaN;
    earlier = Double.NaN;
  }

  /** How far this penalty is below the latest; NaN if there is none. */
  public double fall(double lambda) {
    return latest - lambda;
  }

  /** That fall as a multiple of the one before; NaN without two penalties. */
  public double stretch(double lambda) {
    return fall(lambda) / (earlier - latest);
  }

  /** Writes the forecast at positions in [from, to). */
  public static void extend(
      double[] latest, double[] earlier, double stretch, int from, int to, double[] out) {
    for (int i = from; i < to; i++) {
      out[i] = latest[i] + stretch * (latest[i] - earlier[i]);
    }
  }
}
