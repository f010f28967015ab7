package sparsebench.harness.internal.peer;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Status;

/** The protocol's files: a problem going out, and a path coming back. */
final class ProblemFiles {
  private static final String PATH = "beta.bin";

  private final Problem problem;
  private final double[] asked;
  private final double[] decreasing;

  ProblemFiles(Problem problem, double[] lambda1) {
    this.problem = problem;
    this.asked = lambda1.clone();
    this.decreasing =
        Arrays.stream(lambda1)
            .boxed()
            .distinct()
            .sorted(Comparator.reverseOrder())
            .mapToDouble(Double::doubleValue)
            .toArray();
  }

  void write(Path folder) throws IOException {
    Files.write(
        folder.resolve("problem.txt"),
        List.of(
            "n " + problem.response().length,
            "p " + problem.columns().length,
            "penalty " + problem.penalty().name(),
            "lambda2 " + problem.lambda2(),
            "coupling " + problem.penalty().coupling()));
    write(folder.resolve("x.bin"), problem.columns());
    write(folder.resolve("y.bin"), problem.response());
    write(folder.resolve("lambda1.bin"), decreasing);
    writeOrDelete(
        folder.resolve("weights.bin"), problem.penalty().weights().map(w -> new double[][] {w}));
    writeOrDelete(
        folder.resolve("groups.bin"),
        problem.penalty().groups().map(labels -> new double[][] {numberedFromOne(labels)}));
    writeOrDelete(folder.resolve("structure.bin"), problem.structure());
  }

  private static double[] numberedFromOne(int[] labels) {
    Map<Integer, Integer> numbers = new HashMap<>();
    Arrays.stream(labels).forEach(label -> numbers.putIfAbsent(label, numbers.size() + 1));
    return Arrays.stream(labels).mapToDouble(label -> numbers.getOrDefault(label, 0)).toArray();
  }

  private static void writeOrDelete(Path file, Optional<double[][]> columns) throws IOException {
    if (columns.isPresent()) {
      write(file, columns.get());
    } else {
      Files.deleteIfExists(file);
    }
  }

  private static void write(Path file, double[]... columns) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(columns[0].length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    try (FileChannel channel = FileChannel.open(file, CREATE, WRITE, TRUNCATE_EXISTING)) {
      for (double[] column : columns) {
        bytes.clear().asDoubleBuffer().put(column);
        while (bytes.hasRemaining()) {
          channel.write(bytes);
        }
      }
    }
  }

  /** So that an earlier trial's answer cannot pass for this one's. */
  void deletePath(Path folder) throws IOException {
    Files.deleteIfExists(folder.resolve(PATH));
  }

  /** The points in the order in which their penalties were asked for. */
  List<PathPoint> readPath(Path folder) throws IOException, PeerFailure {
    Path file = folder.resolve(PATH);
    requireWholePath(file);
    double[] beta = new double[problem.columns().length];
    Map<Double, PathPoint> points = new HashMap<>();
    try (InputStream input = Files.newInputStream(file)) {
      for (double lambda1 : decreasing) {
        byte[] bytes = input.readNBytes(beta.length * Double.BYTES);
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(beta);
        if (!Arrays.stream(beta).allMatch(Double::isFinite)) {
          throw new PeerFailure(
              TrialStatus.NOT_FINITE, "it returned NaN or an infinity at lambda1 = " + lambda1);
        }
        points.put(lambda1, PathPoint.of(lambda1, beta, Status.OPTIMAL));
      }
    }
    return Arrays.stream(asked).mapToObj(points::get).toList();
  }

  private void requireWholePath(Path file) throws IOException, PeerFailure {
    if (!Files.isRegularFile(file)) {
      throw PeerFailure.crashed("it wrote no " + PATH);
    }
    long size = Files.size(file);
    long point = (long) problem.columns().length * Double.BYTES;
    if (size % point != 0 || size / point > decreasing.length) {
      throw PeerFailure.crashed(
          PATH + " has " + size + " bytes and not " + point * decreasing.length);
    }
    if (size / point < decreasing.length) {
      throw new PeerFailure(
          TrialStatus.SHORT_PATH,
          "it returned " + size / point + " of " + decreasing.length + " points");
    }
  }
}
