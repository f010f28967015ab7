package sparsebench.datagen.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsebench.datagen.internal.DataSet;

class PenaltyFilesTest extends FileTestBase {
  private static final DataSet DATA =
      new DataSet(List.of("a", "b", "c"), new double[3][1], "y", new double[1], List.of("id"));
  private static final double[][] MATRIX = {{2, -0.5, 0}, {-0.5, 3, 1}, {0, 1, 4}};

  /** A slash stands for a line end. */
  private Path table(String content) {
    return save(content.replace('/', '\n'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "column,group/a,1/b,2/c,1",
        "Groups/Group;Column/left;C/right;b/left;a/none of them;id",
        ",column,group/0,a,1.0/1,b,2/2,c,１",
        "\"column\" \"group\"/\"1\" \"a\" 7/\"2\" \"b\" 3/\"3\" \"c\" 7"
      })
  void readsGroupsByName(String content) {
    assertThat(ColumnFiles.groups(table(content), DATA, Y, notes::add)).containsExactly(0, 1, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "column,group/a,1/b,2; there is none for 'c'",
        "column,group/a,1/a,2; line 3: 'a' is listed for the second time",
        "column,group/a,1/d,2; line 3: in the data there is no column 'd'",
        "column,group/a,1/b,/c,1; line 3: the group of 'b' is missing",
        "a,1/b,2/c,1; the header must be 'column,group'"
      })
  void refusesGroupsThatAreNoPartition(String content, String cause) {
    assertThatThrownBy(() -> ColumnFiles.groups(table(content), DATA, Y, notes::add))
        .hasMessageContaining(cause);
  }

  @Test
  void readsWeights() {
    assertThat(ColumnFiles.weights(table("column;weight/a;1,125/c;0,5"), DATA, Y, notes::add))
        .containsExactly(1.125, 1, 0.5);
    assertThat(notes).singleElement().asString().contains("weight 1", "'b'");
    assertThatThrownBy(() -> ColumnFiles.weights(table("column,weight/a,-1"), DATA, Y, notes::add))
        .hasMessageContaining("line 2: a weight must be");
    assertThatThrownBy(() -> ColumnFiles.weights(table("column,weight/a,1,5"), DATA, Y, notes::add))
        .hasMessageContaining("line 2: this row has more cells");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2,-0.5,0/-0.5,3,1/0,1,4",
        "2 -0.5 0/-0.5 3 1/0 1 4/",
        "2;-0,5;0;/-0,5;3;1;/0;1;4;",
        "c,a,b/4,0,1/0,2,-0.5/1,-0.5,3",
        "Prior//,a,b,c/a,2,-0.5,0/b,-0.5,3,1/c,0,1,4",
        "a,id,b,c/2,0,-0.5,0/0,9,0,0/-0.5,0,3,1/0,0,1,4",
        "\"\",V1,V2,V3/1,2,-0.5,0/2,-0.5,3,1/3,0,1,4",
        ",0,1,2/0,2,-0.5,0/1,-0.5,3,1/2,0,1,4",
        "0,1,2/2,-0.5,0/-0.5,3,1/0,1,4",
        "a,2,-0.5,0/b,-0.5,3,1/c,0,1,4"
      })
  void readsAStructureInTheDatasOrder(String content) {
    assertThat(StructureFile.read(table(content), DATA, Y, notes::add)).isDeepEqualTo(MATRIX);
  }

  @Test
  void readsAStructureFromNpy() {
    Path file = folder.resolve("s.npy");
    write(DataSet.of(new double[][] {MATRIX[1], MATRIX[2]}, MATRIX[0]), file);
    assertThat(StructureFile.read(file, DATA, Y, notes::add)).isDeepEqualTo(MATRIX);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1,0/0,1; is 2 by 2, but must be 3 by 3",
        "1,0,0/0,1,0; is 2 by 3",
        "1,0,0/0,NA,0/0,0,1; line 2, column 2 is not a finite number",
        "a,b,d/1,0,0/0,1,0/0,0,1; no column 'c'",
        ",a,b,c/b,1,0,0/a,0,1,0/c,0,0,1; line 2: row 'b' is not in the order",
        "b,1,0,0/a,0,2,0/c,0,0,1; line 1: row 'b' is not in the order"
      })
  void refusesAStructureThatDoesNotFit(String content, String cause) {
    assertThatThrownBy(() -> StructureFile.read(table(content), DATA, Y, notes::add))
        .hasMessageContaining(cause);
  }
}
