package sparsebench.harness.internal.fit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.Regression;
import sparsebench.solvers.internal.regression.LambdaGrid;

/**
 * The penalties that a user asked for.
 *
 * @param lambda1 empty for a path from λmax, whose {@code count} and {@code fraction} may be given
 */
public record PenaltyGrid(
    List<Double> lambda1,
    @Nullable Integer count,
    @Nullable Double fraction,
    List<Double> lambda2) {

  Regression applyTo(Regression regression) {
    Regression set = regression.withLambda2(array(lambda2));
    set = count == null ? set : set.withLambda1Count(count);
    set = fraction == null ? set : set.withLambda1Fraction(fraction);
    return lambda1.isEmpty() ? set : set.withLambda1(array(lambda1));
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Whether the user left λ₁ alone, so that cross-validation may extend the path. */
  boolean isDefault() {
    return lambda1.isEmpty() && count == null && fraction == null;
  }

  /** How many different points it has. */
  public long size() {
    long length = count == null ? LambdaGrid.DEFAULT_COUNT : count;
    return lambda2.size() * (lambda1.isEmpty() ? length : lambda1.stream().distinct().count());
  }
}
