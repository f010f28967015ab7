package sparsebench.solvers.internal.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Status;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.DualityGap;
import sparsebench.solvers.internal.job.FreeColumns;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.norm.Norm;
import sparsebench.solvers.internal.precise.DoubleDouble;
import sparsebench.solvers.internal.precise.PreciseFace;
import sparsebench.solvers.internal.precise.PreciseFit;

/**
 * Algorithm 1 with twice the digits, for the points that doubles cannot settle. It is some twenty
 * times slower. Its answer is rounded to doubles, and then judged as it is.
 */
final class PreciseSolver {
  /** Correlations are rounded to doubles before they are compared with the penalty. */
  private static final double RELATIVE_SLACK = 1e-13;

  /** As a share of ‖y‖, a penalty on a unit column that even these digits cannot tell from zero. */
  private static final double LEAST_PENALTY = 1e-22;

  /** Steps with no decrease in J that may pass before they count as cycling. */
  private static final int PATIENCE = 32;

  private final Job job;
  private final Columns all;

  private int[] freeIds = {};
  private @Nullable PreciseFace lastFace;

  PreciseSolver(Job job) {
    this.job = job;
    all = job.all();
  }

  /** The better of a doubtful point and the one solved afresh at its penalty. */
  PathPoint improve(PathPoint doubtful) {
    job.effort().restore(doubtful.work());
    boolean affordable = doubtful.support().length <= PreciseFace.MOST_ATOMS;
    if (affordable) {
      PathPoint precise = solve(doubtful.lambda1(), doubtful.coefficients());
      if (precise.status() == Status.OPTIMAL || precise.gap() < doubtful.gap()) {
        return precise;
      }
      job.effort().restore(precise.work());
    }
    SparseVector beta = SparseVector.of(all.id, doubtful.coefficients(), job.columns());
    Status status =
        doubtful.status() == Status.STALLED && Thread.currentThread().isInterrupted()
            ? Status.INTERRUPTED
            : doubtful.status();
    return point(doubtful.lambda1(), beta, doubtful.objective(), doubtful.gap(), status);
  }

  /** Starts from the last face, or else from the signs of {@code start}. */
  PathPoint solve(double lambda, double[] start) {
    job.effort().startPoint(lambda);
    Norm.Restriction norm = job.norm().on(all, job.columns());
    FreeColumns free =
        job.free().under(HaltingRule.freeBelow(lambda, LEAST_PENALTY * job.loss().responseNorm()));
    PreciseFace face = face(free.ids(), start);
    double lowest = Double.POSITIVE_INFINITY;
    for (int idle = 0; ; ) {
      job.effort().countIteration();
      PreciseFit fit = face.minimize(lambda);
      double[] beta = fit.coefficients().dense(job.columns());
      job.settings().listener().iterated(lambda, beta::clone);
      double[] c = correlation(fit, lambda);
      double noise = fit.noise();
      List<Atom> violators = new ArrayList<>();
      norm.addViolators(
          beta,
          c,
          new HaltingRule(lambda, 0, RELATIVE_SLACK, noise + DoubleDouble.ROUNDING * mass(beta)),
          0,
          violators);
      double objective = fit.loss().high() + lambda * norm.value(beta);
      idle = objective < lowest ? 0 : idle + 1;
      lowest = Math.min(lowest, objective);
      if (violators.isEmpty()
          || idle > PATIENCE
          || job.effort().isSpent()
          || face.size() > PreciseFace.MOST_ATOMS) {
        // The factor of nearly dependent columns is itself a little off, hence the margin of 2.
        double refit =
            2
                * (face.refitLength(fit)
                    + face.inverseNorm() * (noise + Double.MIN_NORMAL) * Math.sqrt(freeIds.length));
        return certify(lambda, norm, fit, c, free, noise, refit);
      }
      Collections.sort(violators);
      face.extend(lambda, violators.subList(0, Math.min(violators.size(), 4 + face.size() / 8)));
    }
  }

  private PreciseFace face(int[] free, double[] start) {
    if (lastFace == null || !Arrays.equals(free, freeIds)) {
      freeIds = free;
      lastFace = new PreciseFace(job.x(), job.loss(), free);
      List<Atom> likely = new ArrayList<>();
      for (int j = 0;
          j < start.length && job.norm().isSeparable() && likely.size() < PreciseFace.MOST_ATOMS;
          j++) {
        if (start[j] != 0 && Arrays.binarySearch(free, j) < 0) {
          likely.add(Atom.single(j, Math.signum(start[j]), all.weight[j], 0));
        }
      }
      lastFace.guess(likely);
    }
    return lastFace;
  }

  /** Zero on the free columns, which the face has fitted or found to be dependent. */
  private double[] correlation(PreciseFit fit, double lambda) {
    double share = job.norm().isSeparable() ? lambda : 0;
    double[] c = fit.correlation(j -> share * all.weight[j], all.length);
    Arrays.stream(freeIds).forEach(j -> c[j] = 0);
    return c;
  }

  private PathPoint certify(
      double lambda,
      Norm.Restriction norm,
      PreciseFit fit,
      double[] c,
      FreeColumns free,
      double noise,
      double refit) {
    SparseVector rounded = fit.coefficients();
    double[] beta = rounded.dense(job.columns());
    double penalty = lambda * norm.value(beta);
    Arrays.stream(freeIds).forEach(j -> beta[j] = 0);
    double attained = Kernels.best().dot(c, beta, c.length);
    double gap =
        new DualityGap(lambda, fit.loss().high(), penalty, attained, mass(beta), norm.dual(c))
            .bound(job.loss(), free, noise, refit);
    DoubleDouble loss =
        PreciseFit.of(job.x(), job.loss().ridge(), job.loss().response(), rounded).loss();
    double objective = loss.high() + penalty;
    gap += DualityGap.MARGIN * Math.max(0, loss.minus(fit.loss()).high()) + 4 * Math.ulp(objective);
    boolean optimal = job.tolerance().acceptsAtDefault(gap, objective);
    return point(
        lambda, rounded, objective, gap, optimal ? Status.OPTIMAL : job.effort().whyStopped());
  }

  private double mass(double[] beta) {
    return Kernels.best().dotMagnitudes(all.length, beta, beta.length);
  }

  private PathPoint point(
      double lambda, SparseVector beta, double objective, double gap, Status status) {
    return PathPoint.of(
        lambda, job.columns(), beta.ids, beta.values, objective, gap, status, job.effort().take());
  }
}
