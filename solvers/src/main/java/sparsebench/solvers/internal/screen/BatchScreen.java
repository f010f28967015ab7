package sparsebench.solvers.internal.screen;

import static sparsebench.solvers.internal.kernel.Kernels.PANEL;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.Draft;
import sparsebench.solvers.internal.Job;
import sparsebench.solvers.internal.workset.WorkingSet;

/**
 * Checks many drafts in one pass over X, for a separable norm. A column that the {@link
 * ResidualBasis}'s bound does not clear gets its exact dot product.
 */
final class BatchScreen implements Screen {
  private final Job job;
  private final WorkingSet set;
  private final double[] lambdas;
  private final Candidates candidates;
  private double[][] residuals = new double[0][];
  private @Nullable ResidualBasis basis;

  BatchScreen(Job job, WorkingSet set, double[] lambdas) {
    this.job = job;
    this.set = set;
    this.lambdas = lambdas;
    candidates = new Candidates(job, set, lambdas);
  }

  @Override
  public int prepare(int next) {
    return set.isComplete() ? Math.min(2 * PANEL, lambdas.length - next) : candidates.stock(next);
  }

  @Override
  public int countPassing(List<Draft> drafts) {
    int count = drafts.size();
    if (set.isComplete()) {
      return count;
    }
    ResidualBasis fitted = fit(drafts);
    double[][] mixes = mixes(fitted, drafts);
    int passing = count;
    for (int j = 0; j < job.columns; j++) {
      if (set.position(j) < 0
          && job.kernels.exceeds(
              fitted.products,
              PANEL * j,
              mixes,
              mixes.length,
              job.columnNorm[j],
              job.all.weight[j])) {
        int failing = firstViolated(j, fitted, drafts, passing);
        passing = Math.min(passing, failing);
      }
    }
    candidates.observe(fitted, drafts, passing);
    return passing;
  }

  private ResidualBasis fit(List<Draft> drafts) {
    int count = drafts.size();
    int held = residuals.length;
    if (held < count) {
      residuals = Arrays.copyOf(residuals, count);
      Arrays.setAll(residuals, b -> b < held ? residuals[b] : new double[job.rows]);
    }
    for (int b = 0; b < count; b++) {
      job.residual(drafts.get(b).beta, residuals[b]);
    }
    if (basis == null) {
      basis = new ResidualBasis(job.x);
    }
    basis.fit(residuals, count);
    job.effort.dotProducts += (long) PANEL * (job.columns + 3 * count);
    return basis;
  }

  /** Each draft's coordinates and error over its λ, laid out for {@code Kernels.exceeds}. */
  private static double[][] mixes(ResidualBasis fitted, List<Draft> drafts) {
    double[][] mixes = new double[(drafts.size() + PANEL - 1) / PANEL][PANEL * (PANEL + 1)];
    for (int b = 0; b < drafts.size(); b++) {
      double[] mix = mixes[b / PANEL];
      double lambda = drafts.get(b).lambda();
      double inverse = 1 / lambda;
      boolean usable = Double.isFinite(inverse * (1 + fitted.error(b) / Math.ulp(1.0)));
      for (int q = 0; usable && q < PANEL; q++) {
        mix[PANEL * q + b % PANEL] = fitted.coordinates(b)[q] * inverse;
      }
      mix[PANEL * PANEL + b % PANEL] = usable ? fitted.error(b) * inverse : Double.MAX_VALUE;
    }
    return mixes;
  }

  /** The first draft, up to {@code last}, whose condition column j breaks; else their number. */
  private int firstViolated(int j, ResidualBasis fitted, List<Draft> drafts, int last) {
    double weight = job.all.weight[j];
    for (int b = 0; b <= last && b < drafts.size(); b++) {
      Draft draft = drafts.get(b);
      double limit = draft.lambda() * weight;
      double slack = draft.rule.slack(job.all, j);
      double estimate = Math.abs(fitted.estimate(j, fitted.coordinates(b)));
      if (estimate + job.columnNorm[j] * fitted.error(b) > limit) {
        double exact = Math.abs(job.kernels.dot(job.x[j], residuals[b], job.rows));
        job.effort.dotProducts++;
        if (exact > limit + slack) {
          candidates.noteViolator(j, b, (exact - limit) / job.columnNorm[j]);
          return b;
        }
        if (!draft.rule.isUnpenalized(job.all, j)
            || exact > draft.rule.forRechecking().noise() * job.all.length[j]) {
          draft.outsideDual = Math.max(draft.outsideDual, exact / weight);
        }
      }
    }
    return drafts.size();
  }
}
