package sparsebench.harness.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Every command on copies of one real run, damaged in the ways that copies are. */
class DamagedRunTest {
  private static final String JOURNAL = "trials/journal.jsonl";

  /**
   * The journal has four trials, each with the end of its problem, and then two untimed problems.
   */
  @SuppressWarnings("ImmutableEnumChecker")
  enum Damage {
    EMPTY(text -> "", "ends at line 0"),
    CUT_AT_A_LINE(text -> text.substring(0, start(text, 3)), "ends at line 2"),
    CUT_IN_A_LINE(text -> text.substring(0, start(text, 3) + 50), "line 3 is cut short"),
    CUT_BEFORE_A_TABLE(text -> text.substring(0, start(text, 10)), "in tables/convergence.csv"),
    ZEROED(
        text -> text.substring(0, start(text, 3)) + "\0\0" + text.substring(start(text, 3) + 2),
        "line 3 is not JSON"),
    CODE_PAGE(text -> text.replaceFirst("\"message\":\"", "$0é"), "line 1 is not UTF-8"),
    BAD_NUMBER(
        text -> text.replaceFirst("\"gap\":[^,]*", "\"gap\":\"x\""), "line 1 has 'x' for gap");

    final UnaryOperator<String> edit;
    final String message;

    Damage(UnaryOperator<String> edit, String message) {
      this.edit = edit;
      this.message = message;
    }

    private static int start(String text, int line) {
      return text.lines().limit(line - 1L).mapToInt(before -> before.length() + 1).sum();
    }
  }

  @TempDir static Path shared;
  @TempDir Path folder;

  @BeforeAll
  static void runOnce() throws IOException {
    Files.writeString(shared.resolve("timed.toml"), RunCommandTest.SPEED_RATIO + "replicates = 2");
    Files.writeString(
        shared.resolve("untimed.toml"),
        """
        kind = "convergence"
        n = 8
        p = 6
        s = 2
        rho = 0.4
        lambda2 = 1
        lambda1_fractions = 0.5
        replicates = 2
        """);
    Invocation run = run(shared.resolve("whole"));
    assertThat(run.status()).as(run.err()).isZero();
  }

  private static Invocation run(Path out, Object... more) {
    Stream<Object> words =
        Stream.of(
            "run",
            shared.resolve("timed.toml"),
            shared.resolve("untimed.toml"),
            "--shard 1/1 --out",
            out);
    return Invocation.of(Stream.concat(words, Stream.of(more)).toArray());
  }

  private Path copy(String file, UnaryOperator<String> edit) throws IOException {
    Path whole = shared.resolve("whole");
    Path copy = folder.resolve("copy");
    try (Stream<Path> tree = Files.walk(whole)) {
      for (Path path : tree.toList()) {
        Files.copy(path, copy.resolve(whole.relativize(path)));
      }
    }
    Files.writeString(
        copy.resolve(file),
        edit.apply(Files.readString(copy.resolve(file), ISO_8859_1)),
        ISO_8859_1);
    return copy;
  }

  private static void assertHasEveryRow(Path run) throws IOException {
    for (String file : List.of("results.csv", "tables/path-times.csv", "tables/convergence.csv")) {
      assertThat(Files.readAllLines(run.resolve(file)))
          .hasSizeGreaterThan(2)
          .containsExactlyInAnyOrderElementsOf(
              Files.readAllLines(shared.resolve("whole").resolve(file)));
    }
  }

  @ParameterizedTest
  @EnumSource
  void noCommandDestroysTheBetterCopyAndResumingMendsTheJournal(Damage damage) throws IOException {
    Path copy = copy(JOURNAL, damage.edit);

    Invocation report = Invocation.of("report", copy);
    assertThat(report.err()).contains(damage.message);
    assertThat(report.out()).contains("timed: 4 trials ok\n");
    assertThat(report.status()).isEqualTo(1);
    assertHasEveryRow(copy);

    Invocation compare = Invocation.of("compare", shared.resolve("whole"), copy, "--out", folder);
    assertThat(compare.err()).contains(damage.message);
    assertThat(compare.out()).doesNotContain("only");

    Invocation.of("merge", copy, "--out", folder.resolve("merged")).assertRefused(damage.message);
    assertThat(folder.resolve("merged")).doesNotExist();

    Invocation resumed = run(copy);
    assertThat(resumed.err()).contains(damage.message).doesNotContain(": quadratic");
    assertThat(resumed.status()).as(resumed.err()).isZero();
    assertHasEveryRow(copy);

    Files.delete(copy.resolve("results.csv"));
    Files.move(copy.resolve("tables"), folder.resolve("tables"));
    assertThat(Invocation.of("report", copy).status()).isZero();
    assertHasEveryRow(copy);
  }

