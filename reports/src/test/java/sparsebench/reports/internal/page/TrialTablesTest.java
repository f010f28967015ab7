package sparsebench.reports.internal.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparsebench.reports.internal.RunFolder;
import sparsebench.reports.internal.table.Run;

class TrialTablesTest {
  @TempDir Path folder;

  @Test
  void aLongTableKeepsItsFailuresAndEveryExperiment() throws IOException {
    RunFolder run = new RunFolder().experiment("large");
    IntStream.range(0, 9000).forEach(k -> run.trial(100, 0.1, k, "lars", 1, 0));
    run.trial(100, 0.1, 0, "proximal", 1, 0).put("status", "timeout");
    run.experiment("small").trial(100, 0.1, 0, "lars", 1, 0);
    List<List<Object>> rows = TrialTables.trials(Run.read(run.write(folder)).trials()).rows();

    assertThat(rows).hasSize(TrialTables.MOST_ROWS).anyMatch(row -> row.contains("small"));
    assertThat(rows.get(0)).contains("timeout");
  }

  @Test
  void longTextIsCarriedCompressedAndHugeFilesNotAtAll() throws IOException {
    Path file = Files.writeString(folder.resolve("results.csv"), "a,b\n".repeat(200_000));
    Download compressed = Download.of(file).orElseThrow();
    assertThat(compressed.fileName()).isEqualTo("results.csv.gz");
    assertThat(compressed.address().length()).isLessThan(10_000);
    byte[] noise = new byte[5_000_000];
    new Random(1).nextBytes(noise);
    assertThat(Download.of(Files.write(file, noise))).isEmpty();
  }
}
