package sparsebench.harness.internal.referee;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;

/**
 * Independent columns that span some given ones, and as many combinations of them that are
 * orthonormal in the inner product of the loss's Hessian. It is Gram–Schmidt, with each combination
 * evaluated afresh from X after every pass, in extended precision if doubles will not do.
 *
 * <p>A vector "on the basis" has one entry for each of {@link #members}, in their order.
 */
final class Basis {
  /** The cosine that may be left between a combination and the earlier ones. */
  private static final double ORTHOGONAL = 1e-9;

  /** Doubles do when their relative error is well below that. */
  private static final double ACCURATE = ORTHOGONAL / 10;

  private static final int MAX_PASSES = 10;

  /** An earlier column makes way for a new one that has this much less weight in a dependence. */
  private static final double EXCHANGE_RATIO = 1e3;

  private final SquaredLoss loss;
  private final List<Integer> members = new ArrayList<>();
  private final List<ExtendedVector> directions = new ArrayList<>();
  private boolean complete = true;

  Basis(SquaredLoss loss, int[] columns) {
    this.loss = loss;
    Deque<Integer> waiting = new ArrayDeque<>(Arrays.stream(columns).boxed().toList());
    while (complete && !waiting.isEmpty() && members.size() < loss.largestRank()) {
      offer(waiting.pop(), waiting);
    }
  }

  int[] members() {
    return members.stream().mapToInt(Integer::intValue).toArray();
  }

  /** False if a column could be neither added nor dropped, as when rounding made S indefinite. */
  boolean isComplete() {
    return complete;
  }

  private void offer(int column, Deque<Integer> waiting) {
    int[] used = IntStream.concat(Arrays.stream(members()), IntStream.of(column)).toArray();
    SquaredLoss curvature = loss.curvatureOf(used);
    ExtendedVector d = new ExtendedVector(used.length);
    d.set(used.length - 1, DD.ONE);
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      Evaluation image = evaluate(curvature, d);
      if (curvature.isRounding(d, 2 * image.loss())) {
        dropOne(used, d.rounded(), waiting);
        return;
      }
      double overlap = projectedLength(image.correlation(), image.correlationError());
      if (overlap < ORTHOGONAL * image.residualLength()) {
        ExtendedVector unit = new ExtendedVector(used.length);
        unit.add(1 / image.residualLength(), d);
        directions.add(unit);
        members.add(column);
        return;
      }
      d.add(1, solve(image.correlation()));
    }
    complete = false;
  }

  private Evaluation evaluate(SquaredLoss curvature, ExtendedVector d) {
    Evaluation image = curvature.inDoubles(d.rounded());
    boolean accurate =
        image.lossError() < ACCURATE * image.loss()
            && amplified(image.correlationError()) < ACCURATE * image.residualLength();
    return accurate ? image : curvature.extended(d);
  }

  /**
   * Drops one column of the dependence d, as a rule the new one. If that has little weight in it,
   * the others span it only by magnifying their rounding, so the heaviest goes instead.
   */
  private void dropOne(int[] used, double[] d, Deque<Integer> waiting) {
    int last = used.length - 1;
    int dropped = last;
    double heaviest = EXCHANGE_RATIO * loss.length(used[last]);
    for (int k = 0; k < last; k++) {
      double weight = Math.abs(d[k]) * loss.length(used[k]);
      if (weight > heaviest) {
        heaviest = weight;
        dropped = k;
      }
    }
    members.subList(dropped, last).clear();
    directions.subList(dropped, last).clear();
    for (int k = last; k > dropped; k--) {
      waiting.push(used[k]);
    }
  }

  /** H⁻¹g, on the basis. */
  ExtendedVector solve(double[] g) {
    ExtendedVector step = new ExtendedVector(directions.size());
    for (ExtendedVector direction : directions) {
      step.add(Vectors.dot(direction.rounded(), g), direction);
    }
    return step;
  }

  /** At least √(gᵀH⁻¹g): how much of a residual with these correlations lies in the span. */
  double projectedLength(double[] g, double[] errors) {
    double squares = 0;
    for (ExtendedVector direction : directions) {
      double component = Vectors.dot(direction.rounded(), g);
      squares += component * component;
    }
    return Math.sqrt(squares) * (1 + ORTHOGONAL * directions.size()) + amplified(errors);
  }

  /** What errors in the correlations make of that length; it grows with the condition number. */
  private double amplified(double[] errors) {
    double squares = 0;
    for (ExtendedVector direction : directions) {
      squares += Vectors.squaredProducts(direction.rounded(), errors);
    }
    return Math.sqrt(squares);
  }
}