  /** A file keeps so many lines and characters, or all but so many characters, of the next. */
  @ParameterizedTest
  @CsvSource({
    "results.csv, 3, 40, 2",
    "results.csv, 4, -2, 3",
    "tables/path-times.csv, 8, 0, 2",
    "tables/path-times.csv, 9, -2, 2",
    "tables/path-times.csv, 0, 7, 0",
    "tables/convergence.csv, 2, 0, 4"
  })
  void withNoJournalAndACutCsvOnlyWholeTrialsComeBack(
      String file, int lines, int characters, int restored) throws IOException {
    Path copy =
        copy(
            file,
            text ->
                text.substring(
                    0, Damage.start(text, lines + (characters < 0 ? 2 : 1)) + characters));
    Files.delete(copy.resolve(JOURNAL));

    Invocation resumed = run(copy);

    assertThat(resumed.status()).as(resumed.err()).isZero();
    for (String table : List.of("results.csv", "tables/path-times.csv", "tables/convergence.csv")) {
      List<String> whole = Files.readAllLines(shared.resolve("whole").resolve(table));
      int same = table.contains("converg") ? whole.size() : 1 + restored * (whole.size() - 1) / 4;
      assertThat(Files.readAllLines(copy.resolve(table)))
          .hasSameSizeAs(whole)
          .startsWith(whole.subList(0, same).toArray(String[]::new));
    }
    assertThat(resumed.err().contains(restored + " trials are stored")).isEqualTo(restored > 0);
  }

  @Test
  void aDamagedLineWithNoOtherCopyIsNamed() throws IOException {
    Path copy = copy(JOURNAL, Damage.ZEROED.edit);
    Files.delete(copy.resolve("results.csv"));
    Files.move(copy.resolve("tables"), folder.resolve("tables"));

    for (Invocation call :
        List.of(
            Invocation.of("report", copy),
            Invocation.of("merge", copy, "--out", folder.resolve("merged")))) {
      assertThat(call.err()).contains("line 3 is not JSON");
      assertThat(call.out()).contains("3 trials ok, 1 not run yet");
      assertThat(call.status()).isEqualTo(1);
    }
  }

  @Test
  void mergingAgainFromAWorseCopyIsRefused() throws IOException {
    Path merged = folder.resolve("merged");
    assertThat(Invocation.of("merge", shared.resolve("whole"), "--out", merged).status()).isZero();
    Path copy = copy(JOURNAL, Damage.CUT_AT_A_LINE.edit);
    Files.delete(copy.resolve("results.csv"));
    Files.move(copy.resolve("tables"), folder.resolve("tables"));

    Invocation.of("merge", copy, "--out", merged).assertRefused("results that the shards now lack");
    assertHasEveryRow(merged);
    assertThat(merged.resolve(JOURNAL))
        .hasSameTextualContentAs(shared.resolve("whole").resolve(JOURNAL));
  }

  @Test
  void anUnreadableCsvIsSetAsideAndWrittenAgain() throws IOException {
    Path copy = copy("results.csv", text -> text.substring(0, text.length() - 60));

    Invocation report = Invocation.of("report", copy);

    assertThat(report.err()).contains("results.csv is damaged", "results.csv.old1");
    assertThat(report.status()).isZero();
    assertThat(copy.resolve("results.csv.old1")).isNotEmptyFile();
    assertHasEveryRow(copy);

    Files.writeString(copy.resolve("results.csv"), "saved;by;a;spreadsheet");
    Files.move(copy.resolve("tables"), folder.resolve("tables"));
    Files.writeString(copy.resolve(JOURNAL), "");
    assertThat(Invocation.of("report", copy).status()).isEqualTo(1);
    assertThat(copy.resolve("results.csv.old2")).hasContent("saved;by;a;spreadsheet");
  }

  @Test
  void aFinishedShardSucceedsOnAnyMachineAndWithAnyTimeLimit() throws IOException {
    Path copy =
        copy(
            "manifest.json",
            text -> text.replaceAll("(\"(host|CPU|Kernel|JVM)\" : \")", "$1other "));

    Invocation again = run(copy, "--time-limit 9000");

    assertThat(again.err()).contains("Nothing is left to run");
    assertThat(again.status()).isZero();
    assertHasEveryRow(copy);
    Invocation.of(
            "run", shared.resolve("timed.toml"), shared.resolve("untimed.toml"), "--out", copy)
        .assertRefused("host: other");
  }
}
