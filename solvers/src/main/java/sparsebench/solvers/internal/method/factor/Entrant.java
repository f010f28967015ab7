package sparsebench.solvers.internal.method.factor;

import java.util.Arrays;
import sparsebench.solvers.internal.linalg.Dependence;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.workset.GramSet;

/**
 * An atom d that may join a face, with its products with the Hessian H.
 *
 * @param image H·d is {@code sign} times this, by position in the working set
 * @param diagonal dᵀHd
 * @param length the sum of its members' lengths
 * @param scale about what the diagonal would be if the members did not cancel, to which its
 *     rounding is proportional
 * @param target dᵀXᵀy
 */
@SuppressWarnings("ArrayRecordComponent")
record Entrant(
    double[] image, double sign, double diagonal, double length, double scale, double target) {
  /** From a cached Hessian. The image is wanted at the first {@code positions}. */
  static Entrant of(Job job, GramSet set, Atom atom, int positions) {
    int members = atom.columns.length;
    double sign = members == 1 ? atom.signs[0] : -1;
    double[] image = set.hessian[set.position(atom.columns[0])];
    if (members > 1) {
      double[][] rows = new double[members][];
      Arrays.setAll(rows, m -> set.hessian[set.position(atom.columns[m])]);
      image = new double[Kernels.padded(positions)];
      Kernels.best().subtractCombination(rows, 0, members, atom.signs, image, image.length);
      job.effort().countProducts(members, positions);
    }
    double length = 0;
    for (int column : atom.columns) {
      length += set.length[set.position(column)];
    }
    double scale = length * length / members;
    double diagonal = Math.max(sign * AtomMatrix.along(set, atom, image), Math.ulp(scale));
    return new Entrant(
        image, sign, diagonal, length, scale, AtomMatrix.along(set, atom, set.target));
  }

  /** What becomes of an atom that is proposed to a factor. */
  enum Admission {
    REFUSED,
    JOINS,

    /** It is a combination of the face's atoms, and will push one of them out. */
    REPLACES
  }

  /**
   * Decides. An exchange is only sure to work when the atom comes alone.
   *
   * @param share of the diagonal, that the face's atoms do not explain
   * @param descent the objective's slope downwards along it, once those atoms have adapted
   * @param noise the rounding of a correlation, per unit length
   */
  Admission admission(double share, double descent, double noise, boolean alone) {
    if (share * diagonal / scale > Dependence.IN_FACTOR) {
      return descent > 0 ? Admission.JOINS : Admission.REFUSED;
    }
    // With no curvature to stop the step, the slope must be clear of its rounding.
    return alone && descent > 8 * noise * length ? Admission.REPLACES : Admission.REFUSED;
  }
}
