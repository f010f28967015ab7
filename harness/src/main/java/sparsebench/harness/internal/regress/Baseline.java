package sparsebench.harness.internal.regress;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.zip.CRC32;
import sparsebench.datagen.internal.SparseTable;
import sparsebench.harness.internal.LossKind;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.timing.PackedSparse;
import sparsebench.harness.internal.timing.PackedTask;
import sparsebench.reports.internal.AtomicFile;
import sparsebench.reports.internal.Cells;
import sparsebench.reports.internal.table.Grid;

/** A committed file of gaps and counts, a row for each benchmark that was solved. */
final class Baseline {
  static final String REFRESH = "'sparsebench regress --refresh-baseline'";

  private final Path file;
  private final Map<String, String> checksums = new HashMap<>();

  Baseline(Path file, Map<String, PackedTask> tasks) {
    this.file = file;
    tasks.forEach((name, task) -> checksums.put(name, checksum(task)));
  }

  /** The rows for the suite's problems. */
  Map<Benchmark, Outcome> read() throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new UsageException("there is no baseline " + file + "; make it with " + REFRESH);
    }
    Map<Benchmark, Outcome> outcomes = new LinkedHashMap<>();
    long line = 1;
    try (var rows = CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)) {
      for (NamedCsvRecord row : rows) {
        line = row.getStartingLineNumber();
        String problem = row.getField("problem");
        String checksum = checksums.get(problem);
        if (checksum == null) {
          continue;
        }
        if (!row.getField("input").equals(checksum)) {
          throw new UsageException(
              "%s was counted on other data for '%s'; if that is meant, run %s"
                  .formatted(file, problem, REFRESH));
        }
        outcomes.put(new Benchmark(Cells.restore(row.getField("solver")), problem), outcome(row));
      }
    } catch (CsvParseException | NoSuchElementException | NumberFormatException e) {
      throw new UsageException(
          "%s is damaged near line %d (%s); write it again with %s"
              .formatted(file, line, e.getMessage(), REFRESH),
          e);
    }
    return outcomes;
  }

  void write(Map<Benchmark, Outcome> outcomes) throws IOException {
    List<String> header = new ArrayList<>(List.of("solver", "problem", "input", "gap"));
    for (Count count : Count.values()) {
      header.add(count.column());
    }
    List<List<Object>> rows =
        outcomes.entrySet().stream()
            .filter(entry -> entry.getValue().isSolved())
            .map(entry -> row(entry.getKey(), entry.getValue()))
            .toList();
    AtomicFile.write(file, new Grid(header, rows).csv());
  }

  private List<Object> row(Benchmark benchmark, Outcome outcome) {
    // The referee's rounding differs between machines, and must not show in a diff.
    double gap = outcome.gap() < Judge.GAP_FLOOR / 2 ? 0 : outcome.gap();
    List<Object> row = new ArrayList<>(List.of(benchmark.solver(), benchmark.problem()));
    row.add(Objects.requireNonNull(checksums.get(benchmark.problem())));
    row.add(String.format(Locale.ROOT, "%.1e", gap));
    for (Count count : Count.values()) {
      row.add(Objects.toString(outcome.counts().get(count), ""));
    }
    return row;
  }

  /** Identifies the task of a row. Users' baselines hold it, so it cannot change. */
  static String checksum(PackedTask task) {
    CRC32 sum = new CRC32();
    double[] settings = {
      task.lambda2(),
      task.coupling(),
      task.penalty().word().hashCode(),
      Arrays.hashCode(task.groups())
    };
    double[][] others = {task.response(), task.lambda1(), settings, laterSettings(task)};
    for (double[][] arrays : List.of(numbersOfX(task), others)) {
      for (double[] values : arrays) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        sum.update(bytes);
      }
    }
    return "crc32:" + HexFormat.of().toHexDigits((int) sum.getValue());
  }

  /** Empty for a task that the first release could describe. */
  private static double[] laterSettings(PackedTask task) {
    return task.isPlainLeastSquares()
        ? new double[0]
        : new double[] {
          LossKind.named(task.loss()).code,
          Arrays.hashCode(task.rowWeights()),
          task.nonNegative() ? 1 : 0
        };
  }

  private static double[][] numbersOfX(PackedTask task) {
    PackedSparse x = task.sparse();
    return x == null
        ? task.columns()
        : new SparseTable(x.rows(), x.starts(), x.rowIndices(), x.values()).asDoubles();
  }

  private static Outcome outcome(NamedCsvRecord row) {
    Map<Count, Long> counts = new EnumMap<>(Count.class);
    for (Count count : Count.values()) {
      // The first release counted no multiply-adds, and an external solver counts nothing.
      boolean absent = count == Count.MULTIPLY_ADDS && row.findField(count.column()).isEmpty();
      String cell = absent ? "" : row.getField(count.column()).strip();
      if (!cell.isEmpty()) {
        counts.put(count, Long.valueOf(cell));
      }
    }
    return Outcome.solved(Double.parseDouble(row.getField("gap")), counts);
  }
}
