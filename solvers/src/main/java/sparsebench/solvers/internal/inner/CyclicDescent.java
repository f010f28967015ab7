package sparsebench.solvers.internal.inner;

/** {@link CoordinateDescent} as the paper had it: one fixed order, and no extrapolation. */
public final class CyclicDescent {
  private CyclicDescent() {}

  public static void solve(ActiveSubproblem problem, double[] beta) {
    double[] gradient = problem.newPadded();
    problem.gradient(beta, gradient);
    CoordinateDescent.Update update = CoordinateDescent.Update.of(problem);
    while (problem.needsWork(beta, gradient)) {
      for (int index = 0; index < update.count(); index++) {
        update.apply(index, beta, gradient);
      }
      if (problem.iterations() % CoordinateDescent.REFRESH == 0) {
        problem.gradient(beta, gradient);
      }
    }
  }
}
