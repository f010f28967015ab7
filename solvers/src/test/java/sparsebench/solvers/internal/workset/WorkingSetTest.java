package sparsebench.solvers.internal.workset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Samples;
import sparsebench.solvers.Textbook;
import sparsebench.solvers.internal.loss.Ridge;
import sparsebench.solvers.internal.model.Jobs;

class WorkingSetTest {
  @ParameterizedTest
  @ValueSource(ints = {5, 600})
  void theCachedHessianFollowsItsColumns(int rows) {
    Random random = new Random(rows);
    Problem problem = Samples.gaussian(random, rows, 90, 0.3).withLambda2(0.25);
    GramSet set =
        new GramSet(
            Jobs.exact(
                problem.columns(), problem.response(), Ridge.of(0.25, null), problem.penalty()));
    for (int round = 0; round < 12; round++) {
      int[] fresh = random.ints(11, 0, 90).distinct().filter(j -> set.position(j) < 0).toArray();
      set.admit(fresh, fresh.length);
      for (int k = 0; k < 3; k++) {
        int column = set.id[random.nextInt(set.size)];
        set.upgrade(column);
        set.beta[set.position(column)] = k;
      }
      set.downgradeZeros();
      set.evict(column -> random.nextInt(8) == 0);
    }
    assertThat(set.active).isPositive();
    double[][] x = problem.columns();
    set.correlate(0);
    for (int i = 0; i < set.size; i++) {
      assertThat(set.position(set.id[i])).isEqualTo(i);
      assertThat(set.beta[i] != 0).isEqualTo(i < set.active);
      double correlation = Textbook.dot(x[set.id[i]], problem.response());
      for (int k = 0; k < set.size; k++) {
        double entry = Textbook.dot(x[set.id[i]], x[set.id[k]]) + (i == k ? 0.25 : 0);
        correlation -= entry * set.beta[k];
        if (k < set.active) {
          assertThat(set.hessian[i][k]).isCloseTo(entry, within(1e-13));
        }
      }
      assertThat(set.correlation[i]).isCloseTo(correlation, within(1e-11));
    }
  }
}
