package sparsebench.datagen.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sparsebench.datagen.internal.format.ReadOptions.Remedy.CATEGORIES;
import static sparsebench.datagen.internal.format.ReadOptions.Remedy.DROP_ROWS;
import static sparsebench.datagen.internal.format.ReadOptions.Remedy.REFUSE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsebench.datagen.internal.Category;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Labels;
import sparsebench.datagen.internal.format.ReadOptions.Remedy;
import sparsebench.datagen.internal.format.ReadOptions.Roles;

/** Labels, categories, weights, folds and missing codes. */
class WordColumnsTest extends FileTestBase {
  private static final ReadOptions CODED = options(REFUSE, CATEGORIES);
  private static final ReadOptions COMPLETE = options(DROP_ROWS, REFUSE);
  private static final String MATRIX = "%%MatrixMarket matrix array real general\n3 1\n4\n5\n6\n";

  private static ReadOptions options(Remedy missing, Remedy text) {
    return new ReadOptions("y", null, List.of(), missing, text, null, null);
  }

  @ParameterizedTest
  @CsvSource({"no, yes", "-1, 1", "9, 10", "False, True", "+, -", "none, some", "0.5, 2", "1, n/k"})
  void theGreaterLabelIsOne(String zero, String one) {
    DataSet data = read("a,y\n1,%s\n2,%s\n3,%1$s\n".formatted(one, zero), Y.withLabels());
    assertThat(data.response()).containsExactly(1, 0, 1);
    assertThat(data.labels()).contains(new Labels(zero, one));
    assertThat(notes).singleElement().asString().contains("'" + one + "' is coded 1");
  }

  @Test
  void oneClassOrThreeAreRefused() {
    assertThatThrownBy(() -> read("y,a\nyes,1\nyes,2\n", Y.withLabels()))
        .hasMessageEndingWith("the response 'y' has only one: 'yes'");
    assertThatThrownBy(() -> read("y,a\nyes,1\nno,2\nYes,3\n", Y.withLabels()))
        .hasMessageEndingWith("has 3: 'Yes', 'no', 'yes'");
    assertThatThrownBy(() -> read("y,a\nyes,1\nno,2\nNA,3\n", Y.withLabels()))
        .hasMessageContaining("line 4, column 'y': the value is missing");
    assertThat(read("y,a\n1,1\n0,2\nlost,3\n", options(REFUSE, DROP_ROWS).withLabels()).response())
        .containsExactly(1, 0);
  }

