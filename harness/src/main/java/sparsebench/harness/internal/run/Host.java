package sparsebench.harness.internal.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import sparsebench.harness.internal.timing.Subprocess;

/** Facts that the JVM does not know, from whichever source this system has. */
public final class Host {
  private static final String UNKNOWN = "unknown";

  private Host() {}

  /** The checkout or the unpacked archive. */
  static Optional<Path> home() {
    return Optional.ofNullable(System.getProperty("sparsebench.home")).map(Path::of);
  }

  public static String processor() {
    return read("/proc/cpuinfo")
        .flatMap(text -> text.lines().filter(line -> line.startsWith("model name")).findFirst())
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .or(() -> Optional.ofNullable(System.getenv("PROCESSOR_IDENTIFIER")))
        .or(() -> ask("sysctl", "-n", "machdep.cpu.brand_string"))
        .orElse(System.getProperty("os.arch"));
  }

  /** Not from InetAddress, which may wait for a name server. */
  static String name() {
    return read("/proc/sys/kernel/hostname")
        .or(() -> Optional.ofNullable(System.getenv("COMPUTERNAME")))
        .or(() -> ask("hostname", "-s"))
        .orElse(UNKNOWN);
  }

  /** The checkout's commit, marked if files differ from it. An archive has none. */
  static String commit() {
    return home()
        .filter(home -> Files.exists(home.resolve(".git")))
        .flatMap(
            home ->
                git(home, "rev-parse", "HEAD")
                    .map(id -> id + git(home, "status", "-suno").map(any -> "-dirty").orElse("")))
        .orElse(UNKNOWN);
  }

  private static Optional<String> git(Path home, String command, String argument) {
    return ask("git", "--no-optional-locks", "-C", home.toString(), command, argument);
  }

  private static Optional<String> read(String file) {
    try {
      return Optional.of(Files.readString(Path.of(file)).strip());
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  /** What a program prints; nothing if it is missing or fails. */
  private static Optional<String> ask(String... command) {
    try {
      Subprocess answer =
          Subprocess.run(
              new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD));
      return Optional.of(answer.output()).filter(text -> answer.status() == 0 && !text.isEmpty());
    } catch (IOException missing) {
      return Optional.empty();
    }
  }
}
