package sparsebench.harness.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.Memory;
import sparsebench.harness.internal.UsageException;

/** Turns what a command throws into a message and an exit status. */
final class Failures {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private static final String ND4J_CACHE = "org.bytedeco.javacpp.cachedir";

  private Failures() {}

  /** As below, but where status 1 means a regression, a fault of this program must not give it. */
  static int report(Throwable failure, PrintWriter err, String command) {
    int status = report(failure, err);
    return List.of("regress", "compare", "history").contains(command) ? BAD_INPUT : status;
  }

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
    } else if (isLoadingNd4j(failure)) {
      message = describeNd4j(failure);
    } else {
      err.println("sparsebench: internal error; please report it with this trace");
      failure.printStackTrace(err);
      return FAILED;
    }
    err.println("sparsebench: " + message);
    return BAD_INPUT;
  }

  /** A PrintWriter throws nothing when the disk is full or the pipe is closed. */
  static void requireWritten(PrintWriter out) throws IOException {
    if (out.checkError()) {
      throw new IOException("cannot write all of the result to standard output");
    }
  }

  private static List<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).toList();
  }

  private static boolean isLoadingNd4j(Throwable failure) {
    return causes(failure).stream()
        .filter(LinkageError.class::isInstance)
        .flatMap(error -> causes(error).stream())
        .flatMap(cause -> Stream.of(cause.getStackTrace()))
        .anyMatch(
            frame ->
                frame.getClassName().startsWith("org.nd4j.")
                    && frame.getMethodName().equals("<clinit>"));
  }

  private static String describeNd4j(Throwable failure) {
    List<Throwable> causes = causes(failure);
    // The system's own words come last, after the paths of the libraries.
    String cause =
        String.valueOf(causes.get(causes.size() - 1).getMessage())
            .replaceAll("\\s+", " ")
            .replaceFirst("^(/.*?: )+", "");
    String usual = Path.of(System.getProperty("user.home"), ".javacpp", "cache").toString();
    return "cannot load ND4J's native libraries (%s); on Linux they need glibc 2.27, and 400 MB in %s, where programs must be allowed to run; SPARSEBENCH_JAVA_OPTS=-D%s=DIR chooses another folder"
        .formatted(cause, System.getProperty(ND4J_CACHE, usual), ND4J_CACHE);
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
