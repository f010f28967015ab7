package sparsebench.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import org.junit.jupiter.api.Test;

class MainTest {
  @Test
  void helpListsTheCommandsAndEachHasItsOwn() {
    Invocation help = Invocation.of("--help");
    assertThat(help.status()).isZero();
    assertThat(help.out()).contains("  fit ", "  generate ", "Exit status");
    assertThat(Invocation.of("fit --help").out()).contains("--lambda1", "--response", "--groups");
    assertThat(Invocation.of().status()).isEqualTo(2);
  }

  @Test
  void aMisspeltWordGetsASuggestion() {
    Invocation.of("genrate").assertRefused("did you mean generate?");
    Invocation.of("fit f.csv --respons y").assertRefused("did you mean --response?");
  }

  @Test
  void onlyAFaultOfTheProgramShowsATrace() {
    assertThat(report(new UncheckedIOException(new AccessDeniedException("out"))))
        .isEqualTo("2 sparsebench: out: permission denied");
    assertThat(report(new IOException("No space left on device")))
        .isEqualTo("2 sparsebench: No space left on device");
    assertThat(report(new OutOfMemoryError())).startsWith("2 ").contains("-Xmx").hasLineCount(1);
    assertThat(report(new IllegalStateException("fault"))).startsWith("1 ").contains("\tat ");
  }

  @Test
  void aFaultOfTheGateIsNoRegression() {
    PrintWriter err = new PrintWriter(new StringWriter());
    assertThat(Failures.report(new IllegalStateException(), err, "regress")).isEqualTo(2);
    assertThat(Failures.report(new IllegalStateException(), err, "run")).isEqualTo(1);
  }

  private static String report(Throwable failure) {
    StringWriter err = new StringWriter();
    return Failures.report(failure, new PrintWriter(err)) + " " + err.toString().strip();
  }
}
