package sparsebench.solvers.internal.newton;

import java.util.Arrays;
import java.util.stream.IntStream;
import sparsebench.solvers.internal.kernel.Entrywise;
import sparsebench.solvers.internal.matrix.DesignMatrix;

/** The Hessian's diagonal alone, for a face of single columns that is too large to factor. */
final class DiagonalHessian extends FaceHessian {
  private static final double REBUILD_COST = 100;

  private double[] diagonal = {};

  DiagonalHessian(Iterate iterate, AtomFace face) {
    super(iterate);
    append(face);
  }

  @Override
  int[] extend(AtomFace face, double[] descent, double noise) {
    append(face);
    return IntStream.range(0, face.size).toArray();
  }

  private void append(AtomFace face) {
    int before = means.length;
    int[] ids = face.atoms.stream().skip(before).mapToInt(atom -> atom.columns[0]).toArray();
    double[] squares = new double[ids.length];
    DesignMatrix model = curvature.model(ids);
    model.measure(curvature.roots, squares, new double[ids.length]);
    columnCost = (columnCost * before + (double) model.passCost()) / face.size;
    double[] columnMeans = curvature.means(ids);
    means = Arrays.copyOf(means, face.size);
    diagonal = Arrays.copyOf(diagonal, face.size);
    for (int k = 0; k < ids.length; k++) {
      means[before + k] = face.atoms.get(before + k).signs[0] * columnMeans[k];
      diagonal[before + k] =
          Math.max(squares[k] + iterate.ridge.entry(ids[k], ids[k]), Double.MIN_NORMAL);
    }
  }

  @Override
  void retain(int[] kept) {
    means = Entrywise.pick(means, kept);
    diagonal = Entrywise.pick(diagonal, kept);
  }

  @Override
  void solveAtoms(double[] b, double[] out) {
    for (int a = 0; a < diagonal.length; a++) {
      out[a] = b[a] / diagonal[a];
    }
  }

  @Override
  double rebuildCost(AtomFace face) {
    return REBUILD_COST;
  }
}
