package example;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Status;

/** A whole solver: cyclic coordinate descent over all columns, for the plain elastic net. */
public final class CyclicDescent implements Solver {
  @Override
  public String name() {
    return "cyclic";
  }

  @Override
  public Optional<String> refusal(Problem problem) {
    boolean plain =
        problem.penalty().name().equals("elastic-net")
            && problem.penalty().weights().isEmpty()
            && problem.structure().isEmpty();
    return plain ? Optional.empty() : Optional.of("cyclic takes only the plain elastic net");
  }

  @Override
  public List<PathPoint> solve(Problem problem, double[] lambda1, Settings settings) {
    if (refusal(problem).isPresent()) {
      throw new IllegalArgumentException(refusal(problem).get());
    }
    double threshold = settings.tolerance().orElse(1e-9) * problem.lambdaMax();
    double[] beta = new double[problem.columns().length];
    double[] residual = problem.response().clone();
    List<PathPoint> path = new ArrayList<>();
    for (double lambda : lambda1) {
      Status status = Status.ITERATION_LIMIT;
      for (long k = 0; k < settings.iterationLimit() && status == Status.ITERATION_LIMIT; k++) {
        if (Thread.currentThread().isInterrupted()) {
          status = Status.INTERRUPTED;
        } else if (sweep(problem, lambda, beta, residual) <= threshold) {
          status = Status.OPTIMAL;
        }
      }
      path.add(PathPoint.of(lambda, beta, status));
    }
    return path;
  }

  /** Updates each coefficient in turn, and returns the largest change of a derivative. */
  private static double sweep(Problem problem, double lambda, double[] beta, double[] residual) {
    double largest = 0;
    for (int j = 0; j < beta.length; j++) {
      double[] column = problem.columns()[j];
      double curvature = problem.lambda2();
      double pull = 0;
      for (int i = 0; i < column.length; i++) {
        curvature += column[i] * column[i];
        pull += column[i] * (residual[i] + column[i] * beta[j]);
      }
      double excess = Math.abs(pull) - lambda;
      double change = (excess > 0 ? Math.copySign(excess, pull) / curvature : 0) - beta[j];
      beta[j] += change;
      for (int i = 0; i < column.length; i++) {
        residual[i] -= change * column[i];
      }
      largest = Math.max(largest, Math.abs(change) * curvature);
    }
    return largest;
  }
}
