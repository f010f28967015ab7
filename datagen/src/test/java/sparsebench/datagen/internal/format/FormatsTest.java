package sparsebench.datagen.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nd4j.linalg.factory.Nd4j;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.DataSet;

class FormatsTest extends FileTestBase {
  private static final ReadOptions UNNAMED = ReadOptions.of(null);

  /** Doubles of every magnitude, in more rows than one block and more bytes than one buffer. */
  private static DataSet anyDoubles() {
    var random = new SplittableRandom(1);
    double[][] columns = new double[201][];
    Arrays.setAll(
        columns,
        j ->
            random
                .longs()
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .limit(45)
                .toArray());
    return DataSet.of(Arrays.copyOf(columns, 200), columns[200]);
  }

  private static byte[] npy(String type, String order, String shape, String hex) {
    String header =
        "{'descr': '" + type + "', 'fortran_order': " + order + ", 'shape': " + shape + ", }\n";
    String cells = new String(HexFormat.of().parseHex(hex), ISO_8859_1);
    return (Npy.MAGIC + "\1\0" + (char) header.length() + "\0" + header + cells)
        .getBytes(ISO_8859_1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "d.csv",
        "d.TSV",
        "d.csv.gz",
        "d.npy",
        "d.npy.gz",
        "d.csv.xz",
        "d.npy.bz2",
        "d.svm"
      })
  void whatIsWrittenIsReadBackExactly(String name) {
    DataSet written = anyDoubles();
    write(written, folder.resolve(name));
    DataSet read = DataFiles.read(folder.resolve(name), Y, notes::add);
    assertThat(read.names()).isEqualTo(written.names());
    assertThat(read.response()).isEqualTo(written.response());
    assertThat(Arrays.deepEquals(read.columns(), written.columns())).isTrue();
    assertThat(folder.toFile().list()).containsExactly(name);
  }

  @Test
  void anotherReaderTakesOurNpy() {
    Path file = folder.resolve("d.npy");
    write(DataSet.of(new double[][] {{1, 2, 3}}, new double[] {4, 5, 6}), file);
    assertThat(Nd4j.createFromNpyFile(file.toFile()).toDoubleMatrix())
        .isDeepEqualTo(new double[][] {{4, 1}, {5, 2}, {6, 3}});
  }

  @ParameterizedTest
  @CsvSource({
    ">f8, bff80000000000004000000000000000, -1.5, 2",
    "<f4, 0000c0bf00000040, -1.5, 2",
    "<i8, ffffffffffffffff0200000000000000, -1, 2",
    "<u8, 00000000000000800200000000000000, 9223372036854775808, 2",
    ">i4, ffffffff00000002, -1, 2",
    "<u4, ffffffff02000000, 4294967295, 2",
    "<i2, ffff0200, -1, 2",
    "<u2, ffff0200, 65535, 2",
    "|i1, ff02, -1, 2",
    "|u1, ff02, 255, 2",
    "|b1, 0100, 1, 0"
  })
  void readsEachNpyType(String type, String hex, double y, double x) {
    DataSet data = read(npy(type, "False", "(1, 2)", hex), UNNAMED);
    assertThat(data.response()).containsExactly(y);
    assertThat(data.columns()[0]).containsExactly(x);
  }

  @Test
  void readsFortranOrderAndAnotherResponse() {
    DataSet data = read(npy("|i1", "True", "(2, 3)", "010203040506"), ReadOptions.of("x2"));
    assertThat(data.response()).containsExactly(5, 6);
    assertThat(data.columns()).isDeepEqualTo(new double[][] {{1, 2}, {3, 4}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "|i1; False; (2,); 0102; two-dimensional",
        "|O; False; (1, 2); 0102; two-dimensional",
        "|i1; False; (2, 2); 010203; cut short",
        "<f4; True; (1, 2); 000000400000c07f; row 1, column 'x1': the value is missing",
        "<f4; False; (1, 2); 00000040000080ff; is not a finite number",
        "<f8; False; (9000000, 9000000); 00; SPARSEBENCH_JAVA_OPTS=-Xmx"
      })
  void refusesABadNpy(String type, String order, String shape, String hex, String cause) {
    assertThatThrownBy(() -> read(npy(type, order, shape, hex), UNNAMED))
        .isInstanceOf(DataException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void readsLibsvm() {
    DataSet data =
        read("# made by hand\n-1\n+1 3:0.5\t1:2 # note\r\n\n2.5 qid:4 2:-1e1\n", UNNAMED);
    assertThat(data.response()).containsExactly(-1, 1, 2.5);
    assertThat(data.columns()).isDeepEqualTo(new double[][] {{0, 2, 0}, {0, 0, -10}, {0, 0.5, 0}});
    assertThat(notes).singleElement().asString().contains("qid");
    assertThat(read("1 0:2 1:3\n", Y).names()).containsExactly("x0", "x1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1 1:2 1:3; line 2: index 1 occurs twice",
        "1 2; line 2: '2' is not of the form index:value",
        "1 -1:2; '-1:2' is not",
        "1:2; line 2: the row has no label",
        "1 2:x; line 2, column 'x2': 'x' is not a finite number",
        "1,3 1:2; line 2: '1,3' is several labels",
        "1 4294967297:1; line 2: the index '4294967297' is too large",
        "1 2000000000:1; line 2: the index 2000000000 is large",
        "1 2000000000:1; -Xmx"
      })
  void refusesBadLibsvm(String line, String cause) {
    assertThatThrownBy(() -> read("1 1:1\n" + line, UNNAMED)).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"d.csv.gz", "d.csv.bz2", "d.csv.xz"})
  void refusesADamagedOrAbsentFile(String name) throws IOException {
    Path file = folder.resolve(name);
    write(anyDoubles(), file);
    byte[] whole = Files.readAllBytes(file);
    assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 100), Y))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> DataFiles.read(folder.resolve("absent"), Y, notes::add))
        .hasMessageEndingWith("absent: no such file or folder");
    assertThatThrownBy(() -> DataFiles.read(folder, Y, notes::add))
        .hasMessageContaining("a folder");
  }
}
