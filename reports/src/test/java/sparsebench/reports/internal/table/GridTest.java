package sparsebench.reports.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import sparsebench.reports.internal.Cells;

class GridTest {
  private static Grid sample() {
    Grid grid = new Grid("name", "value");
    grid.add("[a]_b|<c>", 5.9012e-14);
    grid.add("@sum,x", Double.NaN);
    grid.add("-1.5", -1234.5);
    return grid;
  }

  @Test
  void csvKeepsEveryDigitAndRunsNoFormula() {
    assertThat(sample().csv())
        .isEqualTo("name,value\n[a]_b|<c>,5.9012E-14\n\"'@sum,x\",\n-1.5,-1234.5\n");
  }

  @Test
  void latexSetsNumbersAsMathematics() {
    assertThat(Latex.tabular(sample()))
        .startsWith("\\begin{tabular}{lr}")
        .contains(
            "{[}a{]}\\_b\\textbar{}\\textless{}c\\textgreater{} & $5.9 \\times 10^{-14}$ \\\\")
        .contains("-1.5 & $-1230$ \\\\");
  }

  @Test
  void markdownCellsHoldNoMarkup() {
    assertThat(sample().markdown()).contains("|---|---|\n| \\[a\\]\\_b\\|\\<c\\> | 5.9e-14 |\n");
  }

  @Property(seed = "1", tries = 500)
  void anyTextSurvivesACellAndOnlyNumbersStartWithASign(
      @ForAll @Chars({'\'', '=', '-', '+', '@', ' ', '\t', '1', 'x'}) @StringLength(max = 4)
          String text) {
    String cell = Cells.inert(text);
    assertThat(Cells.restore(cell)).isEqualTo(text);
    assertThat(cell.matches("[-+]1+") || !cell.matches("\\t.*|\\s*[-=+@].*")).isTrue();
  }
}
