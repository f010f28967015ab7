package sparsebench.datagen.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.format.ReadOptions.Remedy;

/** Reads what R, SciPy, scikit-learn, NumPy and pandas wrote from the values below. */
class SparseFormatsTest extends FileTestBase {
  private static final Path FILES = Path.of("src/test/resources/sparse");
  private static final double[] RESPONSE = {1.5, -2, 0, 4, 2.25};

  private static final Map<String, double[][]> COLUMNS =
      Map.of(
          "real", columns("0 -2 0 3 0", ".5 0 0 1e-5 0", "0 0 0 0 0", "0 0 0 0 7"),
          "counts", columns("0 2 0 3 0", "1 0 0 4 0", "0 0 0 0 0", "0 0 0 0 7"),
          "pattern", columns("0 1 0 1 0", "1 0 0 1 0", "0 0 0 0 0", "0 0 0 0 1"),
          "symmetric", columns("1 0 2 0 0", "0 0 0 -3 0", "2 0 4 0 0", "0 -3 0 0 .5", "0 0 0 .5 0"),
          "skew", columns("0 0 2 0 0", "0 0 0 -3 0", "-2 0 0 0 0", "0 3 0 0 .5", "0 0 0 -.5 0"));

  private static double[][] columns(String... texts) {
    return Stream.of(texts)
        .map(text -> Stream.of(text.split(" ")).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }

  private DataSet readWith(Path x, @Nullable Path y, Remedy missing) {
    var options = new ReadOptions(null, y, List.of(), missing, Remedy.REFUSE, null, null);
    return DataFiles.read(x, options, notes::add);
  }

  private DataSet readMatrix(Path x) {
    return readWith(x, FILES.resolve("y.npy"), Remedy.REFUSE);
  }

  private DataSet readResponse(Path y) {
    return readWith(FILES.resolve("csc.npz"), y, Remedy.REFUSE);
  }

  @ParameterizedTest
  @CsvSource({
    "r-real.mtx, real",
    "r-real.mtx.xz, real",
    "r-pattern.mtx, pattern",
    "r-symmetric.mtx, symmetric",
    "scipy-real.mtx, real",
    "scipy-array.mtx, real",
    "scipy-counts.mtx, counts",
    "scipy-symmetric.mtx, symmetric",
    "scipy-symmetric-array.mtx, symmetric",
    "scipy-skew-array.mtx, skew",
    "csc.npz, real",
    "csr-plain.npz, real",
    "coo-repeats.npz, real",
    "csr-int64-float32.npz, counts",
    "csc-uint8.npz, counts",
    "csr-bool.npz, pattern",
    "x.npy, real"
  })
  void readsAMatrix(String file, String values) {
    DataSet data = readMatrix(FILES.resolve(file));
    assertThat(data.columns()).isDeepEqualTo(COLUMNS.get(values));
    assertThat(data.response()).isEqualTo(RESPONSE);
    assertThat(data.names()).startsWith("x1", "x2");
    assertThat(notes).hasSize(file.contains("repeats") ? 1 : 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sklearn.svm", "sklearn-from-0.svm.bz2"})
  void readsLibsvm(String file) {
    DataSet data = readWith(FILES.resolve(file), null, Remedy.REFUSE);
    assertThat(data.columns()).isDeepEqualTo(COLUMNS.get("real"));
    assertThat(data.response()).isEqualTo(RESPONSE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x.gz", "x.bz2", "x.xz"})
  void readsACompressedArchive(String name) throws IOException {
    try (var out = Compression.ofName(name).compress(Files.newOutputStream(folder.resolve(name)))) {
      Files.copy(FILES.resolve("csr-plain.npz"), out);
    }
    assertThat(readMatrix(folder.resolve(name)).columns()).isDeepEqualTo(COLUMNS.get("real"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scipy-y.mtx",
        "numpy-y.txt",
        "r-y.csv",
        "r-y.txt",
        "pandas-y.csv",
        "pandas-y-no-index.csv"
      })
  void readsAResponse(String file) {
    assertThat(readResponse(FILES.resolve(file)).response()).isEqualTo(RESPONSE);
  }

  @Test
  void pointsOutAResponseOfRowNames() {
    readResponse(save("1\n2\n3\n4\n5\n"));
    assertThat(notes).singleElement().asString().contains("counts the rows");
  }

  @Test
  void dropsTheRowsThatEitherFileLacks() {
    Path y = save("id,y\na,1\nb,2\nc,NA\nd,4\ne,5\n");
    DataSet data = readWith(FILES.resolve("r-missing.mtx"), y, Remedy.DROP_ROWS);
    assertThat(data.response()).containsExactly(1, 4, 5);
    assertThat(data.columns()[0]).containsExactly(0, 3, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1|2|3; this response has 3 values, but",
        "1|2|3|4; save its transpose",
        "1|2|NA|4|5; value 3 is missing",
        "1,5|2,5|3,5|4,5|5,5; --decimal comma",
        "y|1,5|2,5|3,5|4,5|5,5; line 2: this row has more cells",
        "a,b|1,2; name the response with --response"
      })
  void refusesABadResponse(String lines, String cause) {
    assertThatThrownBy(() -> readResponse(save(lines.replace('|', '\n'))))
        .isInstanceOf(DataException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "dia.npz, X.tocsr()",
    "complex.npz, <c16",
    "savez.npz, numpy.savez",
    "too-wide.npz, '4294967297 columns, with 1 entries, is too large'",
    "r-missing.mtx, row 2",
    "sklearn.svm, --response-file goes with"
  })
  void refusesAFileThatItCannotUse(String file, String cause) {
    assertThatThrownBy(() -> readMatrix(FILES.resolve(file)))
        .isInstanceOf(DataException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "complex general|5 2 0; real, integer or pattern",
        "real symmetric|5 2 0; must be square",
        "real general|5 2; line 2: this line must give",
        "real general|5 2 1|6 1 1; line 3: the row index '6' is too large",
        "real general|5 2 1|1 0 1; line 3: the column index '0' is wrong",
        "real general|5 2 1|1 1; line 3: the entry has no value",
        "real general|5 2 1|1 1 1,5; line 3: '1,5' is not a number",
        "pattern general|5 2 1|1 1 1; line 3: '1' is more than",
        "real general|5 2 2|1 1 1; cut short",
        "real general|5 2 1|1 1 1|2 2 2; line 4: there are more entries",
        "real general|5 9999999999 0; is too large"
      })
  void refusesBadMatrixMarket(String lines, String cause) {
    Path file = save("%%MatrixMarket matrix coordinate " + lines.replace('|', '\n'));
    assertThatThrownBy(() -> readMatrix(file))
        .isInstanceOf(DataException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void refusesAChangedByteOrNoResponse() throws IOException {
    String bytes = Files.readString(FILES.resolve("csr-plain.npz"), ISO_8859_1);
    // The last two bytes of the value 7.
    Path changed = save(bytes.replace("\034@", "\035@").getBytes(ISO_8859_1));
    assertThatThrownBy(() -> readMatrix(changed)).hasMessageContaining("damaged");
    assertThatThrownBy(() -> readWith(FILES.resolve("csc.npz"), null, Remedy.REFUSE))
        .hasMessageContaining("--response-file FILE");
  }

  @ParameterizedTest
  @CsvSource({
    "coo-coords.npz, 5, 7, -1",
    "coo-coords-fortran.npz, 5, 7, -1",
    "coo-bool-repeats.npz, 1, 1, 1"
  })
  void readsCoordinatesAsSciPyDoes(String name, double first, double second, double third) {
    DataSet data =
        DataFiles.read(
            Path.of("src/test/resources/sparse", name),
            ReadOptions.of(null).withResponseFile(save("4\n9\n2\n")),
            notes::add);
    assertThat(data.columns()).isEqualTo(new double[][] {{0, 0, second}, {first, third, 0}});
  }
}
