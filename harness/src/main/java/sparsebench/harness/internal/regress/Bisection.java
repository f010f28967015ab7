package sparsebench.harness.internal.regress;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A search for the first regressed commit of a range. Commit 0 is the reference, and so is good.
 *
 * @param lastGood the latest commit that is known to be good
 * @param firstBad the earliest that is known to be bad, if any is; those between were skipped
 */
record Bisection(int lastGood, OptionalInt firstBad) {
  enum State {
    GOOD,
    BAD,
    SKIPPED
  }

  /** Judges one commit. */
  interface Test {
    State of(int commit) throws IOException;
  }

  /** Like {@code git bisect}, it takes a regression to last until the end of the range. */
  static Bisection search(int commits, Test test) throws IOException {
    int good = 0;
    OptionalInt bad = OptionalInt.empty();
    List<Integer> untried = new ArrayList<>(IntStream.range(1, commits).boxed().toList());
    while (!untried.isEmpty()) {
      int next = untried.remove(bad.isPresent() ? untried.size() / 2 : untried.size() - 1);
      State state = test.of(next);
      if (state == State.GOOD) {
        good = next;
        untried.removeIf(commit -> commit < next);
      } else if (state == State.BAD) {
        bad = OptionalInt.of(next);
        untried.removeIf(commit -> commit > next);
      }
    }
    return new Bisection(good, bad);
  }
}
