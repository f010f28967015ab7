package sparsebench.harness.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.Memory;
import sparsebench.harness.internal.UsageException;

/** Turns what a command throws into a message and an exit status. */
final class Failures {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private Failures() {}

  /** One line for what the user can mend; a stack trace only for a fault of this program. */
  static int report(Throwable failure, PrintWriter err) {
    String message;
    if (failure instanceof ParameterException usage) {
      message = describe(usage);
    } else if (failure instanceof UsageException || failure instanceof DataException) {
      message = String.valueOf(failure.getMessage());
    } else if (failure instanceof UncheckedIOException wrapper && wrapper.getCause() != null) {
      return report(wrapper.getCause(), err);
    } else if (failure instanceof IOException io) {
      message = DataException.describe(io);
    } else if (failure instanceof OutOfMemoryError) {
      message = "out of memory: " + Memory.advice(2.0 * Runtime.getRuntime().maxMemory());
    } else {
      err.println("sparsebench: internal error; please report it with this trace");
      failure.printStackTrace(err);
      return FAILED;
    }
    err.println("sparsebench: " + message);
    return BAD_INPUT;
  }

  private static String describe(ParameterException usage) {
    List<String> nearest =
        usage instanceof UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
    return usage.getMessage()
        + (nearest.isEmpty() ? "" : "; did you mean " + nearest.get(0) + "?")
        + " (see '"
        + usage.getCommandLine().getCommandSpec().qualifiedName()
        + " --help')";
  }
}
