package sparsebench.datagen.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static sparsebench.datagen.internal.format.ReadOptions.Remedy.DROP_COLUMNS;
import static sparsebench.datagen.internal.format.ReadOptions.Remedy.DROP_ROWS;
import static sparsebench.datagen.internal.format.ReadOptions.Remedy.REFUSE;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.format.ReadOptions.DecimalMark;
import sparsebench.datagen.internal.format.ReadOptions.Remedy;

class DelimitedTest extends FileTestBase {
  private static final String CLEAN = "y,âge,b\n1.125,-2,1300\n4.5,0.25,6\n";

  private static void assertClean(DataSet data) {
    assertThat(data.names()).containsExactly("âge", "b");
    assertThat(data.response()).containsExactly(1.125, 4.5);
    assertThat(data.columns()).isDeepEqualTo(new double[][] {{-2, 0.25}, {1300, 6}});
  }

  private static ReadOptions dropping(Remedy missing, Remedy text, String... exclude) {
    return new ReadOptions("y", null, List.of(exclude), missing, text, null, null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "y,âge,b\r\n1.125,-2,1300\r\n4.5,0.25,6",
        "y,âge,b\r1.125,-2,1300\r4.5,0.25,6\r",
        "\n\ny,âge,b\n \n1.125,-2,1300\n,,\n\n4.5,0.25,6\n,,\n",
        "y\tâge\tb\n1.125\t-2\t1300\n4.5\t0.25\t6\n",
        "y|âge|b\n1.125|-2|1300\n4.5|0.25|6\n",
        "  y   âge     b\n1.125   -2  1300\n  4.5 0.25     6 \n",
        "y;âge;b\n1.125;-2;1300\n4.5;0.25;6\n",
        "y;âge;b\n1,125;-2;1300\n4,5;0,25;6\n",
        "\"y\",\"âge\",\"b\"\n\"1,125\",\"-2\",\"1300\"\n\"4,5\",\"0,25\",\"6\"\n",
        "y , \"âge\" , b\n 1.125 , \"-2\" , 1300\n4.5, .25, +6.\n",
        "Y,âge,b,\n1125e-3,−2,1.3E+3,\n4.5,0.25,６,\n",
        "y,âge,b\n1.125,-2,1300,\n4.5,0.25,6,\n",
        "âge,y,b\n-2,1.125,1300\n0.25,4.5,6\n",
        "# y,âge,b\n1.125,-2,1300\n4.5,0.25,6\n"
      })
  void readsTheCleanTableWithNoNote(String content) {
    assertClean(read(content, Y));
    assertThat(notes).isEmpty();
  }

  static Stream<Arguments> assumptions() {
    return Stream.of(
        arguments("Trial 7, spring\n\n" + CLEAN, "skipped 1 line above the header on line 3"),
        arguments("y,,\nby;me,,\n" + CLEAN, "skipped 2 lines"),
        arguments("sep=;\n" + CLEAN.replace(',', ';'), "skipped 1 line"),
        arguments("\"\",y,âge,b\n\"r1\",1.125,-2,1300\n\"r2\",4.5,0.25,6\n", "row names"),
        arguments(",Unnamed: 0,y,âge,b\n0,0,1.125,-2,1300\n1,1,4.5,0.25,6\n", "column 2"),
        arguments("\"y\" \"âge\" \"b\"\n\"1\" 1.125 -2 1300\n\"2\" 4.5 0.25 6\n", "row names"),
        arguments("y,âge,b\n1.125,-2,\"1,300\"\n4.5,0.25,6\n", "'1,300' on line 2"),
        arguments("y;âge;b\n1,125;-2;1.300\n4,5;0,25;6\n", "'1.300' on line 2"),
        arguments("y;âge;b\n1,125;-2;1\u00A0300\n4,5;0,25;6\n", "thousands"),
        arguments("y,âge,b\n1.125,-2,1 300\n4.5,0.25,6\n", "thousands"));
  }

