package sparsebench.reports.internal.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparsebench.reports.internal.RunFolder;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.Run;

class PerformanceProfileTest {
  @Test
  void onlyAnAccurateAndSuccessfulTrialSolvesAProblem(@TempDir Path folder) throws IOException {
    RunFolder run = new RunFolder().experiment("accuracy-cpu");
    run.trial(100, 0.1, 0, "quadratic", 2, 1e-15);
    run.trial(100, 0.1, 0, "coordinate", 1, 1e-4);
    run.trial(100, 0.1, 0, "coordinate", 8, 1e-10);
    run.trial(100, 0.1, 0, "wrong", 0.1, 22);
    run.trial(100, 0.1, 0, "short", 0.1, 0).put("status", "short-path");
    run.trial(100, 0.1, 1, "coordinate", 5, 1e-4).put("excess", Double.NaN);
    var problems = Run.read(run.write(folder)).trials().split(TrialResult::problem);

    PerformanceProfile rough = new PerformanceProfile(problems, 1e-3);
    assertThat(rough.solved("coordinate")).containsExactly(1, 1);
    assertThat(rough.solved("quadratic")).containsExactly(2);
    assertThat(rough.solved("wrong")).isEmpty();
    assertThat(rough.solved("short")).isEmpty();

    PerformanceProfile fine = new PerformanceProfile(problems, 1e-9);
    assertThat(fine.solved("coordinate")).containsExactly(4);
    assertThat(fine.solved("quadratic")).containsExactly(1);
    assertThat(fine.attempted("wrong")).isEqualTo(1);
    assertThat(fine.attempted("coordinate")).as("no solver solved the second problem").isEqualTo(1);
    assertThat(fine.ranked()).isEqualTo(1);
    assertThat(rough.ranked()).isEqualTo(2);
  }
}
