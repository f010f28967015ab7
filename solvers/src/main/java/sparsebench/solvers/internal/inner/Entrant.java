package sparsebench.solvers.internal.inner;

import java.util.Arrays;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.workset.WorkingSet;

/** An atom d that may join a face, with its products with the Hessian. */
final class Entrant {
  /** An atom with less than this share of its squared length outside the others' span. */
  private static final double DEPENDENT = 1e-10;

  private static final double ROUNDING_MARGIN = 8;

  /** H·d is {@link #sign} times this, by position in the working set. */
  final double[] image;

  final double sign;

  /** dᵀHd. */
  final double diagonal;

  /** dᵀXᵀy. */
  final double target;

  private final WorkingSet set;

  /** A bound on the atom's length in H's metric. */
  private final double reach;

  /** The members may cancel, and leave only the rounding of this for the diagonal. */
  private final double scale;

  /** The image is wanted at the first {@code length} positions. */
  Entrant(Job job, WorkingSet set, Atom atom, int length) {
    this.set = set;
    int members = atom.columns.length;
    if (members == 1) {
      sign = atom.signs[0];
      image = set.hessian[set.position(atom.columns[0])];
    } else {
      double[][] rows = new double[members][];
      Arrays.setAll(rows, m -> set.hessian[set.position(atom.columns[m])]);
      sign = -1;
      image = new double[Kernels.padded(length)];
      Kernels.best().subtractCombination(rows, 0, members, atom.signs, image, image.length);
      job.effort().countProducts(members, length);
    }
    double sum = 0;
    for (int column : atom.columns) {
      sum += job.all().length[column];
    }
    reach = sum;
    scale = reach * reach / members;
    diagonal = Math.max(sign * AtomMatrix.along(set, atom, image), Math.ulp(scale));
    target = AtomMatrix.along(set, atom, set.target);
  }

  /** Whether it has a direction of its own, if the face leaves this share of the diagonal. */
  boolean isIndependent(double share) {
    return share * diagonal / scale > DEPENDENT;
  }

  /** A descent below this is no reason to move along a direction that has no curvature. */
  double rounding(double lambda) {
    return ROUNDING_MARGIN * set.rule(lambda).noise() * reach;
  }
}
