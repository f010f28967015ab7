package sparsebench.harness.internal.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.solvers.Loss;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;
import sparsebench.solvers.SparseColumns;

class SolvesTest {
  /** Xᵀy = (4, -2). */
  private static final Problem LASSO =
      Problem.ofColumns(new double[][] {{1, 0}, {0, 1}}, new double[] {4, -2});

  private static Task task(Problem problem) {
    return Task.of(problem, new double[] {1}, Solvers.quadratic().solve(problem, 1));
  }

  private static Settings settingsGiven(Task task, double tolerance) {
    return given(task, tolerance).getValue();
  }

  private static Map.Entry<Problem, Settings> given(Task task, double tolerance) {
    List<Map.Entry<Problem, Settings>> seen = new ArrayList<>();
    Solver spy =
        new Solver() {
          @Override
          public String name() {
            return "spy";
          }

          @Override
          public List<PathPoint> solve(Problem problem, double[] lambda1, Settings settings) {
            seen.add(Map.entry(problem, settings));
            return List.of();
          }
        };
    new Solves(spy, PackedTask.of(task), tolerance).repeatFor(0);
    return seen.get(0);
  }

  @Test
  void thePapersRulesMeanOneVariableAtATimeAndAnAbsoluteTau() {
    Settings paper = settingsGiven(task(LASSO).underPaperRules(), 0.01);
    assertThat(paper.tolerance()).hasValue(0.0025);
    assertThat(paper.oneAtATime()).isTrue();
    Settings usual = settingsGiven(task(LASSO), 0.01);
    assertThat(usual.tolerance()).hasValue(0.01);
    assertThat(usual.oneAtATime()).isFalse();
    assertThat(settingsGiven(task(LASSO), Double.NaN).tolerance()).isEmpty();
  }

  /** The columns (0, 0, 0, 0), (0, 8, 0, 0), (4, 0, 0, 0), each less its mean. */
  private static Problem sparse() {
    var x = SparseColumns.of(4, new int[] {0, 0, 1, 2}, new int[] {1, 0}, new double[] {8, 4});
    return Problem.ofSparseColumns(x.centred(), new double[] {1, 1, -1, -1}).withLambda2(2);
  }

  @Test
  void aSparseXReachesAForkAsItIsAndItsMiniatureSpansTheRows() {
    PackedTask packed = PackedTask.of(task(sparse()));
    assertThat(packed.copy().problemFor(Solvers.quadratic()))
        .usingRecursiveComparison()
        .isEqualTo(sparse());
    Problem miniature = packed.miniature(2, 2).problem();
    assertThat(miniature.sparseColumns()).isPresent();
    assertThat(miniature.response()).containsExactly(1, -1);
    assertThat(miniature.columns()).isEqualTo(new double[][] {{2, -2}, {0, 0}});
  }

  @Test
  void aPluginThatKnowsOnlyDenseXGetsOne() {
    Problem problem = given(task(sparse()), 0.01).getKey();
    assertThat(problem.sparseColumns()).isEmpty();
    assertThat(problem.lambda2()).isEqualTo(2);
    assertThat(problem.columns())
        .isEqualTo(new double[][] {{0, 0, 0, 0}, {-2, 6, -2, -2}, {3, -1, -1, -1}});
  }

  @Test
  void aForkGetsTheLossAndAMiniatureHasBothClassesHoweverRareOneIs() {
    Problem problem =
        Problem.ofColumns(new double[][] {{1, 2, 3, 5}}, new double[] {0, 0, 0, 1})
            .withLoss(Loss.LOGISTIC);
    PackedTask packed = PackedTask.of(task(problem));
    assertThat(packed.copy().problem()).usingRecursiveComparison().isEqualTo(problem);
    Problem miniature = packed.miniature(2, 1).problem();
    assertThat(miniature.loss()).isEqualTo(Loss.LOGISTIC);
    assertThat(miniature.response()).containsExactlyInAnyOrder(0, 1);
  }

  static Stream<Problem> problems() {
    return Stream.of(
        LASSO.withPenalty(Penalty.elasticNet(new double[] {2, 0})),
        LASSO.withPenalty(Penalty.groupLinf(new int[] {5, 5})),
        LASSO.withPenalty(Penalty.oscar(0.5)),
        LASSO.withPenalty(Penalty.fused(2)),
        LASSO.withLambda2(3).withStructure(new double[][] {{1, -1}, {-1, 1}}));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void aForkGetsTheSameProblemAndWarmsUpOnTheSamePenalty(Problem problem) {
    PackedTask packed = PackedTask.of(task(problem));
    assertThat(packed.problem()).usingRecursiveComparison().isEqualTo(problem);
    Problem miniature = packed.miniature(2, 1).problem();
    assertThat(miniature.columns()).isEqualTo(new double[][] {{1, 0}});
    assertThat(Task.penaltyName(miniature)).isEqualTo(Task.penaltyName(problem));
  }
}
