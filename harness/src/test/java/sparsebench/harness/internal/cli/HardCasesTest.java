package sparsebench.harness.internal.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;

/** Degenerate Lasso problems through {@code fit}, against an outside solver's objectives. */
class HardCasesTest {
  private static final Path RESOURCES = Path.of("src", "test", "resources");

  static Stream<Arguments> cases() throws IOException {
    try (var csv = CsvReader.builder().ofNamedCsvRecord(RESOURCES.resolve("hard-cases.csv"))) {
      Map<String, List<NamedCsvRecord>> files =
          csv.stream()
              .collect(groupingBy(row -> row.getField("file"), TreeMap::new, Collectors.toList()));
      return files.keySet().stream()
          .flatMap(
              file -> Solvers.all().stream().map(s -> arguments(file, s.name(), files.get(file))));
    }
  }

  @ParameterizedTest(name = "{0} by {1}")
  @MethodSource("cases")
  void reachesTheReferenceObjective(String file, String name, List<NamedCsvRecord> rows) {
    Solver solver = Solvers.named(name);
    JsonNode path =
        Invocation.of(
                "fit",
                RESOURCES.resolve("hard-cases").resolve(file),
                "--response y --format json --solver " + name,
                rows.get(0).getField("flags"),
                "--lambda1",
                rows.stream().map(row -> row.getField("lambda1")).collect(joining(",")))
            .json()
            .get("path");
    assertThat(path).hasSameSizeAs(rows);
    double largest = Double.parseDouble(rows.get(0).getField("objective"));
    for (int k = 0; k < rows.size(); k++) {
      double expected = Double.parseDouble(rows.get(k).getField("objective"));
      // A perfect fit has no relative error, so it is judged on the scale of the path.
      double scale = expected > 0 ? expected : 1e-6 * largest;
      assertThat(path.get(k).get("objective").asDouble(Double.NaN))
          .as("lambda1 = %s", rows.get(k).getField("lambda1"))
          .isCloseTo(expected, within((solver.isExact() ? 1e-9 : 1e-6) * scale));
    }
  }
}
