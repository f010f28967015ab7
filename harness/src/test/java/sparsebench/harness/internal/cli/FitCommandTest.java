package sparsebench.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.harness.internal.fit.Coding;
import sparsebench.harness.internal.fit.Fit;
import sparsebench.harness.internal.fit.Fit.Score;
import sparsebench.harness.internal.fit.NamedCopies;
import sparsebench.solvers.Status;

/**
 * The columns a and b are orthogonal, with means 10 and 0 and centred norms 2 and 4. Once they are
 * scaled, X'y = (6, 2), so every penalty has a closed form.
 */
class FitCommandTest {
  private static final String DATA = "y,a,b\n9,11,2\n7,11,-2\n3,9,2\n1,9,-2\n";

  @TempDir Path folder;

  @BeforeEach
  void saveFiles() throws IOException {
    Files.writeString(folder.resolve("data.csv"), DATA);
    Files.writeString(folder.resolve("groups.csv"), "column,group\na,g\nb,g\n");
    Files.writeString(folder.resolve("weights.csv"), "column,weight\nb,0\n");
    Files.writeString(folder.resolve("diagonal.csv"), "b,a\n3,0\n0,1\n");
    Files.writeString(folder.resolve("indefinite.csv"), "1,2\n2,1\n");
    Files.writeString(folder.resolve("lopsided.csv"), "2,1\n0,2\n");
  }

  /** A word with a dot after a letter names a file in the folder. */
  private Invocation fit(String flags) {
    return Invocation.of(
        Stream.of(("fit data.csv --response y " + flags).split(" "))
            .map(word -> word.matches("[a-z/]+\\.[a-z]+") ? folder.resolve(word) : word)
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "--lambda1 1, 5, 1, 7",
    "--lambda1 3, 3, 0, 15.5",
    "--lambda1 0 --lambda2 1, 3, 1, 10",
    "--lambda1 3 --weights weights.csv, 3, 2, 13.5",
    "--lambda1 6 --penalty group-linf --groups groups.csv, 1, 1, 19",
    "--lambda1 1 --penalty oscar --coupling 1, 4, 1, 11.5",
    "--lambda1 1 --penalty fused --coupling 0.5, 4.5, 1.5, 8.75",
    "--lambda1 1 --lambda2 1 --structure diagonal.csv, 2.5, 0.25, 13.625",
    "--lambda1 4 --no-normalize, 4, 1, 11.5"
  })
  void reportsTheClosedFormOnTheFilesScale(String flags, double a, double b, double objective) {
    JsonNode point = fit(flags + " --format json").json().at("/path/0");
    assertThat(point.at("/coefficients/a").asDouble()).isCloseTo(a / 2, within(1e-12));
    assertThat(point.at("/coefficients/b").asDouble()).isCloseTo(b / 4, within(1e-12));
    assertThat(point.get("coefficients").has("b")).isEqualTo(b != 0);
    assertThat(point.get("intercept").asDouble()).isCloseTo(5 - 10 * a / 2, within(1e-11));
    assertThat(point.get("objective").asDouble()).isCloseTo(objective, within(1e-11));
    assertThat(point.get("status").asText()).isEqualTo("optimal");
  }

  @Test
  void withoutAnInterceptNothingIsCentred() {
    JsonNode point = fit("--lambda1 0 --no-intercept --format json").json().at("/path/0");
    assertThat(point.get("intercept").asDouble()).isZero();
    assertThat(point.at("/coefficients/a").asDouble()).isCloseTo(212.0 / 404, within(1e-12));
  }

  @Test
  void theDefaultPathHasAHundredPenaltiesAndAGivenOneKeepsItsOrder() {
    JsonNode path = fit("--format json").json().get("path");
    assertThat(path).hasSize(100);
    assertThat(path.at("/0/lambda1").asDouble()).isCloseTo(6, within(1e-12));
    assertThat(path.at("/0/coefficients")).isEmpty();
    assertThat(path.at("/99/lambda1").asDouble()).isCloseTo(0.06, within(1e-12));
    assertThat(path.get(0).fieldNames())
        .toIterable()
        .containsExactly(
            "lambda1", "lambda2", "intercept", "coefficients", "objective", "gap", "status");
    assertThat(fit("--lambda1 1,3,1 --format json").json().findValuesAsText("lambda1"))
        .containsExactly("1.0", "3.0", "1.0");
  }

