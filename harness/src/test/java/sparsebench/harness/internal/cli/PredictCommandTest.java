package sparsebench.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.format.DataWriter;

class PredictCommandTest {
  /** As the first release writes it. */
  private static final String RELEASED =
      """
      {"path":[{"lambda1":3.0,"lambda2":0.0,"intercept":-10.0,"coefficients":{"a":1.5},"objective":15.5,"gap":0.0,"status":"optimal"},
      {"lambda1":1.0,"lambda2":0.0,"intercept":-20.0,"coefficients":{"a":2.5,"b":0.25},"objective":7.0,"gap":0.0,"status":"optimal"}]}
      """;

  @TempDir Path folder;

  private Path save(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  private String fit(String data, String flags) throws IOException {
    return Invocation.of("fit", save("train", data), "--format json", flags).json().toString();
  }

  private Invocation predict(String fit, String rows, String flags) throws IOException {
    return Invocation.of("predict", save("fit.json", fit), save("new", rows), flags);
  }

  private static void assertPredicts(Invocation call, double... expected) {
    assertThat(call.out()).as(call.err()).startsWith("prediction\n");
    assertThat(call.out().lines().skip(1).mapToDouble(Double::parseDouble).toArray())
        .containsExactly(expected, within(1e-9));
  }

  @Test
  void needsOnlyTheColumnsThatTheModelUsesInAnyOrder() throws IOException {
    Invocation call = predict(RELEASED, "note,A,note\nNA,10,x\n\"a, b\",12,\n", "--lambda1 3");
    assertPredicts(call, 5, 8);
    assertThat(call.err()).isEmpty();
    assertPredicts(predict(RELEASED, "b,a\n4,10\n", "--lambda1 1.000001"), 6);
    assertPredicts(predict(RELEASED.replace("]}", "],\"chosen\":1}"), "b,a\n4,10\n", ""), 6);
  }

  @Test
  void givesTheErrorOfTheRowsThatHaveAResponse() throws IOException {
    Invocation call =
        predict(RELEASED, "a,size\n10,6\n12,5\n14,NA\n", "--lambda1 3 --response size");
    assertPredicts(call, 5, 8, 11);
    assertThat(call.err().strip()).isEqualTo("mean squared error 5, on 2 rows of 'size'");
    assertThat(predict(RELEASED.replace("\"a\"", "\"y\""), "y\n10\n", "--lambda1 3").err())
        .isEmpty();
  }

  @Test
  void aGeneratedTestSetWithoutNoiseIsPredictedExactly() throws IOException {
    Path train = folder.resolve("train.csv");
    Path test = folder.resolve("test.csv");
    Invocation.of("generate --n 20 --p 4 --s 2 --rho 0.3 --r2 1 --out", train, "--test-out", test);
    String fit = fit(Files.readString(train), "--response y --lambda1 0");
    double[] y =
        Files.readAllLines(test).stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.split(",", 2)[0]))
            .toArray();
    assertPredicts(predict(fit, Files.readString(test), ""), y);
  }

  @Test
  void repeatsTheFitsCodingAndNamesANewLevel() throws IOException {
    String fit =
        fit(
            "y,g\n1,a\n3,a\n5,b\n9,c\n7,-9\n",
            "--response y --text categories --lambda1 0 --missing-code -9 --missing drop-rows");
    assertPredicts(predict(fit, "g\nc\na\n", ""), 9, 2);
    Invocation call = predict(fit, "g\nd\n-9\n", "--missing drop-rows");
    assertThat(call.out()).hasLineCount(3).endsWith("\nNA\n");
    assertThat(call.err()).contains("column 'g' has 'd', which the fit has not seen");
  }

  @Test
  void labelsGetProbabilities() throws IOException {
    String data = "y,a\n" + "ill,0\nwell,0\nwell,0\nwell,0\n" + "ill,1\nill,1\nwell,1\n";
    String fit = fit(data, "--response y --loss logistic --lambda1 0");
    Invocation call = predict(fit, "a,y\n0,well\n1,well\n", "");
    assertPredicts(call, 0.75, 1 / 3.0);
    // The deviances add up to -2 log(3/4) - 2 log(1/3) = 2 log 4.
    assertThat(call.err())
        .contains("probability of 'well'", "mean deviance 1.38629, misclassification 0.5");
    call = predict(fit, "a,y\n1e6,dead\n-1e6,ill\n", "");
    assertPredicts(call, 0, 1);
    assertThat(call.err()).contains("line 2, column 'y': 'dead' is neither");
  }

  @Test
  void filesWithoutAHeaderGoByTheirColumnsNumbers() throws IOException {
    String fit = fit("1 1:0\n3 1:1\n4 2:1\n", "--lambda1 0");
    assertPredicts(predict(fit, "0 1:2\n", ""), 5);
    assertPredicts(predict(fit, "%%MatrixMarket matrix array real general\n1 2\n1\n1\n", ""), 6);
    Path npy = folder.resolve("new.npy");
    double[] one = {1};
    // The first file has a y, and the second is as wide as X alone.
    for (DataSet rows :
        new DataSet[] {
          DataSet.of(new double[][] {one, one}, new double[1]),
          DataSet.of(new double[][] {one}, one)
        }) {
      DataWriter.write(rows, npy, Files.newOutputStream(npy));
      assertPredicts(Invocation.of("predict", save("fit.json", fit), npy), 6);
    }
  }

  private Path npy(double... row) throws IOException {
    Path file = folder.resolve("row.npy");
    double[][] x =
        Arrays.stream(row).skip(1).mapToObj(v -> new double[] {v}).toArray(double[][]::new);
    DataWriter.write(DataSet.of(x, new double[] {row[0]}), file, Files.newOutputStream(file));
    return file;
  }

  @Test
  void numberedColumnsNeverShift() throws IOException {
    String matrix = "%%MatrixMarket matrix array real general\n1 3\n7\n1\n0\n";
    assertPredicts(predict(fit("1 0:0\n3 1:1\n4 2:1\n", "--lambda1 0"), matrix, ""), 3);
    String fromOne = fit("1 1:0\n3 1:1\n4 2:1\n", "--lambda1 0");
    assertThat(predict(fromOne, matrix, "").err())
        .contains("ignored the columns after x2", "fit it with --index-base 0");
    predict(fromOne, "0 0:1 1:1\n", "").assertRefused("indices start at 0");
    assertThat(predict(fromOne, "0 3:1\n", "").err()).contains("ignored the indices above 2");

    String weighted = "1 3:1\n3 1:1 3:2\n4 2:1 3:1\n";
    Path fit = save("fit.json", fit(weighted, "--lambda1 0 --observation-weights x3"));
    Invocation call = Invocation.of("predict", fit, npy(1, 0, 5));
    assertPredicts(call, 3);
    assertThat(call.err()).contains("X alone, x1 to x3");
    call = Invocation.of("predict", fit, npy(9, 1, 0, 5));
    assertPredicts(call, 3);
    assertThat(call.err()).contains("y, then x1 to x3");
    Invocation.of("predict", fit, npy(1, 0)).assertRefused("it has 2 columns");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b|10,2|,|12,4||",
        "a|10|\"\"|12",
        "a|10||12|||",
        "a\tb|10\t1||\t|12\t1",
        "a|10|cm|12"
      })
  void everyRowGetsItsLine(String lines) throws IOException {
    String rows = lines.replace('|', '\n');
    assertThat(predict(RELEASED, rows, "--lambda1 3 --missing drop-rows --text drop-rows").out())
        .isEqualTo("prediction\n5.0\nNA\n8.0\n");
    predict(RELEASED, rows, "--lambda1 3").assertRefused("column 'a'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a|10,5|12,5",
        "Title|A|10,5|12,5",
        "\"a\"|\"1\" 10.5|\"2\" 12.5",
        "a|1\t10.5|2\t12.5",
        "a|b,a|1,10.5|2,12.5"
      })
  void aNameAloneOnItsLineHeadsOneColumn(String lines) throws IOException {
    assertPredicts(predict(RELEASED, lines.replace('|', '\n'), "--lambda1 3"), 5.75, 8.75);
  }

  @Test
  void oneColumnOfPhrasesIsNotSplit() throws IOException {
    String fit =
        fit("y,soil\n1,sandy loam\n5,heavy soil\n", "--response y --text categories --lambda1 0");
    assertPredicts(predict(fit, "soil\nsandy loam\nheavy soil\n", ""), 1, 5);
    assertThat(
            predict(fit, "soil\nsandy loam\n\nheavy soil\n", "--missing drop-rows").out().lines())
        .hasSize(4)
        .element(2)
        .isEqualTo("NA");
  }

  @Test
  void aNameInAnotherCaseIsNoStandInIfTheFitHadBoth() throws IOException {
    predict(RELEASED.replace("\"b\"", "\"A\""), "A\n1\n", "--lambda1 1").assertRefused("uses 'a'");
    String fit = fit("y,t,T\n1,1,0\n2,2,0\n", "--response y --lambda1 0");
    predict(fit, "T\n1\n", "").assertRefused("uses 't'");
    assertPredicts(predict(fit, "T,t\n1,4\n", ""), 4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a,b|1,2; --exclude b; --exclude is for fit",
        "a,b|1,2; --missing drop-columns; --missing drop-columns is for fit",
        "a,b|1,2; --text drop-columns; --text drop-columns is for fit",
        "a,b|1,2; ; give --lambda1",
        "a,b|1,2; --lambda1 2.5; take the nearest, 3,",
        "a,b|1,2; --lambda1 1 --lambda2 4; no point at lambda2 = 4",
        "a,c|1,2; --lambda1 1; the model uses 'b'",
        "a,b,a|1,2,3; --lambda1 1; both called 'a'",
        "a,b|1,2|3,; --lambda1 1; line 3, column 'b': the value is missing",
        "a,b|one,2; --lambda1 1; line 2, column 'a': 'one' is not",
        "a,b; --lambda1 1; no rows",
        "a,b|1,2; --lambda1 1 --response size; no column 'size'"
      })
  void badRowsGetOneLine(String rows, String flags, String cause) throws IOException {
    predict(RELEASED, rows.replace('|', '\n'), flags == null ? "" : flags).assertRefused(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "]}; ]; this is not what fit --format json writes",
        "\"path\"; \"trail\"; '/path' must be",
        "1.5; null; '/path/0/coefficients/a' must be a number",
        "]}; ],\"chosen\":2}; '/chosen' must be an index",
        "]}; ],\"loss\":\"poisson\"}; '/loss' must be",
        "]}; ],\"loss\":\"logistic\"}; '/labels/0' must be"
      })
  void aDamagedFitGetsOneLine(String part, String damage, String cause) throws IOException {
    predict(RELEASED.replace(part, damage), "a\n1\n", "--lambda1 3").assertRefused(cause);
  }
}
