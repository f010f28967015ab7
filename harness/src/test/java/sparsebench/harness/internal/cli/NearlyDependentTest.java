package sparsebench.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nearly dependent columns through {@code fit}, against minima from 120-digit arithmetic. */
class NearlyDependentTest {
  private static final Path FOLDER = Path.of("src", "test", "resources", "nearly-dependent");

  private static JsonNode fit(String name, String flags) {
    Path weights = FOLDER.resolve(name + ".weights.csv");
    String all =
        "--response y --format json "
            + (Files.exists(weights) ? "--weights " + weights + " " : "")
            + flags;
    return Invocation.of("fit", FOLDER.resolve(name + ".csv"), all.strip()).json().get("path");
  }

  @ParameterizedTest
  @CsvSource({
    "quartic-year, 0, quadratic lars, 18.578866",
    "quartic-year-unpenalized, 0.5, quadratic coordinate proximal proximal-full, 13.480204",
    "near-duplicate, 1e-9, quadratic lars, 1.198784",
    "near-duplicate-stall, 0, quadratic lars, 0",
    "shares-objective, 0.5, quadratic coordinate proximal proximal-full, 4.473876"
  })
  void reachesTheMinimum(String name, String lambda1, String solvers, double minimum) {
    for (String solver : solvers.split(" ")) {
      JsonNode point = fit(name, "--lambda1 " + lambda1 + " --solver " + solver).get(0);
      assertThat(point.get("status").asText()).as(solver).isEqualTo("optimal");
      assertThat(point.get("objective").asDouble()).as(solver).isCloseTo(minimum, within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"quartic-year", "near-duplicate-stall"})
  void theObjectiveIsThatOfThePrintedCoefficients(String name) throws IOException {
    JsonNode point = fit(name, "--lambda1 0").get(0);
    List<String> lines = Files.readAllLines(FOLDER.resolve(name + ".csv"));
    double objective = 0;
    for (String line : lines.subList(1, lines.size())) {
      BigDecimal[] cells =
          Stream.of(line.split(","))
              .map(cell -> new BigDecimal(Double.parseDouble(cell)))
              .toArray(BigDecimal[]::new);
      BigDecimal residual = cells[0].subtract(new BigDecimal(point.get("intercept").asDouble()));
      for (int j = 1; j < cells.length; j++) {
        residual =
            residual.subtract(
                cells[j].multiply(new BigDecimal(point.at("/coefficients/x" + j).asDouble())));
      }
      objective += Math.pow(residual.doubleValue(), 2) / 2;
    }
    assertThat(point.get("objective").asDouble()).isCloseTo(objective, within(1e-12 * objective));
  }

  @Test
  void aColumnThatIsOnlyRoundingIsConstant() {
    assertThat(fit("rounding-constant", "--lambda1 0.1").at("/0/coefficients").fieldNames())
        .toIterable()
        .containsExactly("x1");
  }

  @Test
  void aLambdaMaxThatIsOnlyRoundingIsZero() {
    JsonNode path = fit("noise-grid", "");
    assertThat(path).hasSize(1);
    assertThat(path.at("/0/lambda1").asDouble(Double.NaN)).isZero();
  }

  @Test
  void coordinateDescentIsNotLeftToCrawlAlongAnUnpenalizedTrend() {
    JsonNode path = fit("coordinate-cubic-trend", "--solver coordinate");
    assertThat(path.findValuesAsText("status")).hasSize(100).containsOnly("optimal");
    assertThat(path.at("/0/objective").asDouble()).isCloseTo(1.5631901, within(1e-7));
    assertThat(path.at("/99/objective").asDouble()).isCloseTo(0.19631705, within(1e-8));
  }

  @Test
  void whatDoublesCannotSettleIsStalledAndItsColumnsAreNamed(@TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("copy.csv"),
            "y,dose,age,copy\n1,1.1,3,1.1\n5,2.3,1,2.3000000000001\n3,3.7,4,3.7\n2,4.9,1,4.9\n7,5.3,5,5.3\n4,6.1,9,6.1\n");
    Invocation run = Invocation.of("fit", file, "--response y --lambda1 0");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("stalled");
    assertThat(run.err()).contains("'dose', 'copy'").doesNotContain("'age'");
  }
}
