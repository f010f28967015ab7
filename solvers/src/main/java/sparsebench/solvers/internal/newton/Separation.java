package sparsebench.solvers.internal.newton;

import java.util.Arrays;
import sparsebench.solvers.internal.NoMinimumException;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.Entrywise;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.loss.LogisticLoss;

/**
 * Finds out that the logistic loss has no minimum: some direction bears no penalty, lowers no row's
 * margin and raises one, so that J falls along it for ever.
 */
final class Separation {
  /** Along such a direction, each Newton step raises some margin by about 1. */
  static final double LEAST_REACH = 0.5;

  /** A margin, or a term of all margins, under this share of the other terms counts as zero. */
  private static final double NEGLIGIBLE = 1e-9;

  /** A margin of this share of its terms is clearly more. */
  private static final double CLEAR = 1e-6;

  private Separation() {}

  /** A ridge on every column bounds the coefficients. */
  static boolean isPossible(Iterate iterate) {
    return iterate.loss instanceof LogisticLoss
        && !(iterate.ridge.lambda2() > 0 && iterate.ridge.isDiagonal());
  }

  /**
   * Throws if the coefficients or their last step, neither of which bears λ₁, are such a direction.
   */
  static void refuse(Iterate iterate, SparseVector step, double interceptStep, double lambda) {
    if (separates(iterate, iterate.coefficients, iterate.intercept)
        || separates(iterate, step, interceptStep)) {
      throw new NoMinimumException(
          lambda == 0
              ? "no minimum exists at lambda1 = 0: the columns separate the two classes, wholly or in some rows, so the coefficients would grow for ever; use a positive lambda1 or lambda2"
              : "no minimum exists: the unpenalized columns separate the two classes, wholly or in some rows, so their coefficients would grow for ever; give them a penalty weight, or use a positive lambda2");
    }
  }

  private static boolean separates(Iterate iterate, SparseVector given, double intercept) {
    SparseVector direction = withoutNegligibleTerms(iterate.job, given);
    if (!(iterate.loss instanceof LogisticLoss loss) || !isFree(iterate, direction)) {
      return false;
    }
    double[] image = new double[iterate.job.rows()];
    iterate.image(direction, intercept, image);
    double[] margins = loss.margins(image);
    double most = Kernels.best().largestMagnitude(margins, margins.length);
    if (Arrays.stream(margins).anyMatch(margin -> margin < -CLEAR * most)) {
      return false;
    }
    // Each row is held to its own terms, lest one far-off row make the others look like ties. The
    // intercept's term also covers what is left of the parts of the step that are dying out.
    double least = NEGLIGIBLE * iterate.length(image) / iterate.constantLength;
    double[] terms = Entrywise.sum(new double[image.length], Math.abs(intercept), iterate.constant);
    double[] column = new double[image.length];
    for (int k = 0; k < direction.size(); k++) {
      iterate.job.x().column(direction.ids[k], column);
      for (int i = 0; i < column.length; i++) {
        terms[i] += Math.abs(column[i] * direction.values[k]);
      }
    }
    if (Math.abs(intercept) < least) {
      iterate.image(direction, 0, image);
      margins = loss.margins(image);
    }
    terms = loss.margins(terms);
    boolean anyClear = false;
    for (int i = 0; i < margins.length; i++) {
      if (margins[i] < -NEGLIGIBLE * Math.abs(terms[i])) {
        return false;
      }
      anyClear |= margins[i] > CLEAR * Math.abs(terms[i]);
    }
    return anyClear;
  }

  private static SparseVector withoutNegligibleTerms(Job job, SparseVector v) {
    double[] terms = Entrywise.product(Entrywise.pick(job.all().length, v.ids), v.values);
    double least = NEGLIGIBLE * Kernels.best().largestMagnitude(terms, terms.length);
    double[] values = new double[terms.length];
    Arrays.setAll(values, k -> Math.abs(terms[k]) > least ? v.values[k] : 0);
    return SparseVector.of(v.ids, values, values.length);
  }

  /** Whether the sign constraint and the ridge let the coefficients go on along it. */
  private static boolean isFree(Iterate iterate, SparseVector direction) {
    double diagonal = 0;
    for (int k = 0; k < direction.size(); k++) {
      if (direction.values[k] < 0 && iterate.job.norm().isNonNegative()) {
        return false;
      }
      diagonal +=
          iterate.ridge.entry(direction.ids[k], direction.ids[k])
              * Math.pow(direction.values[k], 2);
    }
    return iterate.ridge.along(direction) <= 16 * Math.ulp(diagonal);
  }
}
