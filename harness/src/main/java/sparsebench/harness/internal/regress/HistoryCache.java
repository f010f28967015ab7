package sparsebench.harness.internal.regress;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import sparsebench.harness.internal.run.Host;
import sparsebench.harness.internal.timing.Jvm;
import sparsebench.reports.internal.AtomicFile;
import sparsebench.reports.internal.results.Codec;
import sparsebench.reports.internal.results.CommitResult;

/** What {@link History} has measured: a file for each build, under all that its numbers rest on. */
final class HistoryCache {
  /** Raised when a change to the gate makes earlier measurements incomparable. */
  private static final int METHOD = 3;

  private final Path folder;

  /** {@code reference} identifies the sources of the reference build. */
  HistoryCache(Path out, Gate gate, boolean timed, String reference) {
    Workload workload = gate.workload();
    List<Object> conditions =
        List.of(
            METHOD,
            reference,
            timed,
            gate.threshold(),
            workload.suite().text(),
            workload.suite().solvers(),
            workload.tasks().values().stream().map(Baseline::checksum).toList(),
            Host.processor(),
            Runtime.version(),
            Jvm.timed().flags().stream().filter(flag -> flag.startsWith("-X")).toList());
    UUID key = UUID.nameUUIDFromBytes(conditions.toString().getBytes(StandardCharsets.UTF_8));
    folder = out.resolve("measured").resolve(key.toString());
  }

  /** A damaged file counts as missing, so its commit is measured again. */
  Optional<CommitResult.Comparison> get(String sources) throws IOException {
    try {
      byte[] json = Files.readAllBytes(folder.resolve(sources + ".json"));
      return Optional.ofNullable(Codec.JSON.readValue(json, CommitResult.Comparison.class));
    } catch (NoSuchFileException | JsonProcessingException e) {
      return Optional.empty();
    }
  }

  void put(String sources, CommitResult.Comparison comparison) throws IOException {
    AtomicFile.write(folder.resolve(sources + ".json"), Codec.JSON.writeValueAsBytes(comparison));
  }
}
