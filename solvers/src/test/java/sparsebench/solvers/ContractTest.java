package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the public API promises besides right answers. */
class ContractTest {
  private final Problem problem = Samples.gaussian(new Random(1), 20, 300, 0.5);
  private final double[] lambdas = Samples.grid(problem, 12, 0.1);

  static List<Solver> solvers() {
    return Samples.solvers();
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void threadsThatShareASolverGetTheSameAnswer(Solver solver) {
    Settings rough = Settings.defaults().withTolerance(1e-3);
    Supplier<double[]> last = () -> solver.solve(problem, lambdas, rough).get(11).coefficients();
    double[] alone = last.get();
    assertThat(IntStream.range(0, 6).parallel().mapToObj(i -> last.get()))
        .allSatisfy(shared -> assertThat(shared).containsExactly(alone, within(1e-9)));
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void interruptionEndsTheSolveAndMarksTheRest(Solver solver) {
    PathListener interrupter =
        new PathListener() {
          @Override
          public void solved(PathPoint point) {
            Thread.currentThread().interrupt();
          }
        };
    List<PathPoint> path =
        solver.solve(problem, lambdas, Settings.defaults().withListener(interrupter));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(path).hasSize(12);
    assertThat(path.get(0).status()).isEqualTo(Status.OPTIMAL);
    assertThat(path.get(11).status()).isEqualTo(Status.INTERRUPTED);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void theIterationLimitIsReportedWithAValidGap(Solver solver) {
    double[] far = {lambdas[11]};
    PathPoint point = solver.solve(problem, far, Settings.defaults().withIterationLimit(1)).get(0);
    double best = Solvers.quadratic().solve(problem, far).get(0).objective();
    assertThat(point.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(point.gap()).isGreaterThanOrEqualTo(Textbook.objective(problem, point) - best);
  }

  @Test
  void aPointHasOneIterationLimitWhateverMethodsWorkOnIt() {
    Problem tall = Samples.gaussian(new Random(2), 200, 20, 0.5);
    Settings three = Settings.defaults().withIterationLimit(3);
    double[] grid = Arrays.stream(Samples.grid(tall, 30, 0.1)).map(l -> l / 1000).toArray();
    List<PathPoint> path = Solvers.quadratic().solve(tall, grid, three);
    assertThat(path.get(0).status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(path).allSatisfy(p -> assertThat(p.work().iterations()).isLessThanOrEqualTo(3));
    assertThat(Textbook.violation(tall, path.get(29))).isLessThan(1e-10);

    Problem labelled = withFreeColumns(Samples.labelled(tall));
    for (Solver solver : List.of(Solvers.quadratic(), Solvers.named("coordinate-full"))) {
      for (double lambda : new double[] {0, 1e-3}) {
        PathPoint point = solver.solve(labelled, new double[] {lambda}, three).get(0);
        assertThat(point.work().iterations()).as(solver.name()).isEqualTo(3);
      }
    }
  }

  @Test
  void lambdaMaxIsTheSameOnAnInterruptedThread() {
    Problem tall = Samples.gaussian(new Random(2), 200, 20, 0.5);
    for (Problem plain : List.of(tall, tall.withNonNegative(true), Samples.labelled(tall))) {
      Problem free = withFreeColumns(plain);
      double expected = free.lambdaMax();
      Thread.currentThread().interrupt();
      double actual = free.lambdaMax();
      assertThat(Thread.interrupted()).isTrue();
      assertThat(actual).isCloseTo(expected, within(1e-12));
    }
  }

  private static Problem withFreeColumns(Problem plain) {
    double[] weights = Samples.fill(plain.columnCount(), () -> 1);
    Arrays.fill(weights, 0, 3, 0);
    return plain.withPenalty(Penalty.elasticNet(weights));
  }

  @Test
  void thePapersRuleAddsTheWorstViolatorOfAllColumns() {
    List<double[]> iterates = new ArrayList<>();
    PathListener recorder =
        new PathListener() {
          @Override
          public void iterated(double lambda1, Supplier<double[]> coefficients) {
            iterates.add(coefficients.get());
          }
        };
    Settings paper = Settings.defaults().withOneAtATime(true).withListener(recorder);
    Solvers.quadratic().solve(problem, new double[] {lambdas[11]}, paper);
    assertThat(iterates).hasSizeGreaterThan(4);
    for (int step = 1; step < iterates.size(); step++) {
      double[] before = iterates.get(step - 1);
      double[] after = iterates.get(step);
      double[] r = Textbook.residual(problem, before);
      int worst = 0;
      for (int j = 0; j < before.length; j++) {
        double[][] x = problem.columns();
        worst = Math.abs(Textbook.dot(x[j], r)) > Math.abs(Textbook.dot(x[worst], r)) ? j : worst;
      }
      assertThat(IntStream.range(0, before.length).filter(j -> before[j] == 0 && after[j] != 0))
          .containsExactly(worst);
    }
  }

  @Test
  void anInnerSolverThatDoesNothingIsNotCalledOptimal() {
    InnerSolver idle =
        new InnerSolver() {
          @Override
          public String name() {
            return "idle";
          }

          @Override
          public void solve(Subproblem subproblem, double[] beta) {}
        };
    PathPoint point = Solvers.onShell(idle).solve(problem, lambdas[11]).get(0);
    assertThat(point.status()).isEqualTo(Status.STALLED);
    assertThat(point.gap()).isPositive();
  }

  @Test
  void badInputIsRefusedWithItsCauseAndPlace() {
    Problem small = Problem.ofRows(new double[][] {{1, 0}, {0, 1}}, new double[] {1, 2});
    Problem holed = Problem.ofRows(new double[][] {{1, Double.NaN}, {0, 1}}, new double[] {1, 2});
    Solver solver = Solvers.quadratic();
    refused(() -> solver.solve(holed, 1), "column 1 has NaN at index 0");
    refused(() -> solver.solve(small, -1), "lambda1 must be finite and at least 0, not -1");
    refused(
        () -> Problem.ofRows(new double[][] {{1, 2}, {3}}, new double[2]), "row 1 has 1 values");
    refused(() -> small.withPenalty(Penalty.groupLinf(new int[3])), "covers 3 columns but X has 2");
    refused(() -> small.withStructure(new double[3][3]), "has 3 rows but X has 2 columns");
    refused(
        () -> small.withStructure(new double[][] {{1, 1}, {0, 1}}),
        "not symmetric: row 2, column 1");
    refused(
        () -> small.withStructure(new double[][] {{1, 2}, {2, 1}}), "not positive semidefinite");
    refused(
        () -> Solvers.named("coordinate").solve(small.withPenalty(Penalty.fused(1)), 1),
        "does not converge on fused");
    refused(() -> Solvers.named("simplex"), "no solver is named 'simplex'");
  }

  private static void refused(ThrowingCallable call, String cause) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(cause);
  }
}
