package sparsebench.solvers.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EffortTest {
  @Test
  void aPointThatIsTakenUpAgainHasOnlyWhatIsLeftOfItsLimit() {
    Effort effort = new Effort(2);
    for (int round = 1; round <= 2; round++) {
      for (int lambda = 40; lambda >= 0; lambda--) {
        effort.startPoint(lambda);
        effort.countIteration();
        assertThat(effort.isSpent()).as("round %d at %d", round, lambda).isEqualTo(round == 2);
      }
    }
  }
}
