package sparsebench.harness.internal.timing;

import static java.util.stream.Collectors.joining;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import sparsebench.harness.internal.UsageException;

/** The flags of a JVM that runs a build's solvers. */
public record Jvm(List<String> flags) {
  /** Their flags are among this JVM's own, so a child that read them would get each twice. */
  private static final List<String> OPTION_VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  private static final long LEAST_COUNTING_HEAP = 4L << 30;

  /** In a larger heap a reference takes eight bytes, not four. */
  private static final long MOST_COUNTING_HEAP = 30L << 30;

  private static final int MESSAGE_LINES = 8;

  /** As JMH starts a fork of {@code run}: our flags, and then the user's. */
  public static Jvm timed() {
    return new Jvm(Stream.concat(Forks.FLAGS.stream(), inherited()).toList());
  }

  /**
   * One whose counts are the same on every machine, so the user's tuning is left out. Without the
   * vector module sums have one order, and the first-tier compiler never removes an allocation.
   */
  public static Jvm counting() {
    long heap =
        Math.min(
            MOST_COUNTING_HEAP, Math.max(LEAST_COUNTING_HEAP, Runtime.getRuntime().maxMemory()));
    return new Jvm(
        Stream.concat(
                inherited().filter(flag -> flag.matches("(-D|--add-opens|--enable-).*")),
                Stream.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx" + heap))
            .toList());
  }

  /** As a user's program starts: with the flags of this JVM, and none of a fork's. */
  static Jvm untuned() {
    return new Jvm(inherited().filter(flag -> !flag.equals(Forks.ONE_KERNEL)).toList());
  }

  /** Another of this one, with more flags. */
  public static Jvm same(String... more) {
    return new Jvm(Stream.concat(inherited(), Stream.of(more)).toList());
  }

  private static Stream<String> inherited() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream();
  }

  /** Runs {@code main} on the build's class path. */
  public ProcessBuilder process(Build build, Class<?> main, String... arguments) {
    List<String> command = new ArrayList<>(flags);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", build.classPath(), main.getName()));
    command.addAll(List.of(arguments));
    ProcessBuilder process = new ProcessBuilder(command);
    process.environment().keySet().removeAll(OPTION_VARIABLES);
    return process;
  }

  /** For a JVM that printed {@code output} and ended before it ran any solver. */
  public static UsageException cannotStart(String output) {
    String message =
        output
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.matches("(<.*>|WARNING: Using incubator.*)"))
            .distinct()
            .limit(MESSAGE_LINES)
            .collect(joining("\n"));
    return new UsageException(
        "a fork cannot start; check the flags in SPARSEBENCH_JAVA_OPTS. Its JVM says:\n" + message);
  }
}
