package sparsebench.solvers.internal.screen;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SelectionTest {
  @Test
  void agreesWithSortingAndPutsTheLargestFirst() {
    double[] values = new Random(1).ints(500, -40, 40).asDoubleStream().toArray();
    int[] chosen = Selection.smallest(values, 37);
    double[] expected = Arrays.stream(values).sorted().limit(37).toArray();
    assertThat(chosen).doesNotHaveDuplicates();
    assertThat(Arrays.stream(chosen).mapToDouble(j -> values[j]).sorted().toArray())
        .isEqualTo(expected);
    assertThat(values[chosen[0]]).isEqualTo(expected[36]);
  }

  @Test
  void leavesOutWhatIsInfiniteOrNotANumber() {
    double[] values = {Double.POSITIVE_INFINITY, 3, Double.NaN, Double.NEGATIVE_INFINITY};
    assertThat(Selection.smallest(values, 3)).containsExactlyInAnyOrder(1, 3);
  }
}
