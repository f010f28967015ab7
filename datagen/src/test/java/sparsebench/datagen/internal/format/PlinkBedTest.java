package sparsebench.datagen.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.format.ReadOptions.Remedy;

class PlinkBedTest extends FileTestBase {
  private static final Path WRITTEN = Path.of("src/test/resources/plink");

  private static ReadOptions options(String response) {
    return new ReadOptions(response, null, List.of(), Remedy.MEAN, Remedy.REFUSE, null, null);
  }

  private DataSet read(Path file, ReadOptions options) {
    return DataFiles.read(file, options, notes::add);
  }

  private Path copy() throws IOException {
    for (String extension : List.of("bed", "bim", "fam")) {
      Files.copy(
          WRITTEN.resolve("small." + extension),
          folder.resolve("small." + extension),
          StandardCopyOption.REPLACE_EXISTING);
    }
    return folder.resolve("small.bed");
  }

  private DataSet joined(String table, String response) {
    return read(WRITTEN.resolve("small.bed"), options(response).withResponseFile(save(table)));
  }

  @Test
  void isTheTableThatPlinkExports() {
    DataSet bed = read(WRITTEN.resolve("small.bed"), options(null));
    DataSet raw = read(WRITTEN.resolve("small.raw"), options("PHENOTYPE"));
    assertThat(bed.names()).isEqualTo(raw.names()).startsWith("SEX", "snp1_A");
    assertThat(bed.columns()).isEqualTo(raw.columns());
    assertThat(bed.response()).isEqualTo(raw.response()).hasSize(10);
    assertThat(bed.columns()[0]).startsWith(1, 2, Double.NaN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"small.bed", "flipped.bed"})
  void newRowsAreCountedByTheModelsAllele(String file) {
    // PLINK 2 exported the other allele of the marker that does not vary.
    List<String> markers = List.of("snp10_G", "snp1_A", "snp6_G", "snp8_T");
    var wanted =
        new NewRows.Wanted(markers, List.of(), List.of(), "IID", "PHENOTYPE", null, List.of());
    NewRows bed = NewRows.read(WRITTEN.resolve(file), wanted, options(null), notes::add);
    NewRows raw = NewRows.read(WRITTEN.resolve("flipped.raw"), wanted, options(null), notes::add);
    markers.forEach(name -> assertThat(bed.numbers(name)).as(name).isEqualTo(raw.numbers(name)));
    assertThat(bed.ids("IID")).isEqualTo(raw.ids("IID")).startsWith("P001");
  }

  @Test
  void anAlleleThatThePanelLacksIsZeroOnlyIfItHasJustOne() {
    Function<String, NewRows> read =
        name ->
            NewRows.read(
                WRITTEN.resolve("small.bed"),
                new NewRows.Wanted(List.of(name), List.of(), List.of(), null, "y", null, List.of()),
                options(null),
                notes::add);
    assertThat(read.apply("snp8_C").numbers("snp8_C")).contains(0).doesNotContain(1, 2);
    assertThatThrownBy(() -> read.apply("snp1_T"))
        .hasMessageContainingAll("'T' of 'snp1'", "other strand");
    assertThatThrownBy(() -> read.apply("snp11_A"))
        .hasMessageContaining("the model uses 'snp11_A'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FID IID t\nF2 P003 3\nF1 P001 1\nF9 P099 9\nF1 P002 -9\n",
        "#IID\tt\nP003\t3\nP001\t1\nP002\tNA\n",
        "F2 P003 3\nF1 P001 1\n",
        "\"\",\"t\",\"iid\"\n\"1\",3,\"P003\"\n\"2\",1,\"P001\"\n"
      })
  void phenotypesAreJoinedByIdAndNotByPlace(String table) {
    DataSet data = joined(table, null);
    assertThat(data.response()).containsExactly(1, 3);
    assertThat(data.names()).doesNotContain("PHENOTYPE");
    assertThat(notes).anyMatch(note -> note.contains("that it does not list: "));
  }

  @Test
  void covariatesJoinThePredictorsAndMayReplaceTheSex() {
    DataSet data = joined("IID,sex,age\nP002,0,50\nP001,1,-9\n", "PHENOTYPE");
    assertThat(data.names()).startsWith("SEX", "age");
    assertThat(data.columns()[0]).startsWith(1, 0, Double.NaN);
    assertThat(data.columns()[1]).startsWith(Double.NaN, 50);
  }

