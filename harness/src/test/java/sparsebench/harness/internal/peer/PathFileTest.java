package sparsebench.harness.internal.peer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.solvers.PathPoint;

class PathFileTest {
  private static List<PathPoint> read(Path folder, String numbers) throws IOException, PeerFailure {
    Doubles.write(
        folder.resolve(PathFile.NAME),
        Arrays.stream(numbers.split(" ")).mapToDouble(Double::parseDouble).toArray());
    return new PathFile(4, true).read(folder, new double[] {2, 1});
  }

  @Test
  void aSparsePointIsACountThenColumnsThenValues(@TempDir Path folder) throws Exception {
    assertThat(read(folder, "0 2 0 3 -1.5 7").stream().map(PathPoint::coefficients))
        .containsExactly(new double[4], new double[] {-1.5, 0, 0, 7});
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1 of 2 points",
    "0 0 0, more than 2 points",
    "0 0.5, 0.5 for the number of non-zeros",
    "0 5, 5.0 for the number of non-zeros",
    "0 2 0 1 9, ends within a point",
    "0 1 4 9, the column 4.0",
    "0 2 1 1 9 9, must ascend",
    "0 1 1 NaN, NaN or an infinity"
  })
  void aFaultIsNamed(String numbers, String reason, @TempDir Path folder) {
    assertThatExceptionOfType(PeerFailure.class)
        .isThrownBy(() -> read(folder, numbers))
        .satisfies(failure -> assertThat(failure.reason()).contains(reason));
  }
}
