package sparsebench.reports.internal.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.reports.internal.results.TableRow.PathErrors;

class ResultCsvTest {
  private static final String SUPPORT =
      """
      experiment,replicate,n,p,solver,label,lambda1_fraction,test_mse,support_error,added_later
      e,1,50,100,'=mine,low,1.0,9.5,0.3,x
      e,1,50,100,'=mine,low,0.1,,0.25,x
      e,2,50,100,'=mine,low,1.0,8.5,0.2,x
      """;

  @TempDir Path folder;

  private List<PathErrors> read(String text) throws IOException {
    List<PathErrors> rows = new ArrayList<>();
    Path file = Files.writeString(folder.resolve("support.csv"), text);
    ResultCsv.read(file, PathErrors.class, (experiment, row) -> rows.add(row));
    return rows;
  }

  @Test
  void linesThatDifferOnlyInArraysAreOneRow() throws IOException {
    List<PathErrors> rows = read(SUPPORT);

    assertThat(rows).extracting(PathErrors::replicate).containsExactly(1, 2);
    assertThat(rows.get(0).solver()).isEqualTo("=mine");
    assertThat(rows.get(0).supportError()).containsExactly(0.3, 0.25);
    assertThat(rows.get(0).testMse()[1]).isNaN();
  }

  @Test
  void textInACodePageIsRefusedButAStoredReplacementMarkIsNot() throws IOException {
    assertThat(read(SUPPORT.replace("low", "l\uFFFDw")).get(0).label()).isEqualTo("l\uFFFDw");
    Path file = folder.resolve("support.csv");
    Files.writeString(file, SUPPORT.replace("e,2", "é,2"), StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> ResultCsv.read(file, PathErrors.class, (experiment, row) -> {}))
        .hasMessageEndingWith("line 4 is not UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "support_error | support_rate | line 2 has no support_error",
        "experiment | study | line 1 has no experiment",
        "0.25 | a quarter | line 3 has 'a quarter' for support_error",
        "e,2,50 | e,2,50.5 | line 4 has '50.5' for n",
        "e,2,50 | e,,50 | line 4 has '' for replicate",
        ",0.2,x | \"\" | Record 4 has 8 fields"
      })
  void damageIsNamedWithItsLine(String whole, String damaged, String message) {
    assertThatThrownBy(() -> read(SUPPORT.replace(whole, damaged)))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("support.csv is damaged: ")
        .hasMessageContaining(message);
  }
}
