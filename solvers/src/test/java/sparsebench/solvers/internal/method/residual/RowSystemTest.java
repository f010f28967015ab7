package sparsebench.solvers.internal.method.residual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Samples;
import sparsebench.solvers.Textbook;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.loss.Ridge;
import sparsebench.solvers.internal.model.Jobs;

class RowSystemTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 7, 45})
  void solvesAsColumnsComeAndGo(int rows) {
    Random random = new Random(rows);
    Problem problem = Samples.gaussian(random, rows, 200, 0.5);
    double[][] x = problem.columns();
    double[] y = problem.response();
    RowSystem system = new RowSystem(Jobs.exact(x, y, Ridge.of(0.1, null), problem.penalty()));
    boolean[] present = new boolean[x.length];
    double[] r = new double[rows];
    for (int changes : new int[] {150, 1, 3, 120, 0, 2}) {
      int[] ids = random.ints(0, x.length).distinct().limit(changes).toArray();
      system.update(
          new SparseVector(
              ids, Arrays.stream(ids).mapToDouble(j -> present[j] ? -1 : 1).toArray()));
      Arrays.stream(ids).forEach(j -> present[j] = !present[j]);
      system.solve(y, r, 0);
      double[] image = Arrays.stream(r).map(value -> 0.1 * value).toArray();
      for (int j = 0; j < x.length; j++) {
        double along = present[j] ? Textbook.dot(x[j], r) : 0;
        for (int i = 0; i < rows; i++) {
          image[i] += along * x[j][i];
        }
      }
      assertThat(image).containsExactly(y, within(1e-12));
    }
  }
}