  @Test
  void zeroIsMissingAmongCasesAndControls() {
    Path table = save("IID ill\nP001 2\nP002 0\nP003 1\n");
    assertThat(
            read(WRITTEN.resolve("small.bed"), options(null).withResponseFile(table).withLabels())
                .response())
        .containsExactly(1, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "IID t;P001 1;P001 2|line 3: 'P001' is listed for the second time",
        "IID t;Q1 1|none of its ids, such as 'Q1'",
        "id t;P001 1|must call the individuals' ids IID",
        "IID t u;P001 1 2|name the response",
        "IID t;P002 1;P001 tall|file, line 3, column 't': 'tall' is not"
      })
  void refusesATableThatCannotBeJoined(String table, String cause) {
    assertThatThrownBy(() -> joined(table.replace(';', '\n'), null)).hasMessageContaining(cause);
  }

  @Test
  void takesTheQuotesThatRWrites() throws IOException {
    Path bed = copy();
    Path bim = folder.resolve("small.bim");
    Files.writeString(bim, Files.readString(bim).replaceAll("\\S+", "\"$0\""));
    assertThat(read(bed, options(null)).names()).startsWith("SEX", "snp1_A");
  }

  @Test
  void refusesFilesThatDoNotBelongTogether() throws IOException {
    Path bed = copy();
    Files.writeString(folder.resolve("small.bim"), "1 more 0 1 A C\n", StandardOpenOption.APPEND);
    assertThatThrownBy(() -> read(bed, options(null)))
        .hasMessageContainingAll("too short", "11 markers");
    Files.writeString(folder.resolve("small.bim"), "1 . 0 1 A C\n");
    assertThatThrownBy(() -> read(bed, options(null))).hasMessageContaining("too long");
    Files.writeString(folder.resolve("small.bim"), "1 cut 0 1 A\n");
    assertThatThrownBy(() -> read(bed, options(null)))
        .hasMessageContaining("small.bim, line 1: this line has 5 fields");
    Files.writeString(folder.resolve("small.bim"), "1 m 0 1 000 A C\n");
    assertThatThrownBy(() -> read(bed, options(null))).hasMessageContaining("more than 6 fields");
    Files.delete(folder.resolve("small.fam"));
    assertThatThrownBy(() -> read(bed, options(null))).hasMessageContaining("small.fam beside it");
  }

  @Test
  void aHugePanelIsRefusedBeforeItsCallsAreRead() throws IOException {
    Path bed = copy();
    Files.writeString(folder.resolve("small.fam"), "F I 0 0 1 2.5\n".repeat(200_000));
    Files.writeString(folder.resolve("small.bim"), "1 m 0 1 A C\n".repeat(500_000));
    assertThatThrownBy(() -> read(bed, options(null)))
        .hasMessageContainingAll("200000 rows by 500006 columns", "needs about 857.0 GB");
  }

  @Test
  void zeroIsAnUnknownSexBesideOneAndTwo() {
    assertThat(joined("IID,sex\nP001,1\nP002,0\nP003,2\n", "PHENOTYPE").columns()[0])
        .startsWith(1, Double.NaN, 2);
  }

  @Test
  void aSingleColumnIsTheResponseAndSaysSo() {
    assertThat(joined("IID,age\nP001,30\nP002,40\n", null).responseName()).isEqualTo("age");
    assertThat(notes).anyMatch(note -> note.contains("the response is 'age'"));
  }

  @Test
  void markersThatShareAnIdAreToldApartByAllele() throws IOException {
    Path bed = copy();
    Path bim = folder.resolve("small.bim");
    Files.writeString(bim, Files.readString(bim).replace("snp2\t", "snp1\t"));
    var wanted =
        new NewRows.Wanted(
            List.of("snp1_A", "snp1_G"), List.of(), List.of(), null, "y", null, List.of());
    NewRows rows = NewRows.read(bed, wanted, options(null), notes::add);
    NewRows apart =
        NewRows.read(
            WRITTEN.resolve("small.raw"),
            new NewRows.Wanted(List.of("snp2_G"), List.of(), List.of(), null, "y", null, List.of()),
            options(null),
            notes::add);
    assertThat(rows.numbers("snp1_G")).isEqualTo(apart.numbers("snp2_G"));
  }
}
