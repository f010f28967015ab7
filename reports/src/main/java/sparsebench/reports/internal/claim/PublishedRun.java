package sparsebench.reports.internal.claim;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;

/** What the run in docs/claims.md found. The file is that run's {@code exports/claims.csv}. */
public final class PublishedRun {
  private static final String FILE = "published-claims.csv";

  /** One claim's row. */
  public record Finding(String ours, String verdict) {}

  private PublishedRun() {}

  public static Optional<Finding> on(Claim claim) {
    try (InputStream file = Objects.requireNonNull(PublishedRun.class.getResourceAsStream(FILE));
        CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(file)) {
      return rows.stream()
          .filter(row -> row.getField("Claim").equals(claim.title()))
          .findFirst()
          .map(row -> new Finding(row.getField("Ours"), row.getField("Verdict")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
