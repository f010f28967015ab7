package sparsebench.solvers.internal.norm;

/** Some columns of X in some order. Vectors over them are indexed by position in that order. */
public class Columns {
  /** The index in X. */
  public int[] id = {};

  /** The root of the Hessian's diagonal entry, which scales the column's rounding errors. */
  public double[] length = {};

  /** See {@link Norm#weights}. */
  public double[] weight = {};
}
