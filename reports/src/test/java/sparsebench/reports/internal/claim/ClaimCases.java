package sparsebench.reports.internal.claim;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import sparsebench.reports.internal.RunFolder;
import sparsebench.reports.internal.table.Run;

/** Each case gives the measured quantity in each replicate, and the verdict it must lead to. */
abstract class ClaimCases {
  final RunFolder run = new RunFolder();

  @TempDir Path folder;

  JudgedClaim judge(Claim claim) throws IOException {
    return JudgedClaim.of(Run.read(run.write(folder))).stream()
        .filter(judgement -> judgement.claim().equals(claim))
        .findFirst()
        .orElseThrow();
  }

  ClaimVerdict verdict(Claim claim) throws IOException {
    return judge(claim).finding().verdict();
  }

  static List<Double> values(String text) {
    return List.of(text.split(" ", -1)).stream().map(Double::valueOf).toList();
  }
}
