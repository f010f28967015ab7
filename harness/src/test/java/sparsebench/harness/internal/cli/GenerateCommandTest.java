package sparsebench.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GenerateCommandTest {
  private static final String GENERATE = "generate --n 20 --p 3 --s 2 --rho 0.5";

  @TempDir Path folder;

  @Test
  void leastSquaresRecoversNoiselessCoefficientsFromBothSets() throws IOException {
    Path data = folder.resolve("data.csv");
    Path test = folder.resolve("test.npy");
    Path beta = folder.resolve("beta.csv");
    Invocation.of(GENERATE, "--r2 1 --out", data, "--test-out", test, "--beta-out", beta);
    assertThat(Files.readAllLines(data)).hasSize(21).startsWith("y,x1,x2,x3");
    assertThat(beta).hasContent("column,coefficient\nx1,2.0\nx2,-2.0\nx3,0.0");
    for (Path file : new Path[] {data, test}) {
      JsonNode fit = Invocation.of("fit", file, "--response y --lambda1 0 --format json").json();
      assertThat(fit.at("/path/0/coefficients/x2").asDouble()).isCloseTo(-2, within(1e-10));
    }
  }

  @Test
  void leastSquaresRecoversNoiselessCoefficientsFromSparseSets() {
    Path data = folder.resolve("data.svm.xz");
    Path test = folder.resolve("test.svm");
    String flags = "generate --n 400 --p 30 --s 2 --density 0.03 --counts words --r2 1 --out";
    assertThat(Invocation.of(flags, data, "--test-out", test, "--test-n 300").status()).isZero();
    for (Path file : new Path[] {data, test}) {
      JsonNode fit = Invocation.of("fit", file, "--lambda1 0 --format json").json();
      assertThat(fit.at("/path/0/coefficients/x2").asDouble()).isCloseTo(-2, within(1e-9));
    }
  }

  @Test
  void withoutNoiseTheLabelsOfBothSetsAreTheSignsOfTheSignal() throws IOException {
    Path data = folder.resolve("data.csv");
    Path test = folder.resolve("test.csv");
    Invocation.of(GENERATE, "--loss logistic --r2 1 --out", data, "--test-out", test);
    for (Path file : new Path[] {data, test}) {
      assertThat(Files.readAllLines(file).stream().skip(1))
          .hasSize(20)
          .map(line -> Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray())
          .allMatch(row -> row[0] == (row[1] > row[2] ? 1 : 0));
    }
  }

  @Test
  void refusesBeforeWritingAnything() {
    Path out = folder.resolve("data.csv");
    Invocation.of(GENERATE, "--r2 2 --out", out).assertRefused("r2 must be");
    Invocation.of(GENERATE, "--out", out, "--test-out", out).assertRefused("different files");
    Invocation.of(GENERATE, "--out", out, "--beta-out b.xls").assertRefused(".csv, .tsv or .npy");
    Invocation.of("generate --n 9000000 --p 9000000 --s 1 --rho 0 --out", out)
        .assertRefused("-Xmx");
    Invocation.of("generate --n 9 --p 9 --s 1 --out", out).assertRefused("--rho R");
    Invocation.of(GENERATE, "--density 0.1 --out", out).assertRefused("rho must be 0");
    Invocation.of(GENERATE, "--counts words --out", out).assertRefused("--density D");
    Invocation.of("generate --n 9 --p 9 --s 1 --density 2 --out", out).assertRefused("at most 1");
    assertThat(folder).isEmptyDirectory();
  }
}
