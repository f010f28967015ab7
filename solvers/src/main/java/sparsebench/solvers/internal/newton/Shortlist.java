package sparsebench.solvers.internal.newton;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.norm.Norm;

/**
 * Chooses the columns that a method works on, and checks the others against X. A bad choice costs
 * time, never exactness.
 */
final class Shortlist {
  /** A column is listed if its correlation's trend takes it to this share of its penalty. */
  private static final double NEARNESS = 0.95;

  private static final int LEAST_CANDIDATES = 32;

  /**
   * The correlation of every column, as of the last {@link #measure}. Where a zero coefficient's is
   * under its penalty, this may be an upper bound that is under it too.
   */
  double[] correlation;

  final Norm.Restriction norm;

  private final Job job;
  private final Iterate iterate;
  private final boolean complete;
  private final BitSet listed = new BitSet();
  private final double[] zero;

  private final @Nullable PastPasses passes;
  private final double[] bounds;

  // Estimates of the correlation at this penalty and at the one before.
  private double[] latest;
  private double[] earlier;

  private double latestLambda = Double.NaN;
  private double earlierLambda = Double.NaN;

  Shortlist(Iterate iterate, boolean complete) {
    this.iterate = iterate;
    this.complete = complete;
    job = iterate.job;
    norm = job.norm().on(job.all(), job.columns());
    correlation = job.loss().target().clone();
    latest = correlation;
    earlier = correlation.clone();
    boolean bounded = job.norm().isSeparable() && iterate.ridge.isDiagonal() && !complete;
    passes = bounded ? new PastPasses(iterate) : null;
    bounds = new double[bounded ? job.columns() : 0];
    zero = new double[job.columns()];
  }

  Subset columns() {
    int[] ids = new int[listed.cardinality()];
    for (int k = 0, j = -1; k < ids.length; k++) {
      j = listed.nextSetBit(j + 1);
      ids[k] = j;
    }
    return new Subset(job, ids);
  }

  /** Lists the columns in use, and those that seem about to join them at this penalty. */
  void restock(double lambda) {
    double stretch = (latestLambda - lambda) / (earlierLambda - latestLambda);
    double trend = stretch > 0 && stretch < 4 ? stretch : 0;
    double[] forecast = earlier;
    extend(latest, trend, forecast);
    listColumnsInUse();
    if (!job.settings().oneAtATime()) {
      list(zero, forecast, iterate.rule(new HaltingRule(NEARNESS * lambda, 0, 0, 0)));
    }
    earlier = latest;
    latest = forecast;
    earlierLambda = latestLambda;
    latestLambda = lambda;
  }

  private static void extend(double[] latest, double trend, double[] earlier) {
    for (int j = 0; j < earlier.length; j++) {
      earlier[j] = latest[j] + trend * (latest[j] - earlier[j]);
    }
  }

  private void listColumnsInUse() {
    listed.set(0, job.columns(), complete);
    for (int j : iterate.coefficients.ids) {
      listed.set(j);
    }
  }

  /** Writes the {@link #correlation}. */
  void measure() {
    if (passes != null && passes.bound(latestLambda, latest, bounds)) {
      correlation = bounds;
      return;
    }
    job.x().transposeTimes(new double[][] {iterate.residual}, new double[][] {latest});
    if (passes != null) {
      passes.add(latest);
    }
    iterate.ridge.subtractTimes(iterate.coefficients, latest);
    correlation = latest;
  }

  /** Lists the worst of the violators that were missing, and tells whether there were any. */
  boolean admitViolators(HaltingRule rule) {
    return list(iterate.beta, correlation, rule);
  }

  /** Correlated violators mostly explain each other, so the list grows by steps. */
  private boolean list(double[] beta, double[] c, HaltingRule rule) {
    List<Atom> atoms = new ArrayList<>();
    norm.addViolators(beta, c, rule, 0, atoms);
    atoms.removeIf(this::isListed);
    Collections.sort(atoms);
    boolean single = job.settings().oneAtATime();
    int room = single ? 1 : LEAST_CANDIDATES + listed.cardinality() / 2;
    for (int k = 0; k < atoms.size() && room > 0; k++) {
      Atom atom = atoms.get(k);
      // Part of a group costs as much as all of it, so it is of little use alone.
      boolean divisible = !single && atom.cost >= atom.columns.length;
      for (int m = 0; m < atom.columns.length && (room > 0 || !divisible); m++) {
        room -= listed.get(atom.columns[m]) ? 0 : 1;
        listed.set(atom.columns[m]);
      }
    }
    return !atoms.isEmpty();
  }

  private boolean isListed(Atom atom) {
    for (int j : atom.columns) {
      if (!listed.get(j)) {
        return false;
      }
    }
    return true;
  }
}
