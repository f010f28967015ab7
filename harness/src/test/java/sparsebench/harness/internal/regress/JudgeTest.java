package sparsebench.harness.internal.regress;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import sparsebench.reports.internal.results.TrialStatus;

class JudgeTest {
  private static final Outcome GOOD = solved(1e-7, 1000, 1000);
  private static final Outcome FAILED = Outcome.failed("boom");
  private static final Outcome REFUSED = Outcome.refused("no");

  private static Outcome solved(double gap, long iterations, long bytes) {
    return Outcome.solved(gap, Map.of(Count.ITERATIONS, iterations, Count.ALLOCATED_BYTES, bytes));
  }

  private static Finding judge(Outcome before, Outcome after) {
    return new Judge(0, 0.05, false).judge("b", before, after);
  }

  @Test
  void aWorseGapIsWrongHoweverLittleWorkItTook() {
    assertThat(judge(GOOD, solved(1e-6, 1, 1)).verdict()).isEqualTo(Verdict.WRONG);
    assertThat(judge(GOOD, solved(1.5e-7, 1, 1)).verdict()).isEqualTo(Verdict.SAME);
    assertThat(judge(solved(0, 1, 1), solved(1e-9, 1, 1)).verdict()).isEqualTo(Verdict.WRONG);
    assertThat(judge(solved(0, 1, 1), solved(1e-12, 1, 1)).verdict()).isEqualTo(Verdict.SAME);
  }

  @Test
  void onlyANewFailureIsARegression() {
    assertThat(judge(GOOD, FAILED).verdict()).isEqualTo(Verdict.WRONG);
    assertThat(judge(GOOD, REFUSED).verdict()).isEqualTo(Verdict.WRONG);
    assertThat(judge(null, FAILED).verdict()).isEqualTo(Verdict.WRONG);
    assertThat(judge(FAILED, FAILED).verdict()).isEqualTo(Verdict.FAILS_ON_BOTH);
    assertThat(judge(FAILED, GOOD).verdict()).isEqualTo(Verdict.FIXED);
    assertThat(judge(REFUSED, GOOD).verdict()).isEqualTo(Verdict.ONLY_NEW);
    assertThat(judge(GOOD, null).verdict()).isEqualTo(Verdict.ONLY_OLD);
  }

  @Test
  void eachCountHasItsOwnSlack() {
    Finding oneMore = judge(GOOD, solved(1e-7, 1001, 10));
    assertThat(oneMore.verdict()).isEqualTo(Verdict.MORE_WORK);
    assertThat(oneMore.work()).isEqualTo("+0.1% iterations");
    assertThat(judge(GOOD, solved(1e-7, 900, 1040)).verdict()).isEqualTo(Verdict.SAME);
    assertThat(judge(GOOD, solved(1e-7, 900, 1060)).verdict()).isEqualTo(Verdict.MORE_WORK);
    assertThat(judge(solved(1e-7, 0, 1000), GOOD).verdict()).isEqualTo(Verdict.MORE_WORK);
  }

  @Test
  void theDetailHasEveryOperationButNotAFewBytes() {
    Outcome large = solved(1e-7, 100_000, 100_000);
    Outcome padded = solved(1e-7, 100_000, 100_016);
    assertThat(judge(large, padded).detail()).isEmpty();
    assertThat(judge(large, solved(1e-7, 99_999, 99_000)).detail())
        .isEqualTo("iterations 100000 -> 99999, allocated bytes 100000 -> 99000");
    assertThat(new Judge(0, 0, true).judge("b", large, padded).detail()).endsWith("100016");
  }

  @Test
  void moreWorkIsExcusedOnlyByItsOwnTimeAndOnlyIfThatIsClear() {
    TimeRatio faster = TimeRatio.of(new double[] {-1, -1}, 0.05, 1, 1);
    TimeRatio unclear = TimeRatio.of(new double[] {-0.3, 0.1}, 0.05, 1, 1);
    Finding more = judge(GOOD, solved(1e-7, 2000, 1000));
    assertThat(more.withOwnTime(faster, 0.05).verdict()).isEqualTo(Verdict.FASTER);
    assertThat(more.withOwnTime(faster, 0.05).detail()).endsWith("more work, but not slower");
    assertThat(more.withOwnTime(unclear, 0.05).verdict()).isEqualTo(Verdict.MORE_WORK);
    assertThat(SolverLines.line("s", List.of(more), faster).verdict()).isEqualTo(Verdict.MORE_WORK);
    assertThat(judge(GOOD, FAILED).withOwnTime(faster, 0.05).verdict()).isEqualTo(Verdict.WRONG);
  }

  @Test
  void aTimeoutIsARegressionButNotAWrongAnswer() {
    for (Outcome slow : List.of(Outcome.failed(TrialStatus.TIMEOUT, ""), Outcome.AFTER_TIMEOUT)) {
      assertThat(judge(GOOD, slow).verdict())
          .isEqualTo(Verdict.TIMED_OUT)
          .matches(Verdict::isRegression);
    }
  }

  @Test
  void anUntriedOldSideExcusesNothing() {
    assertThat(judge(Outcome.AFTER_TIMEOUT, FAILED).verdict()).isEqualTo(Verdict.WRONG);
    assertThat(judge(Outcome.AFTER_TIMEOUT, GOOD).verdict()).isEqualTo(Verdict.ONLY_NEW);
    assertThat(judge(Outcome.AFTER_TIMEOUT, Outcome.AFTER_TIMEOUT).verdict())
        .isEqualTo(Verdict.FAILS_ON_BOTH);
  }

  @Test
  void failingEverythingOnBothSidesIsNoPass() {
    Finding broken = judge(FAILED, FAILED);
    Judgement none = new Judgement("", List.of(), List.of(), List.of(broken), 0.05);
    assertThat(none.whyNothingWasCompared().orElseThrow()).endsWith("b: boom");
    assertThat(none.summary()).startsWith("Nothing was compared");
    var some = new Judgement("", List.of(), List.of(), List.of(broken, judge(GOOD, GOOD)), 0.05);
    assertThat(some.whyNothingWasCompared()).isEmpty();
  }

  @Test
  void anExactAnswerForAWrongOneIsAFixWhateverItsWork() {
    assertThat(judge(solved(0.18, 1, 1), solved(1e-14, 99, 99)).verdict()).isEqualTo(Verdict.FIXED);
    assertThat(judge(solved(1e-4, 1, 1), solved(1e-14, 99, 99)).verdict())
        .isEqualTo(Verdict.MORE_WORK);
  }

  @Test
  void countsAloneExcuseNoWorkForARepair() {
    Finding finding =
        new Judge(0, 0.05, true).judge("b", solved(0.18, 1, 1), solved(1e-14, 99, 99));
    assertThat(finding.verdict()).isEqualTo(Verdict.MORE_WORK);
  }
}
