package sparsebench.reports.internal.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
      List<String> header = lines.hasNext() ? lines.next().getFields() : List.of();
      int experiment = header.indexOf(EXPERIMENT);
      if (experiment < 0) {
        throw new IOException(
            "%s is damaged: line 1 has no %s; it must be the header, with commas between its names"
                .formatted(file, EXPERIMENT));
      }
      BitSet arrays = new BitSet();
      Codec.columns(type)
          .forEach(
              (name, part) -> {
                if (part.getType().isArray() && header.contains(name)) {
                  arrays.set(header.indexOf(name));
                }
              });
      List<CsvRecord> row = new ArrayList<>();
      IntFunction<String> place =
          k -> file + " is damaged: line " + row.get(k).getStartingLineNumber();
      CsvRecord next = null;
      boolean knownUtf8 = false;
      while (next != null || lines.hasNext()) {
        row.clear();
        row.add(next != null ? next : lines.next());
        next = arrays.isEmpty() ? null : addRest(row, arrays, lines);
        if (!knownUtf8
            && row.get(0).getFields().stream().anyMatch(cell -> cell.contains("\uFFFD"))) {
          knownUtf8 = isUtf8(file);
          if (!knownUtf8) {
            throw new IOException(place.apply(0) + " is not UTF-8");
          }
        }
        T decoded = Codec.decode(type, cells(header, arrays, row), place);
        visitor.accept(Cells.restore(row.get(0).getField(experiment)), decoded);
      }
    } catch (CsvParseException | UncheckedIOException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new IOException(file + " is damaged: " + cause.getMessage(), e);
    }
  }

  /** The mark of a byte that could not be read may also be in a message that a peer printed. */
  private static boolean isUtf8(Path file) throws IOException {
    try (Reader strict = Files.newBufferedReader(file)) {
      strict.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** Adds the lines that differ from the row's first only in arrays, and returns the one after. */
  private static @Nullable CsvRecord addRest(
      List<CsvRecord> row, BitSet arrays, Iterator<CsvRecord> lines) {
    CsvRecord first = row.get(0);
    while (lines.hasNext()) {
      CsvRecord line = lines.next();
      if (!IntStream.range(0, first.getFieldCount())
          .allMatch(i -> arrays.get(i) || first.getField(i).equals(line.getField(i)))) {
        return line;
      }
      row.add(line);
    }
    return null;
  }

  private static ObjectNode cells(List<String> header, BitSet arrays, List<CsvRecord> lines) {
    ObjectNode cells = Codec.JSON.createObjectNode();
    for (int i = 0; i < header.size(); i++) {
      if (arrays.get(i)) {
        ArrayNode array = cells.putArray(header.get(i));
        for (CsvRecord line : lines) {
          array.add(line.getField(i).isEmpty() ? "NaN" : Cells.restore(line.getField(i)));
        }
      } else {
        // Most text repeats, and a full run has hundreds of thousands of trials to hold.
        cells.put(header.get(i), Cells.restore(lines.get(0).getField(i)).intern());
      }
    }
    return cells;
  }
}
