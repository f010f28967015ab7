package sparsebench.harness.internal.peer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LastErrorTest {
  @Test
  void rsErrorComesBeforeItsCallsAndItsLastLine() {
    String output =
        """
        Warning: slow
        Error in fit(x, y, thresh = threshold) :
          unused argument (thresh = threshold)
        Calls: run_adapter -> serve -> fit
        Execution halted
        """;
    assertThat(LastError.in(output))
        .isEqualTo("Error in fit(x, y, thresh = threshold) : unused argument (thresh = threshold)");
  }

  @Test
  void pythonsErrorMayHaveSeveralLines() {
    String output =
        """
        KeyError: 'handled'
        Traceback (most recent call last):
          File "mine.py", line 3, in <module>
        numpy.linalg.LinAlgError: Singular matrix
        Try a ridge.
        """;
    assertThat(LastError.in(output))
        .isEqualTo("numpy.linalg.LinAlgError: Singular matrix Try a ridge.");
  }

  @Test
  void anyOtherProgramIsQuotedByItsLastLine() {
    assertThat(LastError.in("starting\nout of memory\n")).isEqualTo("out of memory");
    assertThat(LastError.in("")).isEmpty();
  }
}
