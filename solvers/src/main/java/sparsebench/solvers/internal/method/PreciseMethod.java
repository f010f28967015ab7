package sparsebench.solvers.internal.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Status;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.certify.DualityGap;
import sparsebench.solvers.internal.certify.Refit;
import sparsebench.solvers.internal.certify.SmoothPart;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.method.Method.Reached;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.precise.DoubleDouble;
import sparsebench.solvers.internal.precise.PreciseFace;
import sparsebench.solvers.internal.precise.PreciseFit;

/**
 * Steps 1 and 2 with twice the digits, for the points that doubles cannot settle. It is some twenty
 * times slower. Its answer is rounded to doubles, and then judged as it is, by its gap alone.
 */
public final class PreciseMethod extends AllColumns {
  /** Correlations are rounded to doubles before they are compared with the penalty. */
  private static final double RELATIVE_SLACK = 1e-13;

  /** As a share of ‖y‖, a penalty on a unit column that even these digits cannot tell from zero. */
  private static final double LEAST_PENALTY = 1e-22;

  /** Steps with no decrease in J that may pass before they count as cycling; ties need a few. */
  private static final int PATIENCE = 32;

  private final boolean separable;
  private SparseVector start = SparseVector.ZERO;

  /** The columns that the face fits with any sign. */
  private int[] unsigned = {};

  private PreciseFace face;
  private PreciseFit fit;
  private double lowest;
  private int idle;

  public PreciseMethod(Job job) {
    super(job, job.columns());
    separable = job.norm().isSeparable();
    face = new PreciseFace(job.x(), job.squares(), unsigned);
    fit = face.minimize(0);
  }

  /** Its signs serve as a guess for a new face. */
  @Override
  public void restore(Draft draft) {
    start = draft.beta;
  }

  @Override
  public void turnTo(double lambda) {
    int[] free = job.norm().isNonNegative() ? unsigned : job.free().under(freeRule(lambda)).ids();
    if (face.size() == 0 || !Arrays.equals(free, unsigned)) {
      unsigned = free;
      face = new PreciseFace(job.x(), job.squares(), free);
      List<Atom> likely = new ArrayList<>();
      for (int k = 0; k < Math.min(start.size(), PreciseFace.MOST_ATOMS) && separable; k++) {
        int j = start.ids[k];
        if (Arrays.binarySearch(free, j) < 0) {
          likely.add(Atom.single(j, Math.signum(start.values[k]), weight[j], 0));
        }
      }
      face.guess(likely);
    }
    lowest = Double.POSITIVE_INFINITY;
  }

  private HaltingRule freeRule(double lambda) {
    return HaltingRule.freeBelow(lambda, LEAST_PENALTY * job.squares().responseNorm());
  }

  @Override
  public Reached solve(HaltingRule goal, List<Atom> entering) {
    double lambda = goal.lambda();
    face.extend(lambda, entering);
    job.effort().countIteration();
    fit = face.minimize(lambda);
    start = fit.coefficients();
    beta = start.dense(size);
    correlation = fit.correlation(j -> separable ? lambda * weight[j] : 0, length);
    // The face has fitted these columns, or found them to be dependent.
    Arrays.stream(unsigned).forEach(j -> correlation[j] = 0);
    double objective = fit.loss().high() + lambda * restricted().norm().value(beta);
    idle = objective < lowest ? 0 : idle + 1;
    lowest = Math.min(lowest, objective);
    return idle > PATIENCE || face.size() > PreciseFace.MOST_ATOMS ? Reached.END : Reached.MINIMUM;
  }

  @Override
  public int mostEntering() {
    return 4 + face.size() / 8;
  }

  @Override
  public HaltingRule rule(HaltingRule goal) {
    double terms = Kernels.best().dotMagnitudes(length, beta, size);
    return new HaltingRule(
        goal.lambda(), 0, RELATIVE_SLACK, fit.noise() + DoubleDouble.ROUNDING * terms);
  }

  @Override
  public Draft draft(HaltingRule rule) {
    Draft draft = super.draft(rule);
    draft.residual = fit.residual();
    return draft;
  }

  @Override
  public void certify(List<Draft> drafts, Consumer<PathPoint> out) {
    Draft draft = drafts.get(0);
    double lambda = draft.lambda();
    double penalty = lambda * restricted().norm().value(beta);
    double gap =
        new DualityGap(
                job,
                restricted(),
                new Unrounded(),
                beta,
                correlation,
                penalty,
                Kernels.best().dot(beta, correlation, size),
                lambda)
            .bound(freeRule(lambda));
    DoubleDouble loss =
        PreciseFit.of(job.x(), job.ridge(), job.squares().response(), draft.beta).loss();
    double objective = loss.high() + penalty;
    gap += DualityGap.MARGIN * Math.max(0, loss.minus(fit.loss()).high());
    boolean optimal = job.tolerance().acceptsAtDefault(gap, objective);
    out.accept(
        job.point(lambda, draft.beta, 0, objective, gap, optimal ? Status.OPTIMAL : draft.failure));
  }

  /** The loss before β is rounded to doubles. */
  private final class Unrounded implements SmoothPart {
    @Override
    public double value() {
      return fit.loss().high();
    }

    @Override
    public double noise() {
      return fit.noise();
    }

    @Override
    public Refit refit(int[] ids, double[] misses, boolean atFullRank) {
      PreciseFace basis =
          Arrays.equals(ids, unsigned) ? face : new PreciseFace(job.x(), job.squares(), ids);
      double unseen = basis.inverseNorm() * (noise() + Double.MIN_NORMAL) * Math.sqrt(ids.length);
      // The factor of nearly dependent columns is itself a little off, hence the margin of 2.
      return Refit.ofLength(2 * (basis.refitLength(fit) + unseen));
    }
  }
}
