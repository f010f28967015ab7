package sparsebench.harness.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.datagen.internal.DataSet;
import sparsebench.solvers.PathListener;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Regression;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solvers;
import sparsebench.solvers.Status;

class FittingTest {
  private static final Problem PROBLEM =
      Problem.ofColumns(new double[][] {{11, 11, 9, 9}, {2, -2, 2, -2}}, new double[] {9, 7, 3, 1});

  private static final DataSet DATA = DataSet.of(PROBLEM.columns(), PROBLEM.response());

  private final StringWriter shown = new StringWriter();
  private final FitProgress progress = new FitProgress(new PrintWriter(shown));

  private static PenaltyGrid grid(Double... lambda1) {
    return new PenaltyGrid(List.of(lambda1), null, null, List.of(0.0));
  }

  @Test
  void keepsTheSolvedPointsInTheirOrderWhenMemoryRunsOut() {
    PathListener failing =
        new PathListener() {
          @Override
          public void solved(PathPoint point) {
            if (point.lambda1() < 2) {
              throw new OutOfMemoryError();
            }
          }
        };
    Regression regression =
        Regression.of(PROBLEM)
            .withSolver(Solvers.quadratic(), Settings.defaults().withListener(failing));
    var fitting = new Fitting(regression, grid(3.0, 1.0, 5.0), DATA, progress);
    assertThat(fitting.path())
        .extracting(model -> model.point().lambda1())
        .containsExactly(3.0, 5.0);
    assertThat(fitting.stops(PROBLEM, Solvers.quadratic()).get(0))
        .contains("2 of 3", "SPARSEBENCH_JAVA_OPTS=-Xmx", "larger penalties", "coordinate-full");
    Problem fused = PROBLEM.withPenalty(Penalty.fused(1));
    assertThat(fitting.stops(fused, Solvers.quadratic()).get(0)).contains("proximal-full");
  }

  @ParameterizedTest
  @CsvSource({"1e-3, 0, stopped falling", "1e-3, 1, a fold was not solved", "9e-9, 0, no further"})
  void theNoteSaysWhyTheGridEnds(double end, int failedFolds, String cause) {
    var score = new Fit.Score(1, 1, 0, failedFolds);
    List<Fit.Point> path =
        Stream.of(1.0, end)
            .map(at -> new Fit.Point(at, 0, 0, Map.of(), 1, 0, Status.OPTIMAL, List.of(), score))
            .toList();
    var coding = new Coding("y", null, List.of(), List.of(), null, List.of(), null, "");
    var fit =
        new Fit(
            List.of(),
            coding,
            path,
            new Fit.Choice(Fit.Rule.LEAST, 1, 1),
            new NamedCopies(List.of()));
    assertThat(GridEnds.notes(fit, grid())).singleElement().asString().contains(cause);
  }

  @Test
  void countsEveryFoldsPenaltiesAndWipesItsLine() {
    var fitting = new Fitting(Regression.of(PROBLEM), grid(3.0, 1.0, 3.0), DATA, progress);
    fitting.crossValidate(new int[] {0, 1, 2, 0}, Solvers.quadratic(), Settings.defaults());
    progress.draw();
    fitting.path();
    progress.draw();
    progress.close();
    assertThat(shown.toString())
        .matches("\rcross-validating: 6 of 6 [^\r]*\rfitting: 2 of 2 [^\r]*\r +\r");
  }
}
