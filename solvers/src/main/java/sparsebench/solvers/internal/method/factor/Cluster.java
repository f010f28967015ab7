package sparsebench.solvers.internal.method.factor;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.norm.Atom;

/** Columns of one magnitude, linked to the next larger and smaller clusters of their group. */
final class Cluster {
  /** The signed columns. Their cost changes with {@link #rank}, so it is not the atom's. */
  Atom members;

  /** Its row in the factor. */
  int index;

  /** How many columns of the group are larger. */
  int rank;

  @Nullable Cluster above;
  @Nullable Cluster below;
  double magnitude;

  /** The sum of the members' signed correlations, which is λ times the cost at a minimizer. */
  double pull;

  // How the magnitude and the pull change from here to the minimizer.
  double step;
  double pullStep;

  Cluster(Atom members) {
    this.members = members;
  }

  int size() {
    return members.columns.length;
  }

  /** The share of their steps at which it meets the cluster below, or zero if there is none. */
  double meeting() {
    double gap = below == null ? magnitude : magnitude - below.magnitude;
    double closing = below == null ? -step : below.step - step;
    return closing > 0 ? (gap > 0 ? gap / closing : 0) : Double.POSITIVE_INFINITY;
  }

  void linkBetween(@Nullable Cluster upper, @Nullable Cluster lower) {
    above = upper;
    below = lower;
    if (upper != null) {
      upper.below = this;
    }
    if (lower != null) {
      lower.above = this;
    }
  }

  void unlink() {
    if (above != null) {
      above.below = below;
    }
    if (below != null) {
      below.above = above;
    }
  }

  /** Changes places with the cluster below. */
  void sinkUnder(Cluster lower) {
    unlink();
    linkBetween(lower, lower.below);
    lower.rank = rank;
    rank += lower.size();
  }

  /** Takes in a neighbour's members. */
  void absorb(Cluster other) {
    int[] columns = Arrays.copyOf(members.columns, size() + other.size());
    double[] signs = Arrays.copyOf(members.signs, columns.length);
    System.arraycopy(other.members.columns, 0, columns, size(), other.size());
    System.arraycopy(other.members.signs, 0, signs, size(), other.size());
    members = new Atom(columns, signs, 0, 0);
    rank = Math.min(rank, other.rank);
    pull += other.pull;
  }

  /** The members that are not in this part of them. */
  Atom without(Atom part) {
    int[] excluded = part.columns.clone();
    Arrays.sort(excluded);
    int[] columns = new int[size() - excluded.length];
    double[] signs = new double[columns.length];
    for (int m = 0, kept = 0; m < size(); m++) {
      if (Arrays.binarySearch(excluded, members.columns[m]) < 0) {
        columns[kept] = members.columns[m];
        signs[kept++] = members.signs[m];
      }
    }
    return new Atom(columns, signs, 0, 0);
  }
}
