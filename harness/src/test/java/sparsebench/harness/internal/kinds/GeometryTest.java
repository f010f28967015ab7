package sparsebench.harness.internal.kinds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparsebench.harness.internal.kinds.Sublevel.Point;

class GeometryTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.25, 1, 40})
  void intersectionsOfBallsAreLevelSetsOfThePenalties(double eta) {
    assertLevelSet(Sublevel.elasticNet(eta), eta, 4, (a, b) -> a + b);
    assertLevelSet(Sublevel.linf(eta), eta, 4, Math::max);
    assertLevelSet(Sublevel.oscar(eta, 0.5), eta, 8, (a, b) -> a + b + 0.5 * Math.max(a, b));
  }

  /** On the outline, η·norm(β) + ½‖β‖² is what it is at (1, 0). */
  private static void assertLevelSet(
      Sublevel set, double eta, int vertices, DoubleBinaryOperator norm) {
    assertThat(set.centres()).hasSize(eta == 0 ? 1 : vertices);
    assertThat(set.outline()).hasSizeGreaterThan(100).endsWith(set.outline().get(0));
    for (Point point : set.outline()) {
      double a = Math.abs(point.x());
      double b = Math.abs(point.y());
      assertThat(eta * norm.applyAsDouble(a, b) + (a * a + b * b) / 2)
          .isCloseTo(eta * norm.applyAsDouble(1, 0) + 0.5, within(1e-10));
    }
  }
}
