package sparsebench.solvers.internal.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Samples;
import sparsebench.solvers.Textbook;
import sparsebench.solvers.internal.inner.Quadratic;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.job.Jobs;
import sparsebench.solvers.internal.loss.Ridge;
import sparsebench.solvers.internal.workset.WorkingSet;

/** Each route alone, since {@code quadratic} would hide one that gives up. */
class TableauPathTest {
  @ParameterizedTest
  @CsvSource({
    "40, 100, 0.4, 0",
    "12, 200, 0.4, 0",
    "120, 200, 0.8, 0",
    "300, 90, 0.99, 0",
    "20, 60, 0.4, 0.1"
  })
  void followsAWholePathIntoSaturation(int rows, int columns, double rho, double lambda2) {
    Problem problem = Samples.gaussian(new Random(rows), rows, columns, rho).withLambda2(lambda2);
    double[] lambdas = Samples.grid(problem, 30, 1e-4);
    List<PathPoint> path = new ArrayList<>();
    new TableauPath(job(problem)).trace(lambdas, path::add);
    assertThat(path).hasSize(lambdas.length);
    assertOptimal(problem, path, 1e-13);
  }

  @Test
  void itAndTheShellBothSolveTiesAndCopies() {
    Random random = new Random(1);
    for (int k = 0; k < Integer.getInteger("problems", 300); k++) {
      Problem problem = Samples.degenerate(random);
      if (problem.lambdaMax() == 0) {
        continue;
      }
      double[] lambdas = Samples.grid(problem, 6, 1e-3);
      List<PathPoint> path = new ArrayList<>();
      new TableauPath(job(problem)).trace(lambdas, path::add);
      Job job = job(problem);
      WorkingSet set = new WorkingSet(job);
      new Shell(job, set, new Quadratic(job, set), Itinerary.direct(lambdas), Integer.MAX_VALUE)
          .trace(path::add);
      assertThat(path).as("problem %d", k).hasSize(2 * lambdas.length);
      assertOptimal(problem, path, 1e-10);
    }
  }

  private static void assertOptimal(Problem problem, List<PathPoint> path, double share) {
    for (PathPoint point : path) {
      assertThat(Textbook.violation(problem, point)).isLessThan(share * problem.lambdaMax());
    }
  }

  private static Job job(Problem problem) {
    return Jobs.exact(
        problem.columns(),
        problem.response(),
        new Ridge(problem.lambda2(), null),
        problem.penalty());
  }
}
