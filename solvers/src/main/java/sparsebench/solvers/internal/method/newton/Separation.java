package sparsebench.solvers.internal.method.newton;

import java.util.Arrays;
import sparsebench.solvers.internal.NoMinimumException;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.loss.LogisticLoss;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.workset.ResidualSet;

/**
 * Finds out that the logistic loss has no minimum: some direction bears no penalty, lowers no row's
 * margin and raises one, so that J falls along it for ever.
 */
public final class Separation {
  /** Along such a direction, each Newton step raises some margin by about 1. */
  static final double LEAST_STEP = 0.5;

  /** A margin, or a term of all margins, under this share of the other terms counts as zero. */
  private static final double NEGLIGIBLE = 1e-9;

  /** A margin of this share of its terms is clearly more. */
  private static final double CLEAR = 1e-6;

  private Separation() {}

  /** A ridge on every column bounds the coefficients. */
  public static boolean isPossible(Job job) {
    return job.loss() instanceof LogisticLoss && !job.ridge().isUniform();
  }

  /**
   * Throws if the coefficients or their last step, neither of which bears λ₁, are such a direction.
   */
  static void refuse(
      Job job, ResidualSet set, SparseVector step, double interceptStep, double lambda) {
    boolean byStep = separates(job, step, interceptStep);
    if (byStep || separates(job, set.coefficients(), set.intercept)) {
      throw new NoMinimumException(
          lambda == 0
              ? "no minimum exists at lambda1 = 0: the columns separate the two classes, wholly or in some rows, so the coefficients would grow for ever; use a positive lambda1 or lambda2"
              : "no minimum exists: the unpenalized columns separate the two classes, wholly or in some rows, so their coefficients would grow for ever; penalize them, or leave them out",
          withoutNegligibleTerms(job, byStep ? step : set.coefficients()).ids);
    }
  }

  private static boolean separates(Job job, SparseVector given, double intercept) {
    SparseVector direction = withoutNegligibleTerms(job, given);
    if (!(job.loss() instanceof LogisticLoss loss) || !isFree(job, direction)) {
      return false;
    }
    double[] image = new double[job.rows()];
    job.fit(direction, intercept, image);
    double[] margins = loss.margins(image);
    double most = Kernels.best().largestMagnitude(margins, margins.length);
    if (Arrays.stream(margins).anyMatch(margin -> margin < -CLEAR * most)) {
      return false;
    }
    // Each row is held to its own terms, lest one far-off row make the others look like ties. The
    // intercept's term also covers what is left of the parts of the step that are dying out.
    double least = NEGLIGIBLE * Entrywise.length(image) / loss.interceptLength();
    double[] terms =
        Entrywise.sum(new double[image.length], Math.abs(intercept), loss.interceptColumn());
    double[] column = new double[image.length];
    for (int k = 0; k < direction.size(); k++) {
      job.x().column(direction.ids[k], column);
      for (int i = 0; i < column.length; i++) {
        terms[i] += Math.abs(column[i] * direction.values[k]);
      }
    }
    if (Math.abs(intercept) < least) {
      job.fit(direction, 0, image);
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
  private static boolean isFree(Job job, SparseVector direction) {
    double diagonal = 0;
    for (int k = 0; k < direction.size(); k++) {
      if (direction.values[k] < 0 && job.norm().isNonNegative()) {
        return false;
      }
      diagonal +=
          job.ridge().entry(direction.ids[k], direction.ids[k]) * Math.pow(direction.values[k], 2);
    }
    return job.ridge().along(direction) <= 16 * Math.ulp(diagonal);
  }
}
