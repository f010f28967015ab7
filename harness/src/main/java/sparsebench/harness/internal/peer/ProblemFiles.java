package sparsebench.harness.internal.peer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sparsebench.datagen.internal.SparseTable;
import sparsebench.harness.internal.LossKind;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.SparseColumns;

/** The protocol's files: a problem going out, and a path coming back. */
final class ProblemFiles {
  private static final List<String> FILES_OF_X =
      List.of("x.bin", "x_starts.bin", "x_rows.bin", "x_values.bin", "x_offsets.bin");

  private final Problem problem;
  private final boolean sparse;
  private final double[] asked;
  private final double[] decreasing;

  ProblemFiles(Problem problem, double[] lambda1, boolean takesSparse) {
    this.problem = problem;
    this.sparse = takesSparse && problem.sparseColumns().isPresent();
    this.asked = lambda1.clone();
    this.decreasing =
        Arrays.stream(lambda1)
            .boxed()
            .distinct()
            .sorted(Comparator.reverseOrder())
            .mapToDouble(Double::doubleValue)
            .toArray();
  }

  void write(Path folder, boolean repeatable) throws IOException {
    Files.write(
        folder.resolve("problem.txt"),
        List.of(
            "n " + problem.response().length,
            "p " + problem.columnCount(),
            "loss " + LossKind.of(problem.loss()).word(),
            "penalty " + problem.penalty().name(),
            "lambda2 " + problem.lambda2(),
            "coupling " + problem.penalty().coupling(),
            "repeatable " + repeatable));
    for (String name : FILES_OF_X) {
      Files.deleteIfExists(folder.resolve(name));
    }
    SparseColumns x = problem.sparseColumns().orElse(null);
    if (x == null) {
      Doubles.write(folder.resolve("x.bin"), problem.columns());
    } else if (sparse) {
      writeSparse(folder, x);
    } else {
      Doubles.write(folder.resolve("x.bin"), problem.columnCount(), j -> expanded(x, j));
    }
    double[] y = problem.response();
    // Under the logistic loss, offsets would move only the intercept.
    if (sparse && x != null && x.isCentred() && !LossKind.of(problem.loss()).hasClasses) {
      Doubles.write(folder.resolve("x_offsets.bin"), x.offsets());
      y = centred(y);
    }
    Doubles.write(folder.resolve("y.bin"), y);
    Doubles.write(folder.resolve("lambda1.bin"), decreasing);
    writeOrDelete(
        folder.resolve("weights.bin"), problem.penalty().weights().map(w -> new double[][] {w}));
    writeOrDelete(
        folder.resolve("groups.bin"),
        problem.penalty().groups().map(labels -> new double[][] {numberedFromOne(labels)}));
    writeOrDelete(folder.resolve("structure.bin"), problem.structure());
  }

  private static void writeSparse(Path folder, SparseColumns x) throws IOException {
    double[][] arrays = stored(x).asDoubles();
    Doubles.write(folder.resolve("x_starts.bin"), arrays[0]);
    Doubles.write(folder.resolve("x_rows.bin"), arrays[1]);
    Doubles.write(folder.resolve("x_values.bin"), arrays[2]);
  }

  private static SparseTable stored(SparseColumns x) {
    return new SparseTable(x.rows(), x.starts(), x.rowIndices(), x.values());
  }

  /** Packages that centre X expect this, and no combination of centred columns has a mean. */
  private static double[] centred(double[] y) {
    double mean = Arrays.stream(y).sum() / y.length;
    return Arrays.stream(y).map(value -> value - mean).toArray();
  }

  /** The problem itself would expand every column, and keep them. */
  private static double[] expanded(SparseColumns x, int j) {
    double[] column = stored(x).column(j);
    Arrays.setAll(column, i -> column[i] - x.offsets()[j]);
    return column;
  }

  private static double[] numberedFromOne(int[] labels) {
    Map<Integer, Integer> numbers = new HashMap<>();
    Arrays.stream(labels).forEach(label -> numbers.putIfAbsent(label, numbers.size() + 1));
    return Arrays.stream(labels).mapToDouble(label -> numbers.getOrDefault(label, 0)).toArray();
  }

  private static void writeOrDelete(Path file, Optional<double[][]> columns) throws IOException {
    if (columns.isPresent()) {
      Doubles.write(file, columns.get());
    } else {
      Files.deleteIfExists(file);
    }
  }

  /** So that an earlier trial's answer cannot pass for this one's. */
  void deletePath(Path folder) throws IOException {
    Files.deleteIfExists(folder.resolve(PathFile.NAME));
  }

  /** The points in the order in which their penalties were asked for. */
  List<PathPoint> readPath(Path folder) throws IOException, PeerFailure {
    Map<Double, PathPoint> points = new HashMap<>();
    for (PathPoint point : new PathFile(problem.columnCount(), sparse).read(folder, decreasing)) {
      points.put(point.lambda1(), point);
    }
    return Arrays.stream(asked).mapToObj(points::get).toList();
  }
}
