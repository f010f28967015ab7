package sparsebench.reports.internal.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparsebench.reports.internal.Cells;

/** Lays the {@link Codec}'s cells out as lines of CSV, after a column for the experiment. */
public final class ResultCsv {
  private static final String EXPERIMENT = "experiment";

  private ResultCsv() {}

  public static List<String> header(Class<?> type) {
    var columns =
        Codec.columns(type).entrySet().stream()
            .filter(column -> !column.getValue().isAnnotationPresent(Codec.JournalOnly.class));
    return Stream.concat(Stream.of(EXPERIMENT), columns.map(c -> c.getKey())).distinct().toList();
  }

  public static void write(CsvWriter csv, String experiment, Object row) {
    ObjectNode named = Codec.encode(row).put(EXPERIMENT, experiment);
    List<JsonNode> cells = header(row.getClass()).stream().map(named::path).toList();
    String[] line = cells.stream().map(ResultCsv::text).toArray(String[]::new);
    int lines = cells.stream().filter(JsonNode::isArray).mapToInt(JsonNode::size).min().orElse(1);
    for (int k = 0; k < lines; k++) {
      for (int i = 0; i < line.length; i++) {
        line[i] = cells.get(i).isArray() ? text(cells.get(i).get(k)) : line[i];
      }
      csv.writeRecord(line);
    }
  }

  private static String text(JsonNode cell) {
    if (cell.isNumber()) {
      return Double.isNaN(cell.doubleValue()) ? "" : cell.numberValue().toString();
    }
    return Cells.inert(cell.asText());
  }

  /** The trials in a run's results.csv. */
  public static List<TrialResult> trials(Path folder) throws IOException {
    List<TrialResult> trials = new ArrayList<>();
    read(folder.resolve(TrialResult.FILE), TrialResult.class, (name, trial) -> trials.add(trial));
    return trials;
  }

  /** Streams the rows, each with its experiment. A partial run may lack a file: it has no rows. */
  public static <T> void read(Path file, Class<T> type, BiConsumer<String, T> visitor)
      throws IOException {
    if (Files.notExists(file)) {
      return;
    }
    try (CsvReader<CsvRecord> csv = CsvReader.builder().detectBomHeader(true).ofCsvRecord(file)) {
      Iterator<CsvRecord> lines = csv.iterator();
      Layout layout =
          new Layout(file, lines.hasNext() ? lines.next().getFields() : List.of(), type);
      List<CsvRecord> row = new ArrayList<>();
      while (lines.hasNext()) {
        CsvRecord line = lines.next();
        if (!row.isEmpty() && !layout.continues(row.get(0), line)) {
          layout.visit(row, type, visitor);
          row.clear();
        }
        row.add(line);
      }
      if (!row.isEmpty()) {
        layout.visit(row, type, visitor);
      }
    } catch (CsvParseException | UncheckedIOException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new IOException(file + " is damaged: " + cause.getMessage(), e);
    }
  }

  /** Where a file has its single cells and its arrays. */
  private static final class Layout {
    private final Path file;
    private final List<String> header;
    private final int[] singles;
    private final int[] arrays;

    Layout(Path file, List<String> header, Class<?> type) throws IOException {
      if (!header.contains(EXPERIMENT)) {
        throw new IOException(file + " is damaged: line 1 has no " + EXPERIMENT);
      }
      this.file = file;
      this.header = header;
      arrays =
          IntStream.range(0, header.size()).filter(i -> isArray(type, header.get(i))).toArray();
      singles =
          IntStream.range(0, header.size()).filter(i -> !isArray(type, header.get(i))).toArray();
    }

    private static boolean isArray(Class<?> type, String column) {
      RecordComponent part = Codec.columns(type).get(column);
      return part != null && part.getType().isArray();
    }

    boolean continues(CsvRecord first, CsvRecord line) {
      return arrays.length > 0
          && IntStream.of(singles).allMatch(i -> first.getField(i).equals(line.getField(i)));
    }

    <T> void visit(List<CsvRecord> lines, Class<T> type, BiConsumer<String, T> visitor)
        throws IOException {
      ObjectNode cells = Codec.JSON.createObjectNode();
      for (int i : singles) {
        // Most text repeats, and a full run has hundreds of thousands of trials to hold.
        cells.put(header.get(i), Cells.restore(lines.get(0).getField(i)).intern());
      }
      for (int i : arrays) {
        ArrayNode array = cells.putArray(header.get(i));
        lines.forEach(line -> array.add(Cells.restore(line.getField(i))));
      }
      T row =
          Codec.decode(
              type, cells, k -> file + " is damaged: line " + lines.get(k).getStartingLineNumber());
      visitor.accept(cells.path(EXPERIMENT).asText(), row);
    }
  }
}
