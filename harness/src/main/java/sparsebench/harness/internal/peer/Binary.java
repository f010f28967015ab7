package sparsebench.harness.internal.peer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads from a peer's compiled library how it was built. */
final class Binary {
  private static final int MOST_BYTES = 256 << 20;
  private static final List<String> SYSTEM_FOLDERS = List.of("/usr/lib", "/usr/lib64");

  private static final Pattern COMPILER = Pattern.compile("\\([^)\\00]*\\) (\\d[\\d.]*)");
  private static final Pattern OPTIMIZATION = Pattern.compile(" (-O\\w*)");
  private static final Pattern PROCESSOR = Pattern.compile(" (-m(?:arch|cpu)=[\\w.+-]+)");

  /** The instruction vzeroupper, with which compilers end code that uses AVX. */
  private static final String END_OF_AVX = new String(new char[] {0xC5, 0xF8, 0x77});

  private Binary() {}

  /** A phrase such as "GCC 12.2.0 -O3 -march=znver3, with AVX"; empty if the file is unreadable. */
  static String describe(Path folder, String name) {
    try {
      Path file = folder.resolve(name).toRealPath();
      if (!Files.isRegularFile(file)) {
        return "";
      }
      try (InputStream input = Files.newInputStream(file)) {
        boolean system = SYSTEM_FOLDERS.stream().anyMatch(file::startsWith);
        boolean x86 = System.getProperty("os.arch", "").matches("amd64|x86_64");
        return describe(new String(input.readNBytes(MOST_BYTES), ISO_8859_1), system, x86);
      }
    } catch (IOException | InvalidPathException e) {
      return "";
    }
  }

  static String describe(String bytes, boolean system, boolean x86) {
    List<String> facts = new ArrayList<>(system ? List.of("the system's package") : List.of());
    // GCC records its flags only under -g or -frecord-gcc-switches.
    String flags =
        textsAfter("GNU C", bytes).filter(text -> text.contains(" -O")).findFirst().orElse("");
    textsAfter("GCC: ", bytes)
        .flatMap(text -> last(COMPILER, text).stream())
        .findFirst()
        .map(
            version ->
                Stream.of(
                    Optional.of("GCC " + version),
                    last(OPTIMIZATION, flags),
                    last(PROCESSOR, flags)))
        .ifPresent(words -> facts.add(String.join(" ", words.flatMap(Optional::stream).toList())));
    if (x86) {
      // Any three bytes turn up by chance about once in 16 MB.
      boolean avx = textsAfter(END_OF_AVX, bytes).count() > 2 + bytes.length() / 1_000_000;
      facts.add(avx ? "with AVX" : "without AVX");
    }
    return String.join(", ", facts);
  }

  /** What follows each occurrence of the mark, up to a zero byte. */
  private static Stream<String> textsAfter(String mark, String bytes) {
    return Stream.iterate(bytes.indexOf(mark), at -> at >= 0, at -> bytes.indexOf(mark, at + 1))
        .map(at -> at + mark.length())
        .map(start -> bytes.substring(start, Math.max(start, bytes.indexOf(0, start))));
  }

  /** A later flag overrides an earlier one. */
  private static Optional<String> last(Pattern pattern, String text) {
    return pattern.matcher(text).results().reduce((earlier, later) -> later).map(m -> m.group(1));
  }
}
