package sparsebench.harness.internal.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;

class SolvesTest {
  /** Xᵀy = (4, -2). */
  private static final Problem LASSO =
      Problem.ofColumns(new double[][] {{1, 0}, {0, 1}}, new double[] {4, -2});

  private static Task task(Problem problem) {
    return Task.of(problem, new double[] {1}, List.of());
  }

  private static Settings settingsGiven(Task task, double tolerance) {
    List<Settings> seen = new ArrayList<>();
    Solver spy =
        new Solver() {
          @Override
          public String name() {
            return "spy";
          }

          @Override
          public List<PathPoint> solve(Problem problem, double[] lambda1, Settings settings) {
            seen.add(settings);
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