  @Test
  void printsATableInAnyLocale() {
    Locale locale = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertThat(fit("--lambda1 3,1").out().replaceAll(" +", " "))
          .contains("lambda1 nonzero objective gap status\n 3 1 15.5")
          .containsPattern("\na 1.50* 2.50*\nb 0 0.250*\n$");
    } finally {
      Locale.setDefault(locale);
    }
  }

  @Test
  void namesStayTextInCsv() throws IOException {
    Files.writeString(folder.resolve("data.csv"), DATA.replace(",a,", ",\"=SUM(1,2)\","));
    assertThat(fit("--lambda1 7,3 --format csv").out().lines())
        .satisfiesExactly(
            header -> assertThat(header).endsWith("gap,status,column,coefficient"),
            empty -> assertThat(empty).startsWith("7.0,0.0,5.0,").endsWith("optimal,,"),
            row -> assertThat(row).endsWith("optimal,\"'=SUM(1,2)\",1.5"));
  }

  @Test
  void crossValidationChoosesAPenalty() {
    JsonNode fit = fit("--cv loo --lambda1 9,0 --format json").json();
    assertThat(fit.at("/path/0/cv_mse").asDouble()).isCloseTo(160.0 / 9, within(1e-10));
    assertThat(fit.at("/path/1/cv_mse").asDouble(1)).isCloseTo(0, within(1e-10));
    assertThat(fit.get("chosen").asInt()).isEqualTo(1);
    assertThat(fit("--cv 4").out()).containsOnlyOnce("<- chosen");
  }

  @Test
  void theTableEndsWithASummaryOfTheChoice() {
    assertThat(fit("--cv loo --lambda1 9,0").out())
        .containsPattern(
            "\nChosen: +lambda1 = 0,.*\nError: .*\nKept: +2 of 2 columns: 'a', 'b'\n$");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--lambda1 9,1; at its smallest lambda1",
        "--lambda1-fraction 0.5; try a smaller --lambda1-fraction",
        "--lambda1 100,200; at its largest lambda1",
        "--lambda1 0 --lambda2 1,2; at its smallest lambda2"
      })
  void aChoiceAtTheEndOfAGivenGridIsPointedOut(String flags, String note) {
    assertThat(fit("--cv loo " + flags).err()).contains(note).hasLineCount(1);
  }

  @Test
  void theDefaultGridGrowsWhileTheErrorFalls() {
    JsonNode fit = fit("--cv loo --format json").json();
    assertThat(fit.get("path").size()).isGreaterThan(100);
    assertThat(fit.get("path").get(fit.get("chosen").asInt()).get("cv_mse").asDouble(1))
        .isLessThan(1e-12);
  }

  @Test
  void severalRidgeWeightsGiveAPathEach() {
    JsonNode fit =
        fit("--cv loo --lambda1 0 --lambda2 1,0,3 --format json --plot ridge.svg").json();
    assertThat(fit.findValuesAsText("lambda2")).containsExactly("1.0", "0.0", "3.0");
    assertThat(fit.at("/path/2/coefficients/a").asDouble()).isCloseTo(6.0 / 4 / 2, within(1e-12));
    assertThat(fit.get("chosen").asInt()).isEqualTo(1);
    assertThat(folder.resolve("ridge.svg"))
        .content()
        .contains("Cross-validated mean squared error");
  }

  @Test
  void rowsThatShareAFoldAreHeldOutTogether() {
    // The halves have means 8 and 2, and each row is 1 from its own.
    JsonNode fit = fit("--folds a --lambda1 99 --format json").json();
    assertThat(fit.at("/path/0/cv_mse").asDouble()).isCloseTo(6 * 6 + 1, within(1e-12));
  }

  @Test
  void separableClassesAreSolvedUntilThereIsNoMinimum() throws IOException {
    Files.writeString(folder.resolve("data.csv"), "y,a\nno,1\nno,2\nyes,4\nyes,6\n");
    Invocation call = fit("--loss logistic --lambda1 0,0.01");
    assertThat(call.status()).isEqualTo(1);
    assertThat(call.out()).containsOnlyOnce("optimal").contains("1 is 'yes' and 0 is 'no'");
    assertThat(call.err()).contains("after 1 of 2 penalties", "no minimum exists");
    assertThat(fit("--loss logistic --lambda1 0").status()).isEqualTo(2);
    assertThat(
            fit("--loss logistic --cv 2 --format json")
                .json()
                .at("/path/99/cv_misclassification")
                .isNumber())
        .isTrue();
  }

  @Test
  void drawsThePath() {
    assertThat(fit("--plot path.svg").status()).isZero();
    assertThat(folder.resolve("path.svg")).content().contains("<svg");
  }

  @Test
  void aSeedGivesTheFirstReleasesFoldsAndStandardError(@TempDir Path place) throws IOException {
    Path file =
        Files.writeString(
            place.resolve("line.csv"), "y,a\n1,1\n4,2\n2,3\n8,4\n5,5\n9,6\n7,7\n15,8\n");
    JsonNode fit =
        Invocation.of("fit", file, "--response y --cv 3 --seed 4 --lambda1 1 --format json").json();
    assertThat(fit.at("/path/0/cv_mse").asDouble()).isCloseTo(10.92809934338981, within(1e-10));
    assertThat(fit.at("/path/0/cv_standard_error").asDouble())
        .isCloseTo(2.696257560747542, within(1e-10));
    assertThat(Invocation.of("fit", file, "--response y --cv 3 --lambda1 1 --lambda2 0,99").out())
        .contains("Chosen:  lambda1 = 1 and lambda2 = 0,");
  }

  @Test
  void groupsAreDealtByClassAndARefusalNamesTheLabel(@TempDir Path place) throws IOException {
    String well = "y,a,g\nwell,1,p\nwell,2,q\nwell,3,r\nwell,4,s\n";
    Path file = Files.writeString(place.resolve("groups.csv"), well + "ill,2,t\nill,3,u\n");
    String flags = "--response y --loss logistic --folds g --cv 2 --lambda1 9 --format json";
    for (int seed = 0; seed < 10; seed++) {
      // Each half has one ill row in three, which is then also what the other half predicts.
      assertThat(
              Invocation.of("fit", file, flags, "--seed", seed)
                  .json()
                  .at("/path/0/cv_deviance")
                  .asDouble())
          .isCloseTo(2 * Math.log(27 / 4.0) / 3, within(1e-9));
    }
    Files.writeString(file, well + "ill,2,t\nill,3,t\n");
    assertThat(Invocation.of("fit", file, flags).err()).contains("one fold has all of class 'ill'");
  }

  @Test
  void anUnsolvedPenaltyIsAFailureWithItsCause() {
    var stalled = new Fit.Point(2, 0, 0, Map.of(), 1, 1, Status.ITERATION_LIMIT, List.of(), null);
    var inFold =
        new Fit.Point(3, 0, 0, Map.of(), 1, 0, Status.OPTIMAL, List.of(), new Score(1, 1, 0, 1));
    var coding = new Coding("y", null, List.of(), List.of(), null, List.of(), null, "");
    assertThat(
            new Fit(
                    List.of(),
                    coding,
                    List.of(stalled),
                    Fit.Choice.NONE,
                    new NamedCopies(List.of()))
                .failure())
        .get()
        .asString()
        .contains("2.0 (iteration-limit)");
    assertThat(
            new Fit(List.of(), coding, List.of(inFold), Fit.Choice.NONE, new NamedCopies(List.of()))
                .failure())
        .get()
        .asString()
        .contains("3.0 (in a cross-validation fold)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--lambda1 1,-2; --lambda1 must be a finite number and not negative",
        "--lambda1 NaN; --lambda1 must be",
        "--lambda1 ,; --lambda1",
        "--lambda1 one; 'one'",
        "--lambda2 -1; --lambda2 must be",
        "--tolerance 0; --tolerance must be",
        "--solver newton; quadratic",
        "--penalty ridge; 'ridge' is not one of elastic-net, group-linf, oscar, fused",
        "--penalty group-linf; needs --groups",
        "--groups groups.csv; --groups needs --penalty group-linf",
        "--penalty oscar; need --coupling",
        "--penalty fused --coupling 1 --solver coordinate; converge",
        "--penalty fused --coupling 1 --weights weights.csv; --weights needs",
        "--lambda2 1 --structure indefinite.csv; semidefinite",
        "--lambda2 1 --structure lopsided.csv; not symmetric",
        "--weights absent.csv; absent.csv: no such file",
        "--lambda1 1 --lambda1-count 5; give either",
        "--lambda1-count 0; --lambda1-count must be",
        "--lambda1-fraction 1; --lambda1-fraction must be",
        "--choose 1se; needs --cv",
        "--cv 2 --choose best; least or 1se",
        "--folds y; cannot also give the folds",
        "--folds a --cv 3; it has 2",
        "--observation-weights b; line 3, column 'b': a weight must be",
        "--loss logistic; two classes",
        "--loss logistic --no-intercept; always has an intercept",
        "--non-negative --solver lars; does not take --non-negative",
        "--non-negative --penalty oscar --coupling 1; --non-negative needs",
        "--missing categories; is not one of refuse",
        "--cv 1; --cv takes",
        "--cv 5; 5 for 4 rows",
        "--plot path.bmp; .png, .svg or .pdf",
        "--plot absent/path.png; there is no folder",
        "--encoding klingon; not an encoding"
      })
  void badInputGetsOneLine(String flags, String cause) {
    fit(flags).assertRefused(cause);
  }
}
