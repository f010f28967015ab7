package sparsebench.solvers.internal.job;

import java.util.Arrays;
import sparsebench.solvers.Settings;
import sparsebench.solvers.internal.Effort;
import sparsebench.solvers.internal.loss.Ridge;
import sparsebench.solvers.internal.loss.SquaredLoss;
import sparsebench.solvers.internal.matrix.DesignMatrix;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.Norm;

/**
 * The parts of one call of a solver.
 *
 * @param all every column of X, in order
 */
public record Job(
    DesignMatrix x,
    SquaredLoss loss,
    Norm norm,
    Columns all,
    FreeColumns free,
    Tolerance tolerance,
    Effort effort,
    Settings settings) {

  public static Job of(
      DesignMatrix x,
      double[] y,
      Ridge ridge,
      Norm norm,
      Effort effort,
      Settings settings,
      boolean exact) {
    SquaredLoss loss = new SquaredLoss(x, y, ridge);
    Columns all = new Columns();
    all.id = new int[x.columns()];
    Arrays.setAll(all.id, j -> j);
    all.length = loss.lengths();
    all.weight = norm.weights();
    return new Job(
        x,
        loss,
        norm,
        all,
        new FreeColumns(x, loss, all),
        Tolerance.of(settings, exact, loss),
        effort,
        settings);
  }

  public Job withTolerance(Tolerance value) {
    return new Job(x, loss, norm, all, free, value, effort, settings);
  }

  public int rows() {
    return x.rows();
  }

  public int columns() {
    return all.id.length;
  }
}
