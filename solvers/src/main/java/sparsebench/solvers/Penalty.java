package sparsebench.solvers;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.PenaltyKind;

/** The norm that λ₁ multiplies. Each has a polytope for its dual ball. Immutable. */
public final class Penalty {
  private final PenaltyKind kind;
  private final double coupling;
  private final double @Nullable [] weights;
  private final int @Nullable [] groups;

  private Penalty(
      PenaltyKind kind, double coupling, double @Nullable [] weights, int @Nullable [] groups) {
    this.kind = kind;
    this.coupling = coupling;
    this.weights = weights;
    this.groups = groups;
  }

  /** Σ|β_j|: the Lasso, or with λ₂ &gt; 0 the elastic net. */
  public static Penalty elasticNet() {
    return new Penalty(PenaltyKind.ELASTIC_NET, 0, null, null);
  }

  /** Σ w_j|β_j| with every w_j ≥ 0; a weight of zero frees that column from λ₁, but not from λ₂. */
  public static Penalty elasticNet(double[] weights) {
    for (int j = 0; j < weights.length; j++) {
      Checks.requireNonNegative(weights[j], "the weight of column " + j);
    }
    return new Penalty(PenaltyKind.ELASTIC_NET, 0, weights.clone(), null);
  }

  /** The sum over groups of the largest |β_j| in each; columns with one label form a group. */
  public static Penalty groupLinf(int[] groupOfColumn) {
    return new Penalty(PenaltyKind.GROUP_LINF, 0, null, groupOfColumn.clone());
  }

  /** Σ|β_j| + c·Σ_{j&lt;k} max(|β_j|, |β_k|), with the coupling c ≥ 0. */
  public static Penalty oscar(double coupling) {
    Checks.requireNonNegative(coupling, "the coupling");
    return new Penalty(PenaltyKind.OSCAR, coupling, null, null);
  }

  /** Σ|β_j| + c·Σ|β_j − β_{j−1}|, with the coupling c ≥ 0. */
  public static Penalty fused(double coupling) {
    Checks.requireNonNegative(coupling, "the coupling");
    return new Penalty(PenaltyKind.FUSED, coupling, null, null);
  }

  /** {@code elastic-net}, {@code group-linf}, {@code oscar} or {@code fused}. */
  public String name() {
    return kind.label;
  }

  /** The coupling of {@code oscar} and {@code fused}; zero for the others. */
  public double coupling() {
    return coupling;
  }

  /** A copy of the per-column weights, if any were given. */
  public Optional<double[]> weights() {
    return Optional.ofNullable(weights).map(double[]::clone);
  }

  /** A copy of each column's group label, for {@code group-linf}. */
  public Optional<int[]> groups() {
    return Optional.ofNullable(groups).map(int[]::clone);
  }

  void requireColumns(int columns) {
    int covered = weights != null ? weights.length : groups != null ? groups.length : columns;
    Checks.require(
        covered == columns, "the penalty covers " + covered + " columns but X has " + columns);
  }
}
