package sparsebench.harness.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.harness.internal.store.StoredRun;
import sparsebench.reports.internal.results.TrialResult;

@DisabledOnOs(OS.WINDOWS)
class StudyRunTest {
  private CounterStudy study;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    study = CounterStudy.in(folder);
  }

  private String read(String file) throws IOException {
    return Files.readString(study.out().resolve(file), UTF_8);
  }

  @Test
  void aSweepOfCountsRisesUntilTheTargetOrTheTimeLimit() throws IOException {
    study.pass(FILE.replace("\"16\"", "\"9999\"") + "stop_seconds = 0.02", "");
    assertThat(study.results("mine"))
        .extracting(TrialResult::tolerance)
        .containsExactly(1.0, 2.0, 3.0, 4.0, 6.0, 8.0);
    // Zero has J = 8, and the optimum 6.
    assertThat(study.results("mine").get(0).excess()).isEqualTo(1.0 / 3);
    assertThat(study.results("rival")).last().extracting(TrialResult::tolerance).isEqualTo(23.0);
    assertThat(study.results("mine")).extracting(TrialResult::lambda1Fraction).containsOnly(0.5);
    assertThat(read("exports/study-times.tex"))
        .contains("four & 0.5 & mine & $8$ & $8$ & $8$", "rival & \\textgreater{} 23 &");
    assertThat(read("index.html")).doesNotContain("not measured", "Up to 300");
  }

  @Test
  void fractionsAndParametersMultiplyAndEachHasItsOwnName() throws IOException {
    study.pass(
        FILE.replace("\"8\"", "\"{enough}\"").replace("= 0.5", "= [0.5, 0.25]")
            + "parameters.mine.enough = [2, 4]\nsweep_steps = 4",
        "--solvers mine");
    assertThat(StoredRun.open(study.out()).results().stream().map(t -> t.setting() + t.solver()))
        .containsOnly(
            "four-lambda0.5mine[enough=2]",
            "four-lambda0.5mine[enough=4]",
            "four-lambda0.25mine[enough=2]",
            "four-lambda0.25mine[enough=4]");
    assertThat(read("exports/study-times.csv"))
        .contains("four,0.5,mine[enough=2],2.0,", "four,0.5,mine[enough=4],4.0,")
        .contains("four,0.25,mine[enough=4],–,");
  }

  @Test
  void theReportShowsWhatTheUserChooses() throws IOException {
    study.pass(FILE, "");
    Path style =
        study.write(
            "style.toml", "width = '4 in'\nlabels.mine = 'A & <b>'\ncolours.mine = '#123456'");
    Invocation report =
        Invocation.of(
            "report", study.out(), "--solvers mine --baseline rival --measure gap --style", style);
    assertThat(report.status()).as(report.err()).isZero();
    assertThat(read("exports/study-ratios.tex")).contains("A \\& ", "$0.5$ & $0.5$ & $0.5$");
    assertThat(read("figures/study.csv")).contains("gap_q1").doesNotContain("rival");
    assertThat(read("figures/study.svg")).contains("288", "rgb(18,52,86)");
    assertThat(read("index.html")).contains("A &amp; &lt;b").doesNotContain("& <b>");

    Invocation.of("report", study.out(), "--baseline rivl").assertRefused("did you mean 'rival'");
    for (String mistake :
        List.of("width = 16", "colours.mine = 'red'", "colors.mine = '#123456'")) {
      Invocation.of("report", study.out(), "--style", study.write("style.toml", mistake))
          .assertRefused("style.toml");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          parameters.mine.memory = [3]  | 'memory' is not used: the command has no {memory}
          parameters.mien.memory = [3]  | did you mean 'mine'?
          target_gap = 0                | 'target_gap' must be
          data = "four.csv"             | 'data' is not used, as every row has its own
          rho = 0.5                     | unknown key 'rho'
          """)
  void aMistakeIsNamed(String line, String message) throws IOException {
    study.run(FILE + line, "").assertRefused(message);
    assertThat(study.out()).doesNotExist();
  }

  @Test
  void aKindRefusesASharedKeyThatItDoesNotUse() throws IOException {
    study
        .run(Invocation.of("list convergence").out() + "\nquick.solvers = ['lars']", "")
        .assertRefused("'solvers' is not used by the kind convergence");
  }
}
