package sparsebench.solvers.internal.model;

import sparsebench.solvers.Loss;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Settings;
import sparsebench.solvers.internal.loss.Ridge;

/** Jobs for the tests of a solver's parts. */
public final class Jobs {
  private Jobs() {}

  /** Least squares on dense columns, at an exact solver's defaults. */
  public static Job exact(double[][] columns, double[] y, Ridge ridge, Penalty penalty) {
    return new Formulation(columns, null, y, null, Loss.SQUARED, ridge, penalty, false)
        .job(Settings.defaults(), true);
  }
}
