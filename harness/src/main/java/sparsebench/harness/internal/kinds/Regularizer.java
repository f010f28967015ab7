package sparsebench.harness.internal.kinds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.Memory;
import sparsebench.datagen.internal.format.ColumnFiles;
import sparsebench.datagen.internal.format.StructureFile;
import sparsebench.harness.internal.Digest;
import sparsebench.harness.internal.LossKind;
import sparsebench.harness.internal.NormKind;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Inputs;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.ProblemKeys;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.peer.Contender;
import sparsebench.solvers.Loss;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Problem;

/** The keys that describe a penalty, for the columns of one source. */
final class Regularizer implements UnaryOperator<Problem> {

  private static final String CHAIN = "chain";

  private final Loss loss;
  private final Penalty norm;
  private final double lambda2;
  private final double @Nullable [][] structure;

  Regularizer(Keys keys, Inputs inputs, DataSource source) {
    loss = source.loss();
    ProblemKeys described = new ProblemKeys(keys);
    NormKind kind = described.norm();
    allowOnlyWith(keys, "coupling", kind, NormKind::hasCoupling);
    allowOnlyWith(keys, "groups", kind, NormKind.GROUP_LINF::equals);
    allowOnlyWith(keys, "weights", kind, NormKind.ELASTIC_NET::equals);
    allowOnlyWith(keys, "structure", kind, NormKind.ELASTIC_NET::equals);
    norm =
        kind.penalty(
            kind.hasCoupling() ? described.coupling(source.shape().p()) : 0,
            keys.has("weights")
                ? inputs.read(keys, "weights", source.names(), ColumnFiles::weights)
                : null,
            kind == NormKind.GROUP_LINF ? groups(keys, inputs, source) : null);
    lambda2 = described.lambda2();
    structure = keys.has("structure") ? structure(keys, inputs, source) : null;
    if (structure != null && lambda2 == 0) {
      throw keys.mistake("structure", "has no effect unless 'lambda2' is above 0");
    }
    try {
      if (structure != null && !keys.text("structure").equals(CHAIN)) {
        blank(structure.length).withStructure(structure);
      }
    } catch (IllegalArgumentException e) {
      throw keys.mistake("structure", "is refused: " + e.getMessage());
    }
  }

  @Override
  public Problem apply(Problem lasso) {
    Problem problem = lasso.withPenalty(norm).withLambda2(lambda2);
    return structure == null ? problem : problem.withStructure(structure);
  }

  /** The same for the same penalty, whatever files it came from. */
  String identity() {
    Stream<double[]> arrays =
        Stream.of(
                norm.weights().stream(),
                norm.groups().stream()
                    .map(groups -> Arrays.stream(groups).asDoubleStream().toArray()),
                Stream.ofNullable(structure).flatMap(Arrays::stream))
            .flatMap(part -> part);
    return List.of(norm.name(), norm.coupling(), lambda2, Digest.ofNumbers(arrays)).toString();
  }

  /** A tiny problem with this loss and kind of penalty, to ask solvers whether they take it. */
  Problem specimen() {
    Penalty small =
        NormKind.of(norm)
            .penalty(
                norm.coupling(), norm.weights().isPresent() ? new double[] {1} : null, new int[1]);
    Problem problem = blank(1).withLoss(loss).withPenalty(small).withLambda2(lambda2);
    return structure == null ? problem : problem.withStructure(new double[][] {{1}});
  }

  /**
   * The trials whose solvers take this loss and penalty. Those that do not take the loss are noted
   * as left out, and {@code refused} is told the reasons of the others.
   */
  List<Trial> possible(Experiment experiment, List<Trial> trials, Consumer<String> refused) {
    Problem specimen = specimen();
    Set<String> unfit = new LinkedHashSet<>();
    List<Trial> possible = new ArrayList<>();
    for (Trial trial : trials) {
      Contender solver = experiment.roster().contender(trial.solver());
      if (solver.understands(specimen)) {
        solver.refusal(specimen).ifPresentOrElse(refused, () -> possible.add(trial));
      } else {
        unfit.add(solver.name());
      }
    }
    if (!unfit.isEmpty()) {
      experiment.leaveOut(
          "The %s loss is not taken by %s."
              .formatted(LossKind.of(loss).word(), String.join(", ", unfit)));
    }
    return possible;
  }

  private static Problem blank(int columns) {
    return Problem.ofColumns(new double[columns][2], new double[] {0, 1});
  }

  private static void allowOnlyWith(
      Keys keys, String key, NormKind kind, Predicate<NormKind> takes) {
    if (keys.has(key) && !takes.test(kind)) {
      List<String> takers = Stream.of(NormKind.values()).filter(takes).map(NormKind::word).toList();
      throw keys.mistake(
          key, "is for the penalty " + String.join(" or ", takers) + ", not " + kind.word());
    }
  }

  private static int[] groups(Keys keys, Inputs inputs, DataSource source) {
    return keys.has("groups")
        ? inputs.read(keys, "groups", source.names(), ColumnFiles::groups)
        : IntStream.range(0, source.shape().p()).map(j -> j / source.blockSize()).toArray();
  }

  /** A file's matrix, or the one for which βᵀSβ sums the squared differences of neighbours. */
  private static double[][] structure(Keys keys, Inputs inputs, DataSource source) {
    if (!keys.text("structure").equals(CHAIN)) {
      return inputs.read(keys, "structure", source.names(), StructureFile::read);
    }
    int p = source.shape().p();
    Memory.requireTable("the structure matrix with its factor", p, 2L * p);
    double[][] chain = new double[p][p];
    for (int j = 1; j < p; j++) {
      chain[j][j]++;
      chain[j - 1][j - 1]++;
      chain[j][j - 1] = -1;
      chain[j - 1][j] = -1;
    }
    return chain;
  }
}
