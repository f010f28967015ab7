package sparsebench.reports.internal.claim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import sparsebench.reports.internal.table.Run;

class JudgedClaimTest extends ClaimCases {
  @Test
  void aClaimWithoutItsExperimentIsNotSettled() throws IOException {
    assertThat(JudgedClaim.of(Run.read(run.write(folder))))
        .hasSize(8)
        .noneMatch(JudgedClaim::tested)
        .extracting(judged -> judged.finding().verdict())
        .containsOnly(ClaimVerdict.NOT_SETTLED, ClaimVerdict.THEOREM)
        .containsOnlyOnce(ClaimVerdict.THEOREM);
  }
}
