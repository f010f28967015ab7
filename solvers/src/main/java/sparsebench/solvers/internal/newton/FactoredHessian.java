package sparsebench.solvers.internal.newton;

import static sparsebench.solvers.internal.kernel.Kernels.PANEL;

import java.util.Arrays;
import java.util.stream.IntStream;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.CholeskyFactor;
import sparsebench.solvers.internal.kernel.Entrywise;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.matrix.DesignMatrix;
import sparsebench.solvers.internal.norm.Atom;

/** The whole Hessian as a Cholesky factor, which follows the face as atoms come and go. */
final class FactoredHessian extends FaceHessian {
  /** An atom with less than this share of its squared length outside the others' span. */
  private static final double DEPENDENT = 1e-10;

  private static final double ROUNDING_MARGIN = 8;

  // From this many rows and this many new ones on, their forward solves are made together.
  private static final int LEAST_ROWS = 32;
  private static final int LEAST_BATCH = 3;

  /** Blocked products run about this much faster than a pass over memory. */
  private static final double BLOCKED = 4;

  private final CholeskyFactor factor = new CholeskyFactor();
  private final Job job;
  private final double[][] images;
  private boolean singular;

  FactoredHessian(Iterate iterate, AtomFace face) {
    super(iterate);
    job = iterate.job;
    images = iterate.panel();
    columnCost = (double) job.x().passCost() / job.columns();
    means = new double[face.size];
    double[][] gram = face.isPlain() && face.size > 0 ? gram(face) : new double[0][];
    double[][] rows = new double[CholeskyFactor.BATCH][];
    double[] diagonals = new double[rows.length];
    for (int first = 0; first < face.size; first += rows.length) {
      int count = Math.min(rows.length, face.size - first);
      double[][] couplings =
          gram.length > 0
              ? Arrays.copyOfRange(gram, first, first + count)
              : couplings(face, first, count);
      for (int q = 0, a = first; q < count; q++, a++) {
        diagonals[q] = diagonal(couplings[q], a);
        rows[q] = new double[Kernels.padded(a + 1)];
        System.arraycopy(couplings[q], 0, rows[q], 0, a);
      }
      int solved = solveAhead(rows, count);
      for (int q = 0; q < count; q++) {
        factor.proposeSolved(rows[q], solved, diagonals[q], 0, 0);
        append();
      }
      if (Thread.currentThread().isInterrupted()) {
        return; // No step is taken from now on.
      }
    }
  }

  /** The lower half of M, for a face of single columns. */
  private double[][] gram(AtomFace face) {
    DesignMatrix model = curvature.model(face.columns);
    columnCost = (double) model.passCost() / face.size;
    double[][] gram = new double[face.size][face.size];
    model.extendGram(IntStream.range(0, face.size).toArray(), 0, face.size, gram);
    iterate.ridge.addTo(gram, face.columns, 0, face.size);
    double[] signs = face.along(Entrywise.filled(face.size, 1));
    for (int a = 0; a < face.size; a++) {
      double[] row = gram[a];
      double sign = signs[a];
      for (int b = 0; b <= a; b++) {
        row[b] *= sign * signs[b];
      }
    }
    means = Arrays.copyOf(face.along(curvature.means(face.columns)), face.size);
    return gram;
  }

  /** The rows of M for {@code count} atoms, each as far as its diagonal. It notes their means. */
  private double[][] couplings(AtomFace face, int first, int count) {
    double[][] rows = new double[count][];
    for (int from = 0; from < count; from += PANEL) {
      int batch = Math.min(PANEL, count - from);
      double[][] products = new double[batch][face.columns.length];
      for (int q = 0; q < batch; q++) {
        Atom atom = face.atoms.get(first + from + q);
        iterate.image(new SparseVector(atom.columns, atom.signs), 0, images[q]);
        means[first + from + q] = curvature.bend(images[q]);
      }
      multiply(face.columns, face.isPlain() ? first + from + batch : face.columns.length, products);
      for (int q = 0; q < batch; q++) {
        if (iterate.ridge.lambda2() > 0) {
          double[] opposite = new double[face.size];
          opposite[first + from + q] = -1;
          iterate.ridge.subtractWithin(face.times(opposite), products[q]);
        }
        rows[from + q] = face.along(products[q]);
      }
    }
    return rows;
  }

