package sparsebench.solvers.internal.builtin;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import sparsebench.solvers.InnerSolver;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.PenaltyKind;
import sparsebench.solvers.internal.method.iterative.CoordinateDescent;
import sparsebench.solvers.internal.method.iterative.Fista;
import sparsebench.solvers.internal.method.iterative.IterativeMethod;
import sparsebench.solvers.internal.path.Routes;
import sparsebench.solvers.internal.rivals.Lars;

/** Each built-in solver: its name, what it refuses, and its routes. */
public final class BuiltIns {

  private static final Solver LARS =
      new BuiltInSolver(
          "lars",
          true,
          false,
          problem ->
              unless(
                  isPlainElasticNet(problem) && problem.penalty().weights().isEmpty(),
                  "lars solves only the elastic net without weights or structure; use quadratic"),
          Routes::lars);

  public static final List<Solver> ALL =
      List.of(
          new BuiltInSolver("quadratic", true, true, BuiltIns::noRefusal, Routes::quadratic),
          iterative("proximal", BuiltIns::noRefusal, () -> new Fista(false)::solve),
          iterative(
              "coordinate", BuiltIns::coordinateRefusal, () -> new CoordinateDescent(false)::solve),
          LARS,
          new BuiltInSolver(
              "proximal-full", false, true, BuiltIns::noRefusal, Routes::fullProximal),
          new BuiltInSolver(
              "coordinate-full",
              false,
              true,
              problem ->
                  unless(
                      isPlainElasticNet(problem),
                      "coordinate-full solves only the elastic net without structure; use quadratic"),
              Routes::fullCoordinate));

  /** The rivals as the paper had them. */
  public static final List<Solver> PLAIN =
      List.of(
          iterative("proximal-plain", BuiltIns::noRefusal, () -> new Fista(true)::solve),
          iterative(
              "coordinate-plain",
              BuiltIns::coordinateRefusal,
              () -> new CoordinateDescent(true)::solve));

  private BuiltIns() {}

  /** A user's method is promised the Hessian of least squares, and a norm without a constraint. */
  public static Solver around(InnerSolver inner) {
    return new BuiltInSolver(
        inner.name(),
        false,
        false,
        BuiltIns::noRefusal,
        routes -> routes.iterative(inner::solve, false));
  }

  public static double[] knots(Problem problem, int count) {
    Checks.require(count >= 0, "the number of knots must be at least 0, not " + count);
    LARS.refusal(problem).ifPresent(reason -> Checks.require(false, reason));
    return new Lars(Problems.formulation(problem).job(Settings.defaults(), true)).knots(count);
  }

  private static Solver iterative(
      String name,
      Function<Problem, Optional<String>> refusal,
      Supplier<IterativeMethod.Iteration> iteration) {
    return new BuiltInSolver(
        name, false, true, refusal, routes -> routes.iterative(iteration.get(), true));
  }

  private static Optional<String> coordinateRefusal(Problem problem) {
    String name = problem.penalty().name();
    return PenaltyKind.named(name).isSumOverBlocks
        ? Optional.empty()
        : Optional.of(
            "coordinate descent does not converge on "
                + name
                + ", whose norm is not a sum over columns or groups; use quadratic or proximal");
  }

  public static boolean isPlainElasticNet(Problem problem) {
    return PenaltyKind.named(problem.penalty().name()) == PenaltyKind.ELASTIC_NET
        && problem.structure().isEmpty();
  }

  private static Optional<String> unless(boolean takes, String refusal) {
    return takes ? Optional.empty() : Optional.of(refusal);
  }

  private static Optional<String> noRefusal(Problem unused) {
    return Optional.empty();
  }
}
