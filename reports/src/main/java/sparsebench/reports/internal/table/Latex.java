package sparsebench.reports.internal.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a table as a {@code tabular} that needs no package. */
public final class Latex {
  /** Columns with longer cells than this are set as paragraphs. */
  private static final int LONGEST_LINE = 40;

  private static final Pattern RAISED = Pattern.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+");
  private static final Pattern LOWERED = Pattern.compile("[₀-₉ₘₐₓ]+");

  private Latex() {}

  public static String tabular(Grid grid) {
    int columns = grid.header().size();
    long wrapped = IntStream.range(0, columns).filter(column -> isProse(grid, column)).count();
    double share = (columns == wrapped ? 0.85 : 0.65) / Math.max(1, wrapped);
    String paragraph = String.format(Locale.ROOT, "p{%.2f\\linewidth}", share);
    StringBuilder text = new StringBuilder("\\begin{tabular}{");
    for (int column = 0; column < columns; column++) {
      text.append(grid.isNumeric(column) ? "r" : isProse(grid, column) ? paragraph : "l");
    }
    text.append("}\n\\hline\n").append(row(grid.header())).append("\\hline\n");
    grid.rows().forEach(cells -> text.append(row(cells)));
    return text.append("\\hline\n\\end{tabular}\n").toString();
  }

  private static boolean isProse(Grid grid, int column) {
    return grid.rows().stream().anyMatch(row -> Grid.show(row.get(column)).length() > LONGEST_LINE);
  }

  private static String row(List<?> cells) {
    return cells.stream().map(Latex::cell).collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  private static String cell(Object cell) {
    String text = Grid.show(cell);
    if (cell instanceof Number) {
      return text.isEmpty() ? "" : "$" + text.replaceFirst("e(-?\\d+)", " \\\\times 10^{$1}") + "$";
    }
    String escaped = text.codePoints().mapToObj(Latex::escape).collect(Collectors.joining());
    String raised =
        RAISED
            .matcher(escaped)
            .replaceAll(run -> Matcher.quoteReplacement("$^{" + plain(run.group()) + "}$"));
    return LOWERED
        .matcher(raised)
        .replaceAll(run -> Matcher.quoteReplacement("$_{\\mathrm{" + plain(run.group()) + "}}$"));
  }

  private static String plain(String script) {
    return Normalizer.normalize(script, Normalizer.Form.NFKC).replace('−', '-');
  }

  private static String escape(int letter) {
    String text = Character.toString(letter);
    return switch (letter) {
      case '&', '%', '$', '#', '_', '{', '}' -> "\\" + text;
      case '\\' -> "\\textbackslash{}";
      case '~' -> "\\textasciitilde{}";
      case '^' -> "\\textasciicircum{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      // At the start of a row these would be read as arguments of the line break before them.
      case '[', ']', '*' -> "{" + text + "}";
      case 'ρ' -> "$\\rho$";
      case 'λ' -> "$\\lambda$";
      case '×' -> "$\\times$";
      case '–' -> "--";
      default -> Character.isISOControl(letter) ? " " : text;
    };
  }
}
