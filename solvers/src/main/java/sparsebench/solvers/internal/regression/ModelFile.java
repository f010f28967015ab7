package sparsebench.solvers.internal.regression;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sparsebench.solvers.Loss;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Status;
import sparsebench.solvers.Work;
import sparsebench.solvers.internal.Checks;

/**
 * A saved model: a file of Java properties, whose values are words or lists of numbers. Later
 * releases must go on reading every key.
 */
public final class ModelFile {
  private static final String FORMAT = "sparsebench model 1";

  private final Properties keys = new Properties();

  private ModelFile() {}

  /** The format comes last, so that a file that is cut short lacks it. */
  public static void write(ModelParts model, Path file) throws IOException {
    PathPoint point = model.point();
    LinearPredictor linear = model.linear();
    Work work = point.work();
    List<String> lines =
        List.of(
            "loss=" + model.loss().name(),
            "columns=" + model.columns(),
            "lambda1=" + point.lambda1(),
            "lambda2=" + model.lambda2(),
            "status=" + point.status().name(),
            "objective=" + point.objective(),
            "gap=" + point.gap(),
            "work="
                + work.iterations()
                + " "
                + work.dotProducts()
                + " "
                + work.multiplyAdds()
                + " "
                + work.factorUpdates(),
            "response_mean=" + linear.responseMean(),
            "scaled_intercept=" + point.intercept(),
            "support=" + join(linear.support()),
            "coefficients=" + join(linear.slopes()),
            "scaled_coefficients=" + join(point.nonZeros()),
            "means=" + join(linear.means()),
            "fills=" + join(linear.fills()),
            "cancelling=" + join(model.cancelling()),
            "copies="
                + Arrays.stream(model.copies())
                    .distinct()
                    .filter(set -> set.length > 1)
                    .map(ModelFile::join)
                    .collect(Collectors.joining(",")),
            "format=" + FORMAT);
    // Under another name first, so that a failure leaves the earlier file whole.
    Path partial = file.resolveSibling("." + file.getFileName() + "." + UUID.randomUUID());
    try {
      Files.move(Files.write(partial, lines), file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      Files.deleteIfExists(partial);
      throw new IOException("cannot write " + file + ": " + e, e);
    }
  }

  private static String join(int[] values) {
    return Arrays.stream(values).mapToObj(Integer::toString).collect(Collectors.joining(" "));
  }

  private static String join(double[] values) {
    return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(" "));
  }

  public static ModelParts read(Path file) throws IOException {
    var saved = new ModelFile();
    try (InputStream in = Files.newInputStream(file)) {
      saved.keys.load(in);
      return saved.model();
    } catch (IllegalArgumentException e) {
      throw new IOException(file + " is not a whole saved model: " + e.getMessage(), e);
    }
  }

  private ModelParts model() {
    Checks.require(text("format").equals(FORMAT), "its format is not '" + FORMAT + "'");
    int columns = Integer.parseInt(text("columns"));
    int[] support = indices(text("support"), columns);
    long[] work = words(text("work")).mapToLong(Long::parseLong).toArray();
    Checks.require(work.length == 4, "'work' needs 4 counts");
    PathPoint point =
        PathPoint.of(
                number("lambda1"),
                columns,
                support,
                numbers("scaled_coefficients", support.length),
                number("objective"),
                number("gap"),
                Status.valueOf(text("status")),
                Work.of(work[0], work[1], work[2], work[3]))
            .withIntercept(number("scaled_intercept"));
    var linear =
        new LinearPredictor(
            support,
            numbers("coefficients", support.length),
            numbers("means", support.length),
            numbers("fills", support.length),
            number("response_mean"),
            point.intercept());
    Map<Integer, int[]> sets = new HashMap<>();
    Stream.of(text("copies").split(","))
        .map(list -> indices(list, columns))
        .forEach(set -> Arrays.stream(set).forEach(j -> sets.put(j, set)));
    int[][] copies =
        Arrays.stream(support)
            .mapToObj(j -> sets.getOrDefault(j, new int[] {j}))
            .toArray(int[][]::new);
    return new ModelParts(
        Loss.valueOf(text("loss")),
        columns,
        number("lambda2"),
        point,
        linear,
        indices(text("cancelling"), columns),
        copies);
  }

  private String text(String key) {
    Checks.require(keys.containsKey(key), "it has no '" + key + "'");
    return keys.getProperty(key, "").strip();
  }

  private double number(String key) {
    return numbers(key, 1)[0];
  }

  private double[] numbers(String key, int count) {
    double[] values = words(text(key)).mapToDouble(Double::parseDouble).toArray();
    Checks.require(
        values.length == count, "'" + key + "' has " + values.length + " values, not " + count);
    return values;
  }

  private static int[] indices(String list, int columns) {
    int[] indices = words(list).mapToInt(Integer::parseInt).toArray();
    for (int k = 0; k < indices.length; k++) {
      Checks.require(
          indices[k] > (k == 0 ? -1 : indices[k - 1]) && indices[k] < columns,
          "a list of columns must ascend from 0 to below 'columns'");
    }
    return indices;
  }

  private static Stream<String> words(String list) {
    return Stream.of(list.split(" ")).filter(word -> !word.isEmpty());
  }
}
