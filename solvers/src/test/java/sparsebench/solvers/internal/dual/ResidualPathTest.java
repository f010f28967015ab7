package sparsebench.solvers.internal.dual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.job.Jobs;
import sparsebench.solvers.internal.loss.Ridge;

class ResidualPathTest {
  @Test
  void goesOnWhenItsVeryFirstPointMissesAColumn() {
    // The second column is orthogonal to y, so it is no candidate until the first has entered.
    double[][] x = {{1, 1}, {0, 1}};
    Job job = Jobs.exact(x, new double[] {10, 0}, new Ridge(1, null), Penalty.elasticNet());
    List<PathPoint> path = new ArrayList<>();
    new ResidualPath(job, SparseVector.ZERO).trace(new double[] {1, 0.5}, path::add);
    assertThat(path).hasSize(2);
    assertThat(path.get(0).coefficients()).containsExactly(new double[] {3.4, -1.2}, within(1e-13));
    assertThat(path.get(1).coefficients()).containsExactly(new double[] {3.7, -1.6}, within(1e-13));
  }
}
