package sparsebench.reports.internal.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sparsebench.reports.internal.Cells;

/** A table to publish. Cells are text or numbers, and NaN is an empty cell. */
public record Grid(List<String> header, List<List<Object>> rows) {

  public Grid(String... header) {
    this(List.of(header), new ArrayList<>());
  }

  /** A {@link Spread} fills three cells: its centre, low and high. */
  public void add(Object... cells) {
    List<Object> row =
        Stream.of(cells)
            .flatMap(
                c ->
                    c instanceof Spread s ? Stream.of(s.centre(), s.low(), s.high()) : Stream.of(c))
            .toList();
    if (row.size() != header.size()) {
      throw new IllegalArgumentException(row.size() + " cells under the header " + header);
    }
    rows.add(row);
  }

  /** A cell as people read it. */
  public static String show(Object cell) {
    return cell instanceof Double number ? Numbers.brief(number) : cell.toString();
  }

  public boolean isNumeric(int column) {
    return rows.stream().anyMatch(row -> row.get(column) instanceof Number);
  }

  /** Numbers keep all their digits here. */
  public String csv() {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      csv.writeRecord(header.stream().map(Cells::inert).toList());
      rows.forEach(row -> csv.writeRecord(row.stream().map(Grid::exact).toList()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static String exact(Object cell) {
    if (cell instanceof Number number) {
      return Double.isNaN(number.doubleValue()) ? "" : number.toString();
    }
    return Cells.inert(cell.toString());
  }

  public String markdown() {
    StringBuilder text = new StringBuilder(markdownRow(header));
    text.append("|").append("---|".repeat(header.size())).append('\n');
    rows.forEach(row -> text.append(markdownRow(row)));
    return text.toString();
  }

  private static String markdownRow(List<?> cells) {
    return cells.stream()
        .map(
            cell ->
                show(cell).replaceAll("\\s+", " ").replaceAll("[\\\\`*_\\[\\]<>|&~$]", "\\\\$0"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}
