package sparsebench.solvers.internal.norm;

/**
 * A signed set of columns that move together: a direction d with entries in {−1, 0, 1}.
 *
 * <p>On a face of any of the norms, β = Σ tᵢdᵢ with every tᵢ ≥ 0 and norm(β) = Σ tᵢ·norm(dᵢ). So
 * the penalty is linear there, and the face ends where some tᵢ reaches zero.
 */
public final class Atom implements Comparable<Atom> {
  public final int[] columns;
  public final double[] signs;

  /** norm(d). */
  public final double cost;

  /** By how much d broke its optimality condition when it was found. */
  public final double violation;

  public Atom(int[] columns, double[] signs, double cost, double violation) {
    this.columns = columns;
    this.signs = signs;
    this.cost = cost;
    this.violation = violation;
  }

  public static Atom single(int column, double sign, double cost, double violation) {
    return new Atom(new int[] {column}, new double[] {sign}, cost, violation);
  }

  /** The worst violator comes first. */
  @Override
  public int compareTo(Atom other) {
    return Double.compare(other.violation, violation);
  }
}
