package sparsebench.harness.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.Penalty;

/** The penalties, as the harness knows them. */
public enum NormKind {
  ELASTIC_NET,
  GROUP_LINF,
  OSCAR,
  FUSED;

  public static NormKind of(Penalty penalty) {
    return named(penalty.name());
  }

  public static NormKind named(String word) {
    return values()[words().indexOf(word)];
  }

  /** The default comes first. */
  public static List<String> words() {
    return Arrays.stream(values()).map(NormKind::word).toList();
  }

  /** As files, flags and {@link Penalty#name} spell it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public boolean hasCoupling() {
    return this == OSCAR || this == FUSED;
  }

  /** It ignores the parameters that it does not have. */
  public Penalty penalty(double coupling, double @Nullable [] weights, int @Nullable [] groups) {
    return switch (this) {
      case ELASTIC_NET -> weights == null ? Penalty.elasticNet() : Penalty.elasticNet(weights);
      case GROUP_LINF -> Penalty.groupLinf(requireNonNull(groups));
      case OSCAR -> Penalty.oscar(coupling);
      case FUSED -> Penalty.fused(coupling);
    };
  }
}
