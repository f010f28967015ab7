package sparsebench.harness.internal.regress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class BisectionTest {
  @Test
  void agreesWithAScanWhicheverCommitsDoNotBuild() throws IOException {
    int commits = 8;
    for (int broken = 0; broken < 1 << commits; broken += 2) {
      BitSet skipped = BitSet.valueOf(new long[] {broken});
      for (int culprit = 1; culprit <= commits; culprit++) {
        int first = culprit;
        List<Integer> tried = new ArrayList<>();
        Bisection found =
            Bisection.search(
                commits,
                k -> {
                  tried.add(k);
                  if (skipped.get(k)) {
                    return Bisection.State.SKIPPED;
                  }
                  return k < first ? Bisection.State.GOOD : Bisection.State.BAD;
                });
        assertThat(found.lastGood()).isEqualTo(skipped.previousClearBit(first - 1));
        assertThat(found.firstBad().orElse(commits)).isEqualTo(skipped.nextClearBit(first));
        assertThat(tried).doesNotHaveDuplicates().hasSizeLessThan(5 + skipped.cardinality());
      }
    }
  }
}