  @ParameterizedTest
  @MethodSource("assumptions")
  void readsTheCleanTableAndSaysWhatItAssumed(String content, String note) {
    assertClean(read(content, Y));
    assertThat(String.join("\n", notes)).contains(note);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsAByteOrderMark(String encoding) {
    assertClean(read(("\uFEFF" + CLEAN).getBytes(Charset.forName(encoding)), Y));
  }

  @Test
  void readsUnmarkedEncodings() {
    assertClean(read(CLEAN.getBytes(Charset.forName("UTF-16LE")), Y));
    assertClean(read(CLEAN.getBytes(Charset.forName("windows-1252")), Y));
    assertThat(notes).singleElement().asString().contains("windows-1252", "--encoding");

    Charset cyrillic = Charset.forName("windows-1251");
    byte[] content = "y,вес\n1,2\n".getBytes(cyrillic);
    var options = new ReadOptions("y", null, List.of(), REFUSE, REFUSE, cyrillic, null);
    assertThat(read(content, options).names()).containsExactly("вес");
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments("", "the file is empty"),
        arguments(",,\n", "only empty cells"),
        arguments("y,a\n", "no rows"),
        arguments("y\n1\n", "no column to use"),
        arguments("1,2\n3,4\n", "line 1: there are numbers where a header"),
        arguments("a,b\n1,2\n", "no column 'y'; the columns are 'a', 'b'"),
        arguments("y,a,a\n1,2,3\n", "columns 2 and 3 are both called 'a'"),
        arguments("y,,a\n1,2,3\n", "column 2 has values but no name"),
        arguments("y,a\n1,2\n\n3\n", "line 4: this row has 1 cell"),
        arguments("y,a\n1.5,2,5\n2.5,3,5\n", "line 2: this row has more cells"),
        arguments("y,a\n1,\"2\n3,4\n5,6\n", "line 2: a quote is opened"),
        arguments("y,a\n1,2\n3,NaN\n", "line 3, column 'a': the value is missing"),
        arguments("y,a\n1,\n3,NA\n", "2 such cells in 1 column"),
        arguments("y,a\n1,2d\n", "line 2, column 'a': '2d' is not a finite number"),
        arguments("y,a\n1,0x10\n", "'0x10' is not"),
        arguments("y,a\n1,10²\n", "'10²' is not"),
        arguments("y,a\n1,1 2\n", "'1 2' is not"),
        arguments("y,a\n1,1e999\n", "'1e999' is not"),
        arguments("y,a\n1,-Inf\n", "'-Inf' is not"),
        arguments("y,a\n1,2024-01-02\n", "'2024-01-02' is not"),
        arguments("y;a\n1;1,234\n", "--decimal"),
        arguments("y;a\n1;1.234\n", "--decimal"),
        arguments("y\ta\n1.234\t1,234\n", "--decimal"),
        arguments("y;a\n0.5;2\n3;0,5\n", "line 3: '0,5' has another decimal mark than '0.5'"),
        arguments("PK\3\4....", "Excel workbook"),
        arguments("\1\2\0\0\0\3", "not a text file"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void refusesInOneLineThatNamesTheCause(String content, String cause) {
    assertThatThrownBy(() -> read(content.getBytes(UTF_8), Y))
        .isInstanceOf(DataException.class)
        .hasMessageStartingWith(folder.toString())
        .hasMessageContaining(cause)
        .hasMessageNotContaining("\n");
  }

  @Test
  void takesTheDecimalMarkThatIsAskedFor() {
    for (DecimalMark mark : DecimalMark.values()) {
      var options = new ReadOptions("y", null, List.of(), REFUSE, REFUSE, null, mark);
      assertThat(read("y;a\n1,234;1\n", options).response())
          .containsExactly(mark == DecimalMark.COMMA ? 1.234 : 1234);
    }
  }

  @Test
  void findsTheResponseOrTheNearestName() {
    assertThat(read("Y,y\n1,2\n", Y).response()).containsExactly(2);
    assertThatThrownBy(() -> read("Yield,yield\n1,2\n", ReadOptions.of("YIELD")))
        .hasMessageContaining("several columns");
    assertThatThrownBy(() -> read("a,height\n1,2\n", ReadOptions.of("heigth")))
        .hasMessageContaining("did you mean 'height'?");
    assertThatThrownBy(() -> read(CLEAN, ReadOptions.of(null))).hasMessageContaining("--response");
  }

  @Test
  void leavesOutWhatIsAllowedAndSaysSo() {
    String untidy = "id,y,âge,b\n\"A,\nx\",1.125,-2,1300\nB,7,NA,8\n,4.5,0.25,6\n";
    assertClean(read(untidy, dropping(DROP_ROWS, DROP_COLUMNS)));
    assertThat(notes).hasSize(2);
    assertThat(notes.get(0)).endsWith("left out 1 column with text: 'id'");
    assertThat(notes.get(1)).endsWith("left out 1 row with missing values: line 4");

    assertClean(read(untidy, dropping(DROP_ROWS, REFUSE, "ID")));
    assertThat(read(untidy, dropping(DROP_COLUMNS, REFUSE)).names()).containsExactly("b");
    assertClean(read(CLEAN.replaceFirst("\n", "\nkg,years,m\n"), dropping(REFUSE, DROP_ROWS)));
    assertThatThrownBy(() -> read("y,a\nNA,1\n2,3\n", dropping(DROP_COLUMNS, REFUSE)))
        .hasMessageEndingWith("use --missing drop-rows");
  }

  @Test
  void pointsOutRowNumbersThatHaveAName() {
    assertThat(read("X,y\n1,5\n2,3\n3,8\n4,1\n5,2\n", Y).names()).containsExactly("X");
    assertThat(notes).singleElement().asString().contains("'X' counts the rows");
  }

  @Test
  void refusesATableTooLargeForTheHeapBeforeParsingIt() {
    StringBuilder content = new StringBuilder("y");
    for (int j = 0; j < 50_000; j++) {
      content.append(",").append(j);
    }
    content.append("\n1".repeat((int) (Runtime.getRuntime().maxMemory() / 200_000)));
    assertThatThrownBy(() -> read(content.toString(), Y))
        .hasMessageContaining("50001 columns")
        .hasMessageContaining("-Xmx");
  }
}
