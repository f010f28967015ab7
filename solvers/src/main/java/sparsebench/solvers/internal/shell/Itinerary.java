package sparsebench.solvers.internal.shell;

import java.util.BitSet;
import java.util.stream.DoubleStream;
import sparsebench.solvers.internal.job.Job;

/** The descending penalties that the shell solves: those asked for, and any waypoints between. */
public final class Itinerary {
  private static final double STEP = 0.7;

  /** Below this share of λmax the support changes too little to need them. */
  private static final double DEPTH = 1e-3;

  public final double[] lambdas;
  private final BitSet waypoints;

  private Itinerary(double[] lambdas, BitSet waypoints) {
    this.lambdas = lambdas;
    this.waypoints = waypoints;
  }

  public static Itinerary direct(double[] lambdas) {
    return new Itinerary(lambdas, new BitSet());
  }

  /**
   * Breaks each long fall in λ into short ones. After a long one most violators are false, and each
   * of them would enter the factor and leave it again.
   */
  public static Itinerary gradual(Job job, double[] lambdas) {
    if (!job.norm().isSeparable() || job.settings().oneAtATime()) {
      return direct(lambdas);
    }
    double top = 0;
    for (int j = 0; j < job.columns(); j++) {
      double weight = job.all().weight[j];
      double pull = Math.abs(job.loss().target()[j]);
      top = weight > 0 && pull > top * weight ? pull / weight : top;
    }
    DoubleStream.Builder all = DoubleStream.builder();
    BitSet waypoints = new BitSet();
    int count = 0;
    double last = top;
    for (double lambda : lambdas) {
      // At zero no sign matters, so nothing has to leave.
      while (lambda > 0
          && Double.isFinite(last)
          && last * STEP * STEP > Math.max(lambda, DEPTH * top)) {
        last *= STEP;
        all.add(last);
        waypoints.set(count++);
      }
      last = Math.min(last, lambda);
      all.add(lambda);
      count++;
    }
    return new Itinerary(all.build().toArray(), waypoints);
  }

  /** The first penalty from this one on that was asked for. */
  public double destination(int index) {
    return lambdas[waypoints.nextClearBit(index)];
  }

  /** Whether nobody asked for this penalty, so that its solution is only a warm start. */
  public boolean isWaypoint(int index) {
    return waypoints.get(index);
  }
}
