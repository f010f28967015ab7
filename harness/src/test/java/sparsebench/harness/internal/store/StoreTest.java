package sparsebench.harness.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.harness.internal.cli.Invocation;
import sparsebench.reports.internal.results.Manifest;
import sparsebench.reports.internal.results.Measurement;
import sparsebench.reports.internal.results.PeerStatus;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TableRow.MachineRates;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.results.UnitResult;
import sparsebench.reports.internal.results.UnitResult.Ending;

class StoreTest {
  private static final Path VERSION_1 = Path.of("src/test/resources/run-format-1");

  @TempDir Path folder;

  private static Manifest manifest(String shard, String build, String host) {
    var settings = JsonNodeFactory.instance.objectNode().put("seed", 1L).put("tau", 1e-7);
    return new Manifest(
        Manifest.FORMAT,
        UUID.randomUUID().toString(),
        "scripts/sparsebench run e --shard " + shard,
        "quick",
        1,
        "unknown",
        shard,
        Map.of("CPU", host + "'s"),
        Map.of("build", build, "host", host),
        List.of(new PeerStatus("glmnet", true, "4.1", "", "", "", 1e-6 * host.charAt(0))),
        List.of(new Manifest.Experiment("e", "race", "", 1, 1, settings)));
  }

  private static Entry trial(String problem, String status) {
    TrialResult result = Trials.with(Map.of("problem", problem, "status", status));
    return new Entry("e", problem, "quadratic//", result, Measurement.NONE, List.of());
  }

  private StoredRun shard(String name, String shard, String build) throws IOException {
    try (RunFolder run =
        RunFolder.open(
            folder.resolve(name), manifest(shard, build, name), RunFolder.Match.SAME_RUN)) {
      run.append(trial(name, "ok"));
      run.keep("jmh", name, ".json", "[]");
      return run.stored();
    }
  }

  @ParameterizedTest
  @CsvSource({"crashed, true, false", "crashed, false, true", "ok, true, true"})
  void aProblemIsLeftOpenIfTheRunIsStoppedJustAfterItsCrash(
      String status, boolean stopped, boolean ends) throws Exception {
    UnitResult ending = new UnitResult(Ending.INCOMPLETE, "");
    Entry end = new Entry("e", "p", "", ending, Measurement.NONE, List.of());
    try (RunFolder run =
        RunFolder.open(
            folder, manifest("1/1", "x", "a"), RunFolder.Match.SAME_RUN_ON_ANY_MACHINE)) {
      FutureTask<Void> storing =
          new FutureTask<>(
              () -> {
                run.append(trial("p", status));
                run.append(end);
                return null;
              });
      Thread runner = new Thread(storing);
      runner.start();
      while (runner.isAlive() && runner.getState() != Thread.State.TIMED_WAITING) {
        Thread.onSpinWait();
      }
      if (stopped) {
        run.stop();
      }
      storing.get();

      List<Entry> stored = new ArrayList<>();
      run.stored().forEachInJournal(stored::add);
      assertThat(stored.stream().anyMatch(Entry::endsProblem)).isEqualTo(ends);
    }
  }

