package sparsebench.solvers.internal;

/** The one place in this module that names the penalties. */
public enum PenaltyKind {
  ELASTIC_NET("elastic-net", true),
  GROUP_LINF("group-linf", true),
  OSCAR("oscar", false),
  FUSED("fused", false);

  public final String label;

  /** Whether the norm is a sum over columns or groups, as coordinate descent needs. */
  public final boolean isSumOverBlocks;

  PenaltyKind(String label, boolean isSumOverBlocks) {
    this.label = label;
    this.isSumOverBlocks = isSumOverBlocks;
  }

  public static PenaltyKind named(String label) {
    for (PenaltyKind kind : values()) {
      if (kind.label.equals(label)) {
        return kind;
      }
    }
    throw new IllegalArgumentException("no penalty is named " + label);
  }
}