  private DataSet readMatrix(String response, Roles roles) throws IOException {
    Path y = Files.writeString(folder.resolve("y"), response);
    return read(
        MATRIX, new ReadOptions(null, y, List.of(), REFUSE, REFUSE, null, null).withRoles(roles));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "spam\nham\nspam\n",
        "spam\nspam\nnot spam\n",
        "kind\nspam\nham\nspam\n",
        "\"\",\"x\"\n\"1\",b\n\"2\",a\n\"3\",b\n",
        "TRUE\nFALSE\nTRUE\n"
      })
  void aResponseFileMayHoldWords(String response) throws IOException {
    assertThat(readMatrix(response, new Roles(true, null, null)).response())
        .hasSize(3)
        .startsWith(1)
        .containsExactlyInAnyOrder(1, 1, 0);
  }

  @Test
  void aResponseFileMayHoldWeightsAndFolds() throws IOException {
    DataSet data = readMatrix("id,w,size\nu,2,7\nv,0,8\nw,1,9\n", new Roles(false, "w", "id"));
    assertThat(data.response()).containsExactly(7, 9);
    assertThat(data.columns()).isDeepEqualTo(new double[][] {{4, 6}});
    assertThat(data.weights().orElseThrow()).containsExactly(2, 1);
    assertThat(data.folds().orElseThrow()).containsExactly(0, 1);
  }

  @Test
  void aFaultInOneOfItsColumnsNamesTheResponseFile() {
    Roles roles = new Roles(false, "w", "id");
    String file = folder.resolve("y").toString();
    assertThatThrownBy(() -> readMatrix("id,w,size\nu,2,7\nv,-1,8\nw,1,9\n", roles))
        .hasMessageStartingWith(file + ", row 2, column 'w'");
    assertThatThrownBy(() -> readMatrix("id,w,size\nu,2,7\nv,1,8\n,1,9\n", roles))
        .hasMessageStartingWith(file + ", row 3, column 'id'");
    assertThatThrownBy(() -> readMatrix("w,size\n2,7\n1,8\n1,9\n", roles))
        .hasMessageStartingWith(file + ": there is no column 'id'");
    assertThatThrownBy(() -> readMatrix("id,w,size\nu,0,7\nv,0,8\nw,0,9\n", roles))
        .hasMessageStartingWith(file + ": every weight");
    assertThatThrownBy(() -> readMatrix("id,w,size\nu,1,7\nu,1,8\nu,1,9\n", roles))
        .hasMessageStartingWith(file + ": cross-validation needs");
    assertThatThrownBy(() -> readMatrix("5\n7\n6\n", new Roles(true, null, null)))
        .hasMessageStartingWith(file + ": the logistic loss needs");
  }

  @Test
  void aRowOfWeightZeroIsAsGoodAsAbsent() {
    ReadOptions weighted = CODED.withRoles(new Roles(true, "w", "f"));
    DataSet data = read("y,a,w,f\nno,1,2,01\nmaybe,oops,0,\nyes,3,0.5,1\nno,4,1,01\n", weighted);
    assertThat(data.names()).containsExactly("a");
    assertThat(data.weights().orElseThrow()).containsExactly(2, 0.5, 1);
    assertThat(data.folds().orElseThrow()).containsExactly(0, 1, 0);
    assertThatThrownBy(() -> read("y,a,w,f\n0,1,2,a\n1,3,-1,b\n", weighted))
        .hasMessageEndingWith("line 3, column 'w': a weight must be 0 or more, not -1");
  }

  @Test
  void wordsBecomeIndicatorsInTheirColumnsPlace() {
    DataSet data = read("y,dose,a,sex\n1,low,5,m\n2,None,6,f\n3,3+,7,m\n4,low,8,f\n", CODED);
    assertThat(data.names()).containsExactly("dose=3+", "dose=None", "dose=low", "a", "sex=m");
    assertThat(data.columns())
        .isDeepEqualTo(
            new double[][] {{0, 0, 1, 0}, {0, 1, 0, 0}, {1, 0, 0, 1}, {5, 6, 7, 8}, {1, 0, 1, 0}});
    assertThat(data.categories()).endsWith(new Category("sex", List.of("f", "m")));
    Path groups = save("column,group\nsex,p\ndose,q\na,p\n");
    assertThat(ColumnFiles.groups(groups, data, CODED, notes::add)).containsExactly(0, 0, 0, 1, 1);
    assertThatThrownBy(() -> read("y,s,s=m\n1,m,2\n2,f,3\n", CODED)).hasMessageContaining("'s=m'");
  }

  @Test
  void manyLevelsStaySparseAndIdentifiersAreLeftOut() {
    String rows =
        IntStream.range(0, 900)
            .mapToObj(i -> i + ",id" + i + ",p" + (100 + i / 3) + "\n")
            .collect(Collectors.joining());
    DataSet data = read("y,id,person\n" + rows, CODED);
    assertThat(data.sparse().orElseThrow().column(1)).startsWith(0, 0, 0, 1, 1, 1, 0);
    assertThat(data.leftOut()).containsExactly("id");
    assertThat(String.join("\n", notes))
        .contains("'id', taken for identifiers", "300 levels in 900 rows");
  }

  @Test
  void aStrayWordDoesNotMakeAMeasurementACategory() {
    assertThatThrownBy(() -> read("y,a\n1,2.5\n2,3.1\n3,<0.1\n4,7\n", CODED))
        .hasMessageContainingAll("line 4, column 'a': '<0.1'", "--missing-code");
    String ages =
        IntStream.range(0, 1000)
            .mapToObj(i -> i + "," + (20 + i % 60) + "\n")
            .collect(Collectors.joining());
    assertThatThrownBy(() -> read("y,age\n1,unk\n" + ages, CODED))
        .hasMessageContaining("line 2, column 'age': 'unk'");
    assertThat(read("y,n\n" + "1,0\n2,1\n3,2\n4,3+\n".repeat(9), CODED).names()).hasSize(4);
  }

  @Test
  void numberedCodesBesideWordsAreACategory() {
    String numbered =
        IntStream.range(0, 220)
            .mapToObj(i -> i + "," + (1 + i % 22) + "\n")
            .collect(Collectors.joining());
    assertThat(read("y,chr\n1,X\n2,Y\n" + numbered, CODED).names())
        .hasSize(24)
        .contains("chr=1", "chr=22", "chr=X");
    assertThat(notes).singleElement().asString().contains("only because of 'X', 'Y'");
  }

  @Test
  void levelsThatDifferOnlyInCaseArePointedOut() {
    read("y,g\n1,north\n2,North\n3,south\n", CODED);
    assertThat(notes).singleElement().asString().endsWith("'North' and 'north' are two levels");
  }

  @Test
  void trueAndFalseAreNumbers() {
    assertThat(read("y,g\nTRUE,False\nfalse,True\n", Y).columns()[0]).containsExactly(0, 1);
  }

  @Test
  void missingCodesOfOtherProgramsAndOfTheUser() {
    String table = "y,a\n1,1\n2,#NULL!\n3,.a\n4,-99.0\n5,Unknown\n6,0\n";
    assertThat(read(table, COMPLETE.withMoreMissingCodes(List.of("-99", "unknown"))).response())
        .containsExactly(1, 6);
    assertThat(
            read("1 1:4\n2 2:5\n3 1:1 2:2\n", COMPLETE.withMoreMissingCodes(List.of("0")))
                .response())
        .containsExactly(3);
  }

  @Test
  void plinksIdentifiersGoAndOnlyItsPhenotypeHasCodes() {
    String raw =
        "FID IID PAT MAT SEX PHENOTYPE rs1_A\n1 1 0 0 1 2 -9\n1 2 0 0 2 1 0\n2 3 0 0 1 -9 1\n2 4 0 0 1 0 2\n";
    ReadOptions options = COMPLETE.withResponse("PHENOTYPE");
    assertThat(read(raw, options).response()).containsExactly(2, 1, 0);
    assertThat(notes).anyMatch(note -> note.contains("0 in 'PHENOTYPE' is used as a number"));
    DataSet cases = read(raw, options.withLabels());
    assertThat(cases.names()).containsExactly("SEX", "rs1_A");
    assertThat(cases.response()).containsExactly(1, 0);
  }

  @Test
  void numPysCommentMarkIsNoColumnUnlessOneIsBelowIt() {
    assertThat(read("# y a\n2 1\n4 2\n", Y).names()).containsExactly("a");
    assertThat(read("# y a\n7 2 1\n8 4 2\n", Y).names()).containsExactly("#", "a");
  }
}
