package sparsebench.solvers.internal.dual;

import static sparsebench.solvers.internal.kernel.Kernels.PANEL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Status;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.Certificate;
import sparsebench.solvers.internal.job.Draft;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.loss.Ridge;
import sparsebench.solvers.internal.norm.HaltingRule;

/**
 * The elastic net's path once its support has outgrown n, in memory of n² and not of the support's
 * square. {@link CandidateSolver} solves a panel of penalties on the likely columns, and one pass
 * over X then checks them against all columns.
 */
public final class ResidualPath {
  /** Below this share of a column's squared length, λ₂ leaves the residual too few digits. */
  private static final double LEAST_RIDGE = 1e-4;

  /** A column is a candidate if its correlation is heading for this share of its penalty. */
  private static final double NEAR = 0.9;

  private final Job job;
  private final CandidateSolver solver;
  private final Certificate certificate;
  private final double[][] residuals;
  private final double[] products;
  private final boolean[] chosen;

  // Xᵀr at the last point, and its change for each unit that λ fell before that.
  private final double[] level;
  private final double[] trend;
  private double lastLambda = Double.NaN;

  /** Goes on from these coefficients. */
  public ResidualPath(Job job, SparseVector start) {
    this.job = job;
    solver = new CandidateSolver(job, start);
    certificate = new Certificate(job);
    residuals = new double[PANEL][job.rows()];
    products = new double[PANEL * job.columns()];
    chosen = new boolean[job.columns()];
    level = new double[job.columns()];
    trend = new double[job.columns()];
    job.loss().residual(start, residuals[0]);
    job.x().transposeTimes(new double[][] {residuals[0]}, new double[][] {level});
  }

  /** The support above which this route is the quicker; never, for a problem it cannot take. */
  public static int crossover(Job job) {
    Ridge ridge = job.loss().ridge();
    // The routes cost the same between n and 2n, the sooner the faster the support grows.
    int support = job.rows() + 64 + Math.min(job.rows() / 2, 1000);
    if (ridge.lambda2() == 0
        || !ridge.isDiagonal()
        || !job.norm().isSeparable()
        || job.settings().oneAtATime()
        || job.columns() < 2L * support) {
      return Integer.MAX_VALUE;
    }
    double longest = Arrays.stream(job.loss().columnNorms()).max().orElse(0);
    return ridge.lambda2() >= LEAST_RIDGE * longest * longest ? support : Integer.MAX_VALUE;
  }

  /** Gives a point for each penalty, or fewer if it is interrupted or Newton's method fails. */
  public void trace(double[] lambdas, Consumer<PathPoint> out) {
    for (int done = 0; done < lambdas.length; ) {
      int count = Math.min(PANEL, lambdas.length - done);
      solver.choose(candidates(lambdas[done + count - 1]), lastLambda, level, trend);
      List<SparseVector> solutions = new ArrayList<>();
      for (int q = 0; q < count; q++) {
        job.effort().startPoint(lambdas[done + q]);
        Optional<SparseVector> solution = solver.solve(lambdas[done + q], residuals[q]);
        if (solution.isEmpty()) {
          return;
        }
        solutions.add(solution.get());
        job.settings()
            .listener()
            .iterated(lambdas[done + q], () -> solution.get().dense(job.columns()));
      }
      job.x().transposeTimesPanel(residuals, products);
      int passed = 0;
      while (passed < count
          && certify(passed, lambdas[done + passed], solutions.get(passed), out)) {
        passed++;
      }
      done += passed;
      if (passed == count) {
        Arrays.fill(chosen, false);
      } else {
        chooseViolators(count - 1, lambdas[done - passed + count - 1]);
      }
    }
  }

  /** Columns stay chosen until a whole panel passes, so that retries cannot go round in circles. */
  private int[] candidates(double lambda) {
    double fall = Double.isNaN(lastLambda) ? 0 : lastLambda - lambda;
    double[] weights = job.all().weight;
    for (int j = 0; j < chosen.length; j++) {
      chosen[j] |=
          solver.isActive(j) || Math.abs(level[j] + fall * trend[j]) >= NEAR * lambda * weights[j];
    }
    return IntStream.range(0, chosen.length).filter(j -> chosen[j]).toArray();
  }

  private void chooseViolators(int q, double lambda) {
    for (int j = 0; j < chosen.length; j++) {
      chosen[j] |= Math.abs(products[PANEL * j + q]) > lambda * job.all().weight[j];
    }
  }

  /** Issues the point, unless a column that was not a candidate should have been. */
  private boolean certify(int q, double lambda, SparseVector solution, Consumer<PathPoint> out) {
    double[] weights = job.all().weight;
    double[] c = new double[chosen.length];
    boolean missed = false;
    for (int j = 0; j < c.length; j++) {
      c[j] = products[PANEL * j + q];
      missed |= !chosen[j] && Math.abs(c[j]) > lambda * weights[j];
    }
    if (missed) {
      chooseViolators(q, lambda);
      return false;
    }
    double perFall = Double.isNaN(lastLambda) ? 0 : 1 / (lastLambda - lambda);
    for (int j = 0; j < c.length; j++) {
      trend[j] = (c[j] - level[j]) * perFall;
      level[j] = c[j];
    }
    lastLambda = lambda;
    job.loss().ridge().subtractTimes(solution, c);
    double[] beta = solution.dense(c.length);
    HaltingRule rule = job.tolerance().rule(lambda, job.all(), beta, beta.length);
    out.accept(certificate.issue(new Draft(rule, solution, Status.STALLED), beta, c));
    return true;
  }
}
