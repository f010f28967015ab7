package sparsebench.harness.internal.referee;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.Problem;

/** Chooses the dual points that bound a gap, from the cheapest on, until rounding is no matter. */
final class Certifier {
  /** The share of J that rounding may take before extended precision is used. */
  private static final double ROUNDING = 1e-12;

  /** A relative gap below this is not worth a factorization. */
  private static final double TIGHT = 1e-10;

  /** A point is as good as doubles allow if its violations are within so many last bits. */
  private static final double LAST_BITS = 16;

  private final SquaredLoss loss;
  private final Norm norm;
  private final int columns;
  private final FreeColumns unpenalized;
  private @Nullable FreeColumns allColumns;

  /** λ₂ if S = I, which makes J strongly convex; otherwise zero. */
  private final double convexity;

  Certifier(Problem problem, SquaredLoss loss, Norm norm) {
    this.loss = loss;
    this.norm = norm;
    columns = problem.columnCount();
    unpenalized = new FreeColumns(loss, norm.unpenalized());
    convexity = problem.structure().isEmpty() ? problem.lambda2() : 0;
  }

  FreeColumns unpenalized() {
    return unpenalized;
  }

  /**
   * An upper bound on J minus its minimum.
   *
   * @param refit the point with its {@link #unpenalized} columns refitted in doubles
   * @param kkt the point's largest violation of an optimality condition
   * @param scale what the gap will be measured against
   */
  double gap(Gaps gaps, Evaluation refit, double kkt, double scale) {
    if (gaps.trivial() <= TIGHT * scale) {
      return gaps.trivial();
    }
    double[] beta = gaps.fit().beta();
    FreeColumns free = unpenalized;
    Evaluation dual = refit;
    if (gaps.lambda1() == 0 && convexity == 0) {
      if (canInterpolate(gaps.fit(), scale)) {
        return gaps.trivial();
      }
      free = allColumns();
      dual = refitInDoubles(free, gaps.fit());
    }
    Gap gap = least(gaps, free, dual);
    double tolerable = Math.max(ROUNDING * scale, Math.min(TIGHT * scale, gap.bound() / 10));
    if (!free.usesOnlyBasis(beta) || !(gap.allowance() <= tolerable)) {
      gap = extended(gaps, free, ExtendedVector.of(beta));
    }
    double bound = Math.min(gap.bound(), gaps.trivial());
    if (bound > TIGHT * scale && kkt <= LAST_BITS * loss.correlationSpacing(beta)) {
      Optional<ExtendedVector> polished = polish(beta, gaps.lambda1());
      if (polished.isPresent()) {
        return Math.min(bound, extended(gaps, free, polished.get()).bound());
      }
    }
    return bound;
  }

  /** If a few columns bring the loss to zero, the rank of all the others need not be settled. */
  private boolean canInterpolate(Evaluation fit, double scale) {
    if (columns <= loss.largestRank()) {
      return false;
    }
    FreeColumns leading = new FreeColumns(loss, IntStream.range(0, loss.largestRank()).toArray());
    return refitInDoubles(leading, fit).loss() <= TIGHT * scale;
  }

  private Evaluation refitInDoubles(FreeColumns free, Evaluation fit) {
    return loss.inDoubles(free.refit(fit.beta(), fit.correlation()));
  }

  private Gap extended(Gaps gaps, FreeColumns free, ExtendedVector start) {
    return least(gaps, free, free.refine(start, new double[columns]));
  }

  private Gap least(Gaps gaps, FreeColumns free, Evaluation refit) {
    Gap gap = gaps.scaled(free.exactRefitNear(refit));
    if (convexity == 0) {
      return gap;
    }
    gap = gap.least(gaps.strong(gaps.fit(), convexity));
    return refit.equals(gaps.fit()) ? gap : gap.least(gaps.strong(refit, convexity));
  }

  /**
   * The minimizer with β's support and signs, in extended precision. Merely rounding huge
   * coefficients can move the correlations by more than a tiny λ₁, which spoils their own residual
   * as a dual point.
   */
  private Optional<ExtendedVector> polish(double[] beta, double lambda1) {
    ExtendedVector polished = ExtendedVector.of(beta);
    if (lambda1 == 0) {
      allColumns().refine(polished, new double[columns]);
      return Optional.of(polished);
    }
    return norm.correlationOnSupport(beta, lambda1)
        .map(
            target -> {
              IntStream support = IntStream.range(0, columns).filter(j -> beta[j] != 0);
              IntStream moving = IntStream.concat(IntStream.of(norm.unpenalized()), support);
              new FreeColumns(loss, moving.distinct().toArray()).refine(polished, target);
              return polished;
            });
  }

  private FreeColumns allColumns() {
    if (allColumns == null) {
      allColumns = new FreeColumns(loss, IntStream.range(0, columns).toArray());
    }
    return allColumns;
  }
}
