package sparsebench.solvers.internal.path;

import java.util.BitSet;
import java.util.stream.DoubleStream;
import sparsebench.solvers.internal.model.Job;

/** The descending penalties that a route solves: those asked for, and any waypoints between. */
final class Itinerary {
  /**
   * A fall by more than the square of this is broken into falls by this. Shorter ones cost more
   * solves than they save entries.
   */
  static final double STEP = 0.7;

  /** Below this share of λmax the support changes too little to need them. */
  private static final double DEPTH = 1e-3;

  final double[] lambdas;
  private final BitSet waypoints;

  private final double end;

  private Itinerary(double[] lambdas, BitSet waypoints, double end) {
    this.end = end;
    this.lambdas = lambdas;
    this.waypoints = waypoints;
  }

  static Itinerary direct(double[] lambdas) {
    return new Itinerary(lambdas, new BitSet(), 0);
  }

  /**
   * One penalty whose solution is not reported, and whose work counts towards the point at another.
   */
  static Itinerary unreported(double lambda, double point) {
    return new Itinerary(new double[] {lambda}, BitSet.valueOf(new long[] {1}), point);
  }

  /**
   * Breaks each long fall in λ, from {@code start} or λmax on, into short ones. After a long one
   * most violators are false, and each of them would enter and leave again.
   */
  static Itinerary gradual(Job job, double start, double[] lambdas) {
    double top = top(job);
    DoubleStream.Builder all = DoubleStream.builder();
    BitSet waypoints = new BitSet();
    int count = 0;
    double last = Math.min(start, top);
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
    return new Itinerary(all.build().toArray(), waypoints, 0);
  }

  /** λmax for the Lasso with the job's weights, as if it had no unpenalized columns. */
  static double top(Job job) {
    double top = 0;
    for (int j = 0; j < job.columns(); j++) {
      double weight = job.all().weight[j];
      double pull = job.norm().pull(job.squares().target()[j]);
      top = weight > 0 && pull > top * weight ? pull / weight : top;
    }
    return top;
  }

  /** The first penalty from this one on that was asked for. */
  double destination(int index) {
    int asked = waypoints.nextClearBit(index);
    return asked < lambdas.length ? lambdas[asked] : end;
  }

  /** Whether nobody asked for this penalty, so that its solution is only a warm start. */
  boolean isWaypoint(int index) {
    return waypoints.get(index);
  }
}
