package sparsebench.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.stream.Stream;

/** What one call of the command line printed and returned. */
public record Invocation(int status, String out, String err) {
  /** Strings are split at spaces; anything else, such as a path, is one argument. */
  public static Invocation of(Object... words) {
    String[] args =
        Arrays.stream(words)
            .flatMap(w -> w instanceof String s ? Stream.of(s.split(" ")) : Stream.of(w.toString()))
            .filter(word -> !word.isEmpty())
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(args, new PrintWriter(out), new PrintWriter(err));
    return new Invocation(status, out.toString(), err.toString());
  }

  /** The output of a call that must have succeeded. */
  public JsonNode json() {
    assertThat(status).as(err).isZero();
    try {
      return new ObjectMapper().readTree(out);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asserts exit status 2, no output, and one line that has the cause. */
  public void assertRefused(String cause) {
    assertThat(err).startsWith("sparsebench: ").contains(cause).hasLineCount(1);
    assertThat(status).isEqualTo(2);
    assertThat(out).isEmpty();
  }
}
