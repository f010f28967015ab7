package sparsebench.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.format.DataWriter;

/** Small inputs of kinds that people have reported in other tools, each with its right value. */
class ReportedInputsTest {
  private static final Path REPORTS = Path.of("src/test/resources/reports");

  @TempDir Path folder;

  /** A word with an extension is a file: a report, or else one in the folder. */
  private Invocation call(String command) {
    return Invocation.of(
        Stream.of(command.split(" "))
            .map(
                word ->
                    !word.matches("[\\w-]+\\.[a-z]+")
                        ? word
                        : Files.exists(REPORTS.resolve(word))
                            ? REPORTS.resolve(word)
                            : folder.resolve(word))
            .toArray());
  }

  private void save(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private Invocation predict(String fit, String rows) throws IOException {
    save("fit.json", call("fit " + fit + " --format json").json().toString());
    return call("predict fit.json " + rows);
  }

  private static double[] values(Invocation predictions) {
    assertThat(predictions.status()).as(predictions.err()).isZero();
    return predictions.out().lines().skip(1).mapToDouble(Double::parseDouble).toArray();
  }

  private JsonNode coefficients(String fit) {
    JsonNode json = call("fit " + fit + " --format json").json();
    return json.get("path").get(json.path("chosen").asInt()).get("coefficients");
  }

  /**
   * By R's glm. Least squares on the same events explains a thousandth of the variance, and must go
   * as deep.
   */
  @Test
  void rareEventsExtendTheGrid() {
    String fit = "rare-events.csv --response y --observation-weights w --folds f";
    JsonNode logistic = coefficients(fit + " --loss logistic");
    assertThat(logistic.get("b").asDouble()).isCloseTo(0.722, within(5e-4));
    assertThat(logistic.get("c").asDouble()).isCloseTo(0.331, within(5e-4));
    assertThat(coefficients(fit).get("c").asDouble())
        .isCloseTo(coefficients(fit + " --lambda1 0").get("c").asDouble(), withinPercentage(1));
  }

  @Test
  void aSeparableFoldCostsOnlyThePenaltiesWithoutAMinimum() throws IOException {
    String fit = "fit fold-separation.csv --response y --loss logistic --folds f --format json ";
    Invocation some = call(fit + "--lambda1 1,0.1,0 --plot some.svg");
    JsonNode path = new ObjectMapper().readTree(some.out()).get("path");
    assertThat(path.at("/0/cv_deviance").asDouble()).isCloseTo(1.058933, within(1e-6));
    assertThat(path.at("/1/cv_deviance").asDouble()).isCloseTo(1.136165, within(1e-6));
    assertThat(path.at("/2/cv_deviance").isNull()).isTrue();
    assertThat(some.err()).contains("1 of 3 penalties", "without fold '0'", "('smoker')");
    assertThat(some.status()).isOne();
    Invocation none = call(fit + "--weights fold-separation-weights.csv --lambda1-count 5");
    assertThat(new ObjectMapper().readTree(none.out()).at("/path/0/coefficients").fieldNames())
        .toIterable()
        .containsExactly("smoker");
    assertThat(none.err()).contains("5 of 5 penalties", "('smoker')");
  }

  @Test
  void separableDataKeepsItsScoresAtPositivePenalties() throws IOException {
    save("apart.csv", "x,y\n1,0\n2,0\n3,0\n4,1\n5,1\n6,1\n");
    Invocation fit = call("fit apart.csv --response y --loss logistic --cv 3 --lambda1 0,0.1,0.5");
    assertThat(fit.out()).contains("Chosen:  lambda1 = 0.1,");
    assertThat(fit.err()).contains("stopped after 2 of 3 penalties", "('x') separate");
  }

  @Test
  void anIndexBaseInDoubtIsPointedOut() throws IOException {
    String fit = "shift-train.npz --response-file shift-y.txt --lambda1 0.001";
    assertThat(predict(fit, "shift-new.svm").err())
        .contains("base of its indices is in doubt", "--index-base 0");
    assertThat(values(predict(fit, "shift-new.svm --index-base 0")))
        .containsExactly(new double[] {10, 1100}, within(0.01));
    assertThat(predict(fit, "shift-new.svm --index-base 1").err()).doesNotContain("note");
    assertThat(coefficients("last-empty-train.svm --index-base 0 --lambda1 0.001").has("x3"))
        .isTrue();
    assertThat(
            values(
                predict(
                    "last-empty-train.svm --index-base 0 --lambda1 0.001", "last-empty-new.npz")))
        .containsExactly(new double[] {0, 7, -1}, within(0.01));
    save("zero.svm", "1 1:1\n2 0:1\n");
    call("fit zero.svm --index-base 1").assertRefused("line 2: there is an index 0");
    call("fit shops.csv --index-base 1").assertRefused("is for LIBSVM files");
  }

  @ParameterizedTest
  @ValueSource(strings = {"last-empty-new.npy", "last-empty-new.npz"})
  void aLibsvmFileMayEndInEmptyColumns(String rows) throws IOException {
    Invocation predictions = predict("last-empty-train.svm --lambda1 0.001", rows);
    assertThat(values(predictions)).containsExactly(new double[] {2, -1, 5}, within(0.001));
    assertThat(predictions.err()).contains("ignored the columns after x3");
  }

  @Test
  void aMatrixMayStillHaveItsResponseFirst() throws IOException {
    for (String file : List.of("data.svm", "data.npy")) {
      assertThat(call("generate --n 40 --p 8 --s 3 --density 0.3 --out " + file).status()).isZero();
    }
    assertThat(values(predict("data.svm --lambda1 0.1", "data.npy")))
        .isEqualTo(values(call("predict fit.json data.svm")));
  }

  @Test
  void libsvmRowsNeedNoLabelsAndMayStartEmpty() throws IOException {
    assertThat(values(predict("unlabelled-train.svm --lambda1 0.2", "unlabelled-new.svm")))
        .containsExactly(new double[] {1.95237, -1.89362}, within(1e-5));
    save("gap.svm", "1:1\n\n2:1\n");
    call("predict fit.json gap.svm").assertRefused("line 3: a blank line");
    call("fit unlabelled-new.svm").assertRefused("line 1: the row has no label");
    save("late.svm", "0\n".repeat(300) + "3 1:1\n6 1:2\n");
    assertThat(coefficients("late.svm --lambda1 0").get("x1").asDouble())
        .isCloseTo(3, within(1e-12));
  }

  @Test
  void aRowOfTotalsIsNoData() throws IOException {
    String flags = " --response sales --text categories --cv loo";
    call("fit shops-total-row.csv" + flags).assertRefused("line 14 has the sums of other rows");
    assertThat(call("fit shops.csv" + flags).out()).contains("mean squared error 12.036");
    List<String> lines =
        new ArrayList<>(Files.readAllLines(REPORTS.resolve("shops-total-row.csv")));
    lines.add(1, lines.remove(13).replace("Total", "Summe"));
    Files.write(folder.resolve("above.csv"), lines);
    call("fit above.csv --response sales --exclude district").assertRefused("line 2 has the sums");
    assertThat(predict("shops.csv" + flags, "shops-total-row.csv").err())
        .contains("line 14 has the sums");
  }

  @ParameterizedTest
  @ValueSource(strings = {"shops-period.csv", "shops-fullwidth.csv"})
  void levelsThatLookAlikeArePointedOut(String file) {
    assertThat(call("fit " + file + " --response sales --text categories").err())
        .contains("'harbour' and '", "are two levels");
  }

  @Test
  void aLevelMayBeANumberInAnySpelling() throws IOException {
    assertThat(
            values(
                predict(
                    "respelt-train.csv --response y --text categories --lambda1 0.01",
                    "respelt-new.csv")))
        .containsExactly(new double[] {0.057, 8.979, 1.991}, within(1e-3));
    save("stores.csv", "store,x\n11,0\n205,0\n340,0\n");
    assertThat(
            values(
                predict(
                    "integer-levels.csv --response y --categories store --lambda1 0.01",
                    "stores.csv")))
        .containsExactly(new double[] {0, 9, 2}, within(0.05));
  }

  @Test
  void naCanBeALevel() throws IOException {
    String fit = "level-na.csv --response y --lambda1 0.01";
    call("fit " + fit + " --text categories").assertRefused("--categories makes NA a level");
    save("regions.csv", "region,x\nEU,0\nNA,0\nAS,0\n");
    assertThat(values(predict(fit + " --categories region", "regions.csv")))
        .containsExactly(new double[] {0, 5, 9}, within(0.05));
    call("fit " + fit + " --categories region --missing-code NA").assertRefused("is missing");
  }

  @Test
  void eitherClassCanBeThePositiveOne() {
    String fit = "case-control.csv --response y --loss logistic --lambda1 0.1";
    assertThat(coefficients(fit + " --positive case").get("x").asDouble())
        .isCloseTo(2.159, within(1e-3));
    assertThat(coefficients(fit + " --positive Control").get("x").asDouble())
        .isCloseTo(-2.159, within(1e-3));
    call("fit " + fit + " --positive ill")
        .assertRefused("the classes of 'y' are 'case', 'control'");
    call("fit shops.csv --response sales --exclude district --positive 1")
        .assertRefused("needs the logistic loss");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "accuracy-cpu|replicates = 2000000000|'replicates' must be at most 1000000",
        "accuracy-cpu|replicates = 1e30|'replicates' must be at most 1000000",
        "speed-ratio|lambda1_count = 2000000000|'lambda1_count' must be at most 100000",
        "speed-ratio|lambda2_count = 2000000000|'lambda2_count' must be at most 100000",
        "speed-ratio|replicates = 900000|900000 replicates of 50 settings, has more than the 1000000 problems"
      })
  void aCountPastItsLimitIsRefused(String kind, String key, String cause) throws IOException {
    save(
        "big.toml",
        "kind = '%s'\nsolvers = ['quadratic']\nrho = 0.5\nsizes = [{n=20,p=30,s=3}]\n%s\n"
            .formatted(kind, key));
    call("run big.toml --dry-run").assertRefused(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run --replicates 2000000000|at most 1000000",
        "fit shops.csv --stability 2000000000|from 2 to 100000",
        "fit shops.csv --stability 10 --cv 5|neither --cv nor --folds",
        "fit shops.csv --lambda1-count 100000 --lambda2 1,2,3,4,5,6,7,8,9,10,11|the most is 1000000",
        "fit shops.csv --missing categories|not one of refuse, mean, drop-rows, drop-columns"
      })
  void soIsAFlag(String command, String cause) {
    call(command).assertRefused(cause);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFailedWriteNamesItsFile() throws IOException {
    Files.createSymbolicLink(folder.resolve("full.svg"), Path.of("/dev/full"));
    assertThat(call("fit shops.csv --response sales --text categories --plot full.svg").err())
        .contains("cannot write " + folder.resolve("full.svg") + ": ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Total,,,1277.75", "Total,5.17,327.33,1277.75", "Total,62,3928,106.48"})
  void aRowWithSomeSumsIsPointedOut(String row) throws IOException {
    save("some.csv", Files.readString(REPORTS.resolve("shops.csv")) + row);
    assertThat(call("fit some.csv --response sales --exclude district --missing mean").err())
        .contains("line 14 has the sum of the other rows");
  }

  @Test
  void smallWholeNumbersAndDoublingSeriesAreNoTotals() throws IOException {
    save("signs.csv", "x,y\n1,1\n-1,1\n1,-1\n1,1\n-1,-1\n1,1\n");
    save(
        "doses.csv",
        IntStream.range(0, 14)
            .mapToObj(k -> (1 << k) + "," + (3 << k))
            .collect(Collectors.joining("\n", "x,y\n", "\n")));
    for (String file : List.of("signs.csv", "doses.csv")) {
      Invocation fit = call("fit " + file + " --response y --lambda1 0.1");
      assertThat(fit.err()).isEmpty();
      assertThat(fit.status()).isZero();
    }
  }

  @Test
  void aConstantFirstColumnIsAPlaceholderForTheResponse() throws IOException {
    save("train.svm", "1 1:1\n10 2:1\n100 3:1\n0\n");
    Path rows = folder.resolve("rows.npy");
    try (OutputStream out = Files.newOutputStream(rows)) {
      DataWriter.write(
          DataSet.of(new double[][] {{1, 2, 3}, {1, 0, 2}, {0, 0, 1}}, new double[3]), rows, out);
    }
    assertThat(values(predict("train.svm --lambda1 0", "rows.npy")))
        .containsExactly(new double[] {11, 2, 123}, within(1e-9));
    save("zero.svm", "1 0:1 1:1\n");
    call("predict fit.json zero.svm").assertRefused("fit it again with --index-base 0");
  }

  @Test
  void aTotalOfBothSignsMayBeSmallerThanItsTerms() throws IOException {
    save(
        "returns.csv",
        IntStream.rangeClosed(1, 14)
            .map(k -> k % 2 == 0 ? k : -k)
            .mapToObj(k -> k / 4.0 + "," + k / 2.0)
            .collect(Collectors.joining("\n", "x,y\n", "\n1.75,3.5\n")));
    call("fit returns.csv --response y").assertRefused("has the sums of other rows");
  }
}