  @Test
  void aJournalCutAtAnyByteKeepsItsWholeTrialsAndTakesMore() throws IOException {
    Path file = folder.resolve(Journal.FILE);
    Files.createDirectories(file.getParent());
    Journal journal = new Journal(folder);
    journal.append(List.of(trial("first", "ok")));
    int kept = (int) Files.size(file);
    journal.append(List.of(trial("né", "ok")));
    byte[] whole = Files.readAllBytes(file);
    for (int cut = kept; cut <= whole.length; cut++) {
      Files.write(file, Arrays.copyOf(whole, cut));
      journal.append(List.of(trial("last", "ok")));
      List<String> problems = new ArrayList<>();
      journal.forEachLatest(List.of(), entry -> problems.add(entry.problem()));
      assertThat(problems)
          .isEqualTo(
              cut < whole.length - 1 ? List.of("first", "last") : List.of("first", "né", "last"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "`\"gap\":\"NaN\"` | `\"gap\":\"small\"` | has 'small' for gap",
        "`\"iterations\":\"\"` | `\"iterations\":1.5` | has '1.5' for iterations",
        "`\"ok\"` | `\"fine\"` | has 'fine' for status",
        "`\"distance\"` | `\"d\"` | has no distance",
        "`\"tables\":[]` | `\"tables\":[{\"table\":\"../t\"}]` | `has an unknown table \"../t\"`",
        "`\"result\"` | `\"outcome\"` | is not an entry"
      })
  void aWrongOrRenamedCellOfTheJournalIsNamedWithItsLine(String right, String wrong, String message)
      throws IOException {
    StoredRun run = shard("a", "1/1", "x");
    String line = trial("b", "ok").toJson().replace(right, wrong);
    Files.writeString(run.folder().resolve(Journal.FILE), line + "\n", StandardOpenOption.APPEND);

    assertThat(StoredRun.open(run.folder()).faults())
        .singleElement(STRING)
        .endsWith("journal.jsonl is damaged: line 2 " + message);
  }

  @Test
  void tablesHaveTheLatestRowsSpreadOutAndInert() throws IOException {
    try (RunFolder run =
        RunFolder.open(folder, manifest("1/1", "b", "h"), RunFolder.Match.SAME_RUN)) {
      for (int attempt = 1; attempt <= 2; attempt++) {
        TableRow row =
            new MachineRates(new String[] {"=1+1,x", "y"}, new double[] {-attempt, Double.NaN});
        run.append(
            new Entry("e", "p", "", new UnitResult(Ending.OK, ""), Measurement.NONE, List.of(row)));
      }
      run.stored().export(warning -> {});
    }
    assertThat(Files.readAllLines(folder.resolve("tables/machine.csv")))
        .containsExactly("experiment,quantity,value", "e,\"'=1+1,x\",-2.0", "e,y,");
  }

  @Test
  void aFolderTakesOneRunAtATimeAndNoOtherBuildMachineOrShard() throws IOException {
    try (RunFolder run =
        RunFolder.open(folder, manifest("1/2", "b", "h"), RunFolder.Match.SAME_RUN)) {
      run.append(trial("p", "ok"));
      assertThatThrownBy(
              () -> RunFolder.open(folder, manifest("1/2", "b", "h"), RunFolder.Match.SAME_RUN))
          .hasMessageContaining("in use by another run");
    }
    Map.of(
            "build: b, not c", manifest("1/2", "c", "h"),
            "host: h, not i", manifest("1/2", "b", "i"),
            "shard: 1/2, not 2/2", manifest("2/2", "b", "h"))
        .forEach(
            (difference, other) -> {
              assertThatThrownBy(() -> RunFolder.open(folder, other, RunFolder.Match.SAME_RUN))
                  .hasMessageContaining(difference);
              assertThat(RunIdentity.of(other).fingerprint())
                  .isNotEqualTo(RunIdentity.of(manifest("1/2", "b", "h")).fingerprint());
            });
    try (RunFolder same =
        RunFolder.open(folder, manifest("1/2", "b", "h"), RunFolder.Match.SAME_RUN)) {
      assertThat(same.stored().results()).hasSize(1);
    }
  }

  @Test
  void aUsersOwnFilesAreNotOverwritten() throws IOException {
    Files.writeString(folder.resolve("index.html"), "mine");
    assertThatThrownBy(
            () -> RunFolder.open(folder, manifest("1/1", "b", "h"), RunFolder.Match.SAME_RUN))
        .hasMessageContaining("index.html");
    assertThat(folder.toFile().list()).containsExactly("index.html");
  }

  @Test
  void mergingJoinsShardsAndShowsThatTheirMachinesDiffer() throws IOException {
    List<StoredRun> shards = List.of(shard("b", "2/2", "x"), shard("a", "1/2", "x"));
    Merger.merge(shards, folder.resolve("all"));
    StoredRun merged = Merger.merge(shards, folder.resolve("all"));
    assertThat(merged.results()).extracting(TrialResult::problem).containsExactly("a", "b");
    assertThat(merged.manifest().experiments().get(0).plannedTrials()).isEqualTo(2);
    assertThat(merged.manifest().environment()).containsEntry("CPU", "a's | b's");
    assertThat(merged.manifest().peers()).isEqualTo(shards.get(1).manifest().peers());
    assertThat(merged.manifest().command()).isEqualTo("scripts/sparsebench run e");
    assertThat(folder.resolve("all/trials/jmh").toFile().list()).hasSize(2);
    assertThat(merged.isFinished()).isFalse();
    List<StoredRun> others = List.of(shards.get(0), shard("c", "1/2", "x"));
    assertThatThrownBy(() -> Merger.merge(others, folder.resolve("all")))
        .hasMessageContaining("holds another run");
  }

  @Test
  void aShardThatMovedCanBeMergedAgainAndNamesBothMachines() throws IOException {
    StoredRun second = shard("b", "2/2", "x");
    Merger.merge(List.of(shard("a", "1/2", "x"), second), folder.resolve("all"));
    try (RunFolder moved =
        RunFolder.open(
            folder.resolve("a"),
            manifest("1/2", "x", "c"),
            RunFolder.Match.SAME_RUN_ON_ANY_MACHINE)) {
      moved.recordResumption();
      moved.append(trial("more", "ok"));
    }

    StoredRun merged =
        Merger.merge(List.of(StoredRun.open(folder.resolve("a")), second), folder.resolve("all"));

    assertThat(merged.results()).hasSize(3);
    assertThat(merged.manifest().experiments().get(0).plannedTrials()).isEqualTo(2);
    assertThat(merged.manifest().environment())
        .containsEntry("CPU", "a's | c's | b's")
        .containsEntry("Shards", "2, on 3 machine(s)");
    assertThatThrownBy(
            () ->
                RunFolder.open(
                    folder.resolve("a"),
                    manifest("1/2", "y", "c"),
                    RunFolder.Match.SAME_RUN_ON_ANY_MACHINE))
        .hasMessageContaining("build: x, not y");
  }

  @Test
  void mergingNamesMissingDoubledAndForeignShards() throws IOException {
    Path first = shard("a", "1/3", "x").folder();
    Path out = folder.resolve("all");
    Invocation.of(
            "merge",
            first,
            shard("b", "1/3", "x").folder(),
            shard("c", "3/3", "x").folder(),
            "--out",
            out)
        .assertRefused(
            "shard 1/3 is doubled ("
                + first
                + ", "
                + folder.resolve("b")
                + "); shard 2/3 is missing");
    Invocation.of("merge", first, shard("d", "2/3", "y").folder(), "--out", out)
        .assertRefused("build: y, not x");
    Invocation.of("merge", first, shard("e", "2/2", "x").folder(), "--out", out)
        .assertRefused("shard 2/2 beside 1/3");
    assertThat(out).doesNotExist();
  }

  /** The fixture was written by the first release, and must never be regenerated. */
  @Test
  void aFolderOfFormatOneIsStillReadAndANewerOneIsRefused() throws IOException {
    Path copy = folder.resolve("run");
    try (Stream<Path> tree = Files.walk(VERSION_1)) {
      for (Path path : tree.toList()) {
        Files.copy(path, copy.resolve(VERSION_1.relativize(path)));
      }
    }
    Files.delete(copy.resolve("results.csv"));
    Invocation report = Invocation.of("report", copy);
    assertThat(report.status()).as(report.err()).isZero();
    assertThat(report.out()).contains("tiny: 3 trials ok");
    // Later releases may add columns, but keep every cell that was stored.
    assertThat(columns(copy.resolve("results.csv")))
        .containsAll(columns(VERSION_1.resolve("results.csv")));

    Path manifest = copy.resolve(Manifest.FILE);
    String peer =
        """
        "peers": [{"name": "a", "installed": true, "version": "1", "blas": "b", "needs": "c"}]""";
    Files.writeString(manifest, Files.readString(manifest).replace("\"peers\" : [ ]", peer));
    assertThat(Manifest.read(copy).peers())
        .containsExactly(new PeerStatus("a", true, "1", "b", "", "c", null));

    Files.writeString(manifest, "{\"format\": 2}");
    Invocation.of("report", copy).assertRefused("format version 2");
    Files.writeString(manifest, "{\"format\": 1}");
    Invocation.of("report", copy).assertRefused("manifest.json is damaged");
  }

  private static List<List<String>> columns(Path csv) throws IOException {
    List<String[]> rows =
        Files.readAllLines(csv).stream().map(line -> line.split(",", -1)).toList();
    return IntStream.range(0, rows.get(0).length)
        .mapToObj(column -> rows.stream().map(row -> row[column]).toList())
        .toList();
  }
}
