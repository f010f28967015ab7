package sparsebench.harness.internal.timing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;

class JmhLockTest {
  /** If JMH opened the machine's lock file, which may be another user's, it would find it held. */
  @Test
  void jmhLeavesTheMachinesLockFileAlone() throws IOException {
    try (JmhLock unused = JmhLock.acquire()) {
      Runner runner = new Runner(new OptionsBuilder().include("no such benchmark").build());

      assertThatThrownBy(runner::run).isInstanceOf(NoBenchmarksException.class);
      assertThatThrownBy(JmhLock::acquire).hasMessageContaining("another JMH benchmark");
    }
  }
}
