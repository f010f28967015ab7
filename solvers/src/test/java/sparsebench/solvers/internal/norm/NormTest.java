package sparsebench.solvers.internal.norm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Samples;
import sparsebench.solvers.Textbook;

/** The norms skip most columns; the textbook's definitions skip none. */
class NormTest {
  private static final int COLUMNS = 150;
  private final Random random = new Random(1);

  @Test
  void theDualNormAndItsViolatorsAreTheTextbooksAtAnyLevel() {
    for (Penalty penalty : penalties()) {
      Norm.Restriction norm = on(penalty);
      for (double share : new double[] {0, 0.5, 0.999, 1.001, 3}) {
        double[] c = Samples.fill(COLUMNS, () -> Math.rint(4 * random.nextGaussian()));
        double dual = Textbook.dualNorm(penalty, c);
        double level = share * dual;
        assertThat(norm.dual(c, level)).isCloseTo(Math.max(dual, level), within(1e-12 * dual));
        List<Atom> violators = new ArrayList<>();
        norm.addViolators(new double[COLUMNS], c, new HaltingRule(level, 0, 0, 0), 0, violators);
        assertThat(violators.isEmpty()).isEqualTo(share > 1);
      }
    }
  }

  @Test
  void theProxLeavesASubgradient() {
    for (Penalty penalty : penalties()) {
      Norm.Restriction norm = on(penalty);
      for (double share : new double[] {0.01, 0.5, 0.9, 2}) {
        double[] v = Samples.fill(COLUMNS, random::nextGaussian);
        double threshold = share * Textbook.dualNorm(penalty, v);
        double[] beta = v.clone();
        norm.prox(beta, threshold);
        double[] c = IntStream.range(0, COLUMNS).mapToDouble(j -> v[j] - beta[j]).toArray();
        assertThat(Textbook.dualNorm(penalty, c)).isLessThan(threshold + 1e-12);
        assertThat(Textbook.dot(c, beta))
            .isCloseTo(threshold * Textbook.norm(penalty, beta), within(1e-10))
            .isCloseTo(threshold * norm.value(beta), within(1e-10));
      }
    }
  }

  private List<Penalty> penalties() {
    List<Penalty> penalties = new ArrayList<>();
    for (double coupling : new double[] {0, 0.001, 0.01, 0.3, 1, 20}) {
      penalties.add(Penalty.oscar(coupling));
      penalties.add(Penalty.fused(coupling));
      penalties.add(Penalty.groupLinf(random.ints(COLUMNS, 0, 1 + (int) (5 * coupling)).toArray()));
    }
    return penalties;
  }

  private static Norm.Restriction on(Penalty penalty) {
    Norm norm = Norm.of(penalty, false, COLUMNS);
    Columns all = new Columns();
    all.id = IntStream.range(0, COLUMNS).toArray();
    all.length = Samples.fill(COLUMNS, () -> 1);
    all.weight = norm.weights();
    return norm.on(all, COLUMNS);
  }
}
