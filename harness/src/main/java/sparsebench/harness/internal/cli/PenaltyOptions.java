package sparsebench.harness.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.format.ColumnFiles;
import sparsebench.datagen.internal.format.ReadOptions;
import sparsebench.datagen.internal.format.StructureFile;
import sparsebench.harness.internal.NormKind;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.experiment.Unscaled;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Problem;

/** The flags of {@code fit} that say what is penalized. */
final class PenaltyOptions {

  @Option(
      names = "--penalty",
      paramLabel = "NAME",
      description = "elastic-net (default), group-linf, oscar or fused.")
  private NormKind kind = NormKind.ELASTIC_NET;

  @Option(
      names = "--weights",
      paramLabel = "FILE",
      description =
          "For elastic-net: a table column,weight. It multiplies the column's lambda1, and not its lambda2.")
  private @Nullable Path weights;

  @Option(
      names = "--unpenalized",
      paramLabel = "NAME",
      split = ",",
      description = "For elastic-net: covariates, which bear neither lambda1 nor lambda2.")
  private List<String> unpenalized = new ArrayList<>();

  @Option(
      names = "--groups",
      paramLabel = "FILE",
      description = "For group-linf: a table column,group.")
  private @Nullable Path groups;

  @Option(
      names = "--coupling",
      paramLabel = "C",
      description = "For oscar and fused: the weight of the term that ties coefficients.")
  private @Nullable Double coupling;

  @Option(
      names = "--structure",
      paramLabel = "FILE",
      description = "A positive semidefinite matrix S, for the ridge term lambda2/2 b'Sb.")
  private @Nullable Path structure;

  @Option(names = "--non-negative", description = "For elastic-net: allow no negative coefficient.")
  private boolean nonNegative;

  /** Refuses flags that do not go together, before any file is read. */
  void validate() {
    boolean coupled = kind.hasCoupling();
    require(
        weights == null || kind == NormKind.ELASTIC_NET, "--weights needs --penalty elastic-net");
    require(
        !nonNegative || kind == NormKind.ELASTIC_NET, "--non-negative needs --penalty elastic-net");
    require(
        unpenalized.isEmpty() || kind == NormKind.ELASTIC_NET,
        "--unpenalized needs --penalty elastic-net");
    require(groups == null || kind == NormKind.GROUP_LINF, "--groups needs --penalty group-linf");
    require(
        groups != null || kind != NormKind.GROUP_LINF, "--penalty group-linf needs --groups FILE");
    require(coupling == null || coupled, "--coupling needs --penalty oscar or --penalty fused");
    require(coupling != null || !coupled, "--penalty oscar and --penalty fused need --coupling C");
    if (coupling != null) {
      requireNonNegative("--coupling", coupling);
    }
  }

  /** The data under this penalty, whose files it reads, and the largest λ₂ that will be used. */
  Problem problem(DataSet data, double lambda2, ReadOptions options, Consumer<String> notes) {
    Problem plain =
        Unscaled.problem(data)
            .withPenalty(penalty(data, options, notes))
            .withUnpenalized(ColumnFiles.named(unpenalized, data, "--unpenalized"))
            .withLambda2(lambda2)
            .withNonNegative(nonNegative);
    if (structure == null) {
      return plain;
    }
    double[][] matrix = StructureFile.read(structure, data, options, notes);
    if (lambda2 == 0) {
      notes.accept("--structure has no effect while --lambda2 is 0");
    }
    try {
      return plain.withStructure(matrix);
    } catch (IllegalArgumentException e) {
      throw new UsageException(structure + ": " + e.getMessage(), e);
    }
  }

  private Penalty penalty(DataSet data, ReadOptions options, Consumer<String> notes) {
    return kind.penalty(
        coupling == null ? 0 : coupling,
        weights == null ? null : ColumnFiles.weights(weights, data, options, notes),
        groups == null ? null : ColumnFiles.groups(groups, data, options, notes));
  }

  static void requireNonNegative(String flag, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new UsageException(flag + " must be a finite number and not negative, but is " + value);
    }
  }

  static void require(boolean condition, String message) {
    if (!condition) {
      throw new UsageException(message);
    }
  }
}
