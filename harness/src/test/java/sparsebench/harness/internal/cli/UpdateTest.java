package sparsebench.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static sparsebench.harness.internal.cli.CounterStudy.FILE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import sparsebench.harness.internal.store.StoredRun;
import sparsebench.reports.internal.results.TrialResult;

/** The adapters claim another pace after the first run, which shows what was timed again. */
@DisabledOnOs(OS.WINDOWS)
class UpdateTest {
  private static final float OLD = 0.001f;
  private static final float NEW = 0.00105f;

  private CounterStudy study;

  @BeforeEach
  void runOnce(@TempDir Path folder) throws IOException {
    study = CounterStudy.in(folder);
    study.pass(FILE, "");
    study.write("pace", NEW + "\n");
  }

  @Test
  void anEditedSolverAloneIsTimedAgainAndItsOldResultsStay() throws IOException {
    study.edit("mine.sh");
    study.run(FILE, "").assertRefused("--update");
    assertThat(study.pass(FILE, "--update"))
        .contains("have changed for: mine", "of rival took 1.05 times as long")
        .doesNotContain("warning");
    assertThat(study.paces("mine")).containsOnly(NEW);
    assertThat(study.paces("rival")).containsOnly(OLD);
    assertThat(StoredRun.open(study.out().resolve("earlier/1")).results())
        .anyMatch(trial -> trial.solver().equals("mine") && trial.seconds() == 0.001);
    assertThat(study.pass(FILE, "")).contains("Nothing is left", "--rerun mine,rival");
  }

  @Test
  void whatIsTakenOutAndPutBackIsNotTimedAgain() throws IOException {

    study.pass(FILE, "--update --solvers rival");
    assertThat(study.results("mine")).isEmpty();
    assertThat(study.pass(FILE, "--update")).contains("earlier trials count again", "--rerun mine");
    assertThat(study.paces("mine")).containsOnly(OLD);
  }

  @Test
  void aNewPenaltyKeepsTheOthersAndOtherDataDoesNot() throws IOException {
    String more = FILE.replace("= 0.5", "= [0.5, 0.25]");
    study.pass(more, "--update");
    assertThat(study.results("mine"))
        .anyMatch(trial -> trial.lambda1Fraction() == 0.25)
        .allMatch(
            t -> (t.lambda1Fraction() == 0.5) == ((float) (t.seconds() / t.tolerance()) == OLD));
    study.write("four.csv", "y,x\n3,1\n-3,-1\n3,1\n-3,-1\n");
    study.pass(more, "--update");
    assertThat(study.paces("rival")).containsOnly(NEW);
  }

  @Test
  void aDriftIsReportedUntilTheKeptSolversAreTimedAgain() throws IOException {
    study.write("pace", "0.003\n");
    assertThat(study.pass(FILE, "--update --rerun mine"))
        .contains("warning: The machine has drifted", "swap mine and rival", "--rerun rival");
    assertThat(study.out().resolve("index.html")).content().contains("has drifted");
    String withThird =
        FILE.replace("[\"mine\",", "[\"third\", \"mine\",")
            + "external.third = ['sh', 'mine.sh', '4']";
    assertThat(study.pass(withThird, "--update")).contains("has drifted");
    study.pass(FILE, "--update --rerun rival");
    assertThat(study.paces("rival")).containsOnly(0.003f);
    assertThat(study.out().resolve("index.html")).content().doesNotContain("has drifted");
  }

  @Test
  void anUpdateThatIsCutAtAnyLineEndsTheSame() throws IOException {
    Path journal = study.out().resolve("trials/journal.jsonl");
    int before = Files.readAllLines(journal).size();
    study.edit("mine.sh");
    study.pass(FILE, "--update");
    List<String> lines = Files.readAllLines(journal);
    int withdrawals = (int) lines.stream().filter(line -> line.contains("withdrawn")).count();
    for (int kept : new int[] {2, withdrawals, withdrawals + 3}) {
      Files.write(journal, lines.subList(0, before + kept));
      Files.delete(study.out().resolve("results.csv"));
      study.pass(FILE, "--update");
      assertThat(study.paces("mine")).hasSize(6).containsOnly(NEW);
      assertThat(study.paces("rival")).containsOnly(OLD);
    }
  }

  @Test
  void aMistakeInTheFlagsIsNamed() throws IOException {
    study.run(FILE, "--update --rerun mien").assertRefused("'mien'");
    Invocation.of("run study --update").assertRefused("--update needs --out");
  }

  @Test
  void compareSeesEveryCountOfAnEditedSolver() throws IOException {
    study.pass(FILE.replace("\"8\"", "\"11\""), "--update");
    Invocation compare =
        Invocation.of(
            "compare",
            study.out().resolve("earlier/1"),
            study.out(),
            "--out",
            study.folder().resolve("compared"));
    assertThat(compare.out()).contains("at 8.0: the relative duality gap grew");
    assertThat(compare.status()).isEqualTo(1);
  }

  @Test
  void aLongerLimitTakesUpTheSweepAndItsReasons() throws IOException {
    study.pass(FILE + "stop_seconds = 0.003", "--update --rerun mine,rival");
    assertThat(study.results("rival")).hasSize(3);
    study.pass(FILE, "--update");
    assertThat(study.results("rival")).last().extracting(TrialResult::tolerance).isEqualTo(16.0);
    assertThat(StoredRun.open(study.out()).results())
        .noneMatch(trial -> trial.message().equals(TrialResult.OUT_OF_TIME));
  }
}
