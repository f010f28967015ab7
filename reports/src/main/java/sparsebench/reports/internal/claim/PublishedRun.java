package sparsebench.reports.internal.claim;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** What the run in docs/claims.md found. The file has its {@code exports/claims.csv}. */
public final class PublishedRun {
  private static final String FILE = "published-claims.csv";

  private PublishedRun() {}

  /** The finding and its verdict. Every claim has a row. */
  public static String on(Claim claim) {
    try (InputStream file = Objects.requireNonNull(PublishedRun.class.getResourceAsStream(FILE));
        CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(file)) {
      return rows.stream()
          .filter(row -> row.getField("Claim").equals(claim.title()))
          .findFirst()
          .map(row -> row.getField("Ours") + ": " + row.getField("Verdict"))
          .orElseThrow();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