  /** Writes the products of some columns with as many images as there are arrays. */
  private void multiply(int[] ids, int count, double[][] out) {
    if (out.length < LEAST_BATCH) {
      for (int q = 0; q < out.length; q++) {
        job.x().transposeTimes(ids, count, images[q], out[q]);
      }
      return;
    }
    double[] panel = new double[PANEL * count];
    job.x().transposeTimesPanel(ids, count, images, panel);
    for (int q = 0; q < out.length; q++) {
      for (int k = 0; k < count; k++) {
        out[q][k] = panel[PANEL * k + q];
      }
    }
  }

  /** Rounding may have left nothing of it. */
  private double diagonal(double[] couplings, int index) {
    double centring = curvature.total * means[index] * means[index];
    return Math.max(couplings[index], Math.max(Math.ulp(centring), Double.MIN_NORMAL));
  }

  private int solveAhead(double[][] rows, int count) {
    if (factor.size() < LEAST_ROWS || count < LEAST_BATCH) {
      return 0;
    }
    factor.solveAhead(rows, count);
    return factor.size();
  }

  private void append() {
    factor.append();
    job.effort().countFactorUpdate();
  }

  @Override
  int[] extend(AtomFace face, double[] descent, double noise) {
    int before = factor.size();
    int[] kept = IntStream.range(0, face.size).toArray();
    // With the descent for costs, the factor can tell what is left of a new atom's.
    factor.replaceCosts(reduced(descent));
    means = Arrays.copyOf(means, face.size);
    double[] lengths = face.totals(Entrywise.pick(job.all().length, face.columns));
    double[][] rows = new double[CholeskyFactor.BATCH][];
    singular = false;
    for (int first = before; first < face.size && !singular; first += rows.length) {
      int count = Math.min(rows.length, face.size - first);
      int known = factor.size();
      double[][] couplings = couplings(face, first, count);
      for (int q = 0; q < count; q++) {
        rows[q] = new double[Kernels.padded(known + q + 1)];
        copy(couplings[q], kept, 0, known, rows[q]);
      }
      int solved = solveAhead(rows, count);
      for (int q = 0, a = first; q < count && !singular; q++, a++) {
        copy(couplings[q], kept, known, factor.size(), rows[q]);
        double share =
            factor.proposeSolved(
                rows[q],
                solved,
                diagonal(couplings[q], a),
                0,
                descent[a] - means[a] * descent[face.size]);
        double gain = factor.proposedDescent(-1);
        // A dependent atom pushes another one out, which is only sure to work when it comes alone.
        singular =
            share <= DEPENDENT
                && factor.size() == before
                && gain > ROUNDING_MARGIN * noise * lengths[a];
        if (singular || (share > DEPENDENT && gain > 0)) {
          kept[factor.size()] = a;
          append();
        }
      }
    }
    kept = Arrays.copyOf(kept, factor.size());
    means = Entrywise.pick(means, kept);
    return kept;
  }

  private static void copy(double[] couplings, int[] kept, int from, int to, double[] row) {
    for (int i = from; i < to; i++) {
      row[i] = couplings[kept[i]];
    }
  }

  @Override
  boolean isSingular() {
    return singular;
  }

  @Override
  void retain(int[] kept) {
    for (int a = factor.size() - 1, k = kept.length - 1; a >= 0; a--) {
      if (k >= 0 && kept[k] == a) {
        k--;
      } else {
        factor.remove(a);
        job.effort().countFactorUpdate();
      }
    }
    means = Entrywise.pick(means, kept);
    singular = false;
  }

  @Override
  void solveAtoms(double[] b, double[] out) {
    factor.solve(b, out);
  }

  @Override
  double rebuildCost(AtomFace face) {
    double size = face.size;
    double pass = columnCost * face.columns.length;
    double density = Math.min(1, columnCost / job.rows());
    double gram = face.isPlain() ? 4 * pass + density * pass * size / 2 / BLOCKED : pass * size;
    // A step also takes an exponential and a few sums for each row.
    return (gram + size * size * (8 + size / 6 / BLOCKED))
        / (2 * pass + size * size + 32.0 * job.rows());
  }
}
