package sparsebench.harness.internal.timing;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Problem;

/** A task as plain arrays, for the trip to a fork. Tasks that share X still do on arrival. */
@SuppressWarnings("ArrayRecordComponent")
public record PackedTask(
    double[][] columns,
    double[] response,
    String penalty,
    double coupling,
    double @Nullable [] weights,
    int @Nullable [] groups,
    double lambda2,
    double @Nullable [][] structure,
    double[] lambda1,
    boolean paperRules)
    implements Serializable {

  static PackedTask of(Task task) {
    Problem problem = task.problem();
    Penalty penalty = problem.penalty();
    return new PackedTask(
        problem.columns(),
        problem.response(),
        penalty.name(),
        penalty.coupling(),
        penalty.weights().orElse(null),
        penalty.groups().orElse(null),
        problem.lambda2(),
        problem.structure().orElse(null),
        task.lambda1(),
        task.paperRules());
  }

  public Problem problem() {
    Problem problem = Problem.ofColumns(columns, response).withPenalty(norm()).withLambda2(lambda2);
    return structure == null ? problem : problem.withStructure(structure);
  }

  /** The same task on new arrays, which a solver that writes to its input cannot spoil. */
  public PackedTask copy() {
    return cropped(response.length, columns.length, lambda1.clone());
  }

  /** The first rows and columns, with a path of their own: the same code, but quick to solve. */
  PackedTask miniature(int rows, int width) {
    double[] path = new double[30];
    PackedTask small =
        cropped(Math.min(rows, response.length), Math.min(width, columns.length), path);
    double lambdaMax = small.problem().lambdaMax();
    Arrays.setAll(path, k -> lambdaMax * Math.pow(0.88, k));
    return small;
  }

  private PackedTask cropped(int n, int p, double[] path) {
    return new PackedTask(
        crop(columns, p, n),
        Arrays.copyOf(response, n),
        penalty,
        coupling,
        weights == null ? null : Arrays.copyOf(weights, p),
        groups == null ? null : Arrays.copyOf(groups, p),
        lambda2,
        structure == null ? null : crop(structure, p, p),
        path,
        paperRules);
  }

  private Penalty norm() {
    return switch (penalty) {
      case "group-linf" -> Penalty.groupLinf(Objects.requireNonNull(groups));
      case "oscar" -> Penalty.oscar(coupling);
      case "fused" -> Penalty.fused(coupling);
      case "elastic-net" -> weights == null ? Penalty.elasticNet() : Penalty.elasticNet(weights);
      default -> throw new IllegalStateException("a fork cannot unpack the penalty " + penalty);
    };
  }

  private static double[][] crop(double[][] arrays, int count, int length) {
    return IntStream.range(0, count)
        .mapToObj(j -> Arrays.copyOf(arrays[j], length))
        .toArray(double[][]::new);
  }
}
