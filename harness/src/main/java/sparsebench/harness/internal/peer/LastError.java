package sparsebench.harness.internal.peer;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the error among the last words of a process that has died. */
final class LastError {
  private static final int LONGEST = 300;

  /** R's "Error in f(x) : ...", or Python's "pkg.ValueError: ...", which may go on for lines. */
  private static final Pattern START =
      Pattern.compile("Error( in |:).*|[\\w.]*(Error|Exception)(: .*)?");

  /** What R prints after the error. */
  private static final Pattern AFTERMATH =
      Pattern.compile("Calls: .*|In addition: .*|Execution halted");

  private LastError() {}

  /** In one line; the output's last line, if it has no error that is known. */
  static String in(String output) {
    List<String> lines = output.strip().lines().toList();
    int first =
        IntStream.range(0, lines.size())
            .filter(k -> START.matcher(lines.get(k)).matches())
            .max()
            .orElse(Math.max(0, lines.size() - 1));
    String error =
        lines.stream()
            .skip(first)
            .takeWhile(line -> !AFTERMATH.matcher(line).matches())
            .map(String::strip)
            .collect(Collectors.joining(" "));
    return error.substring(0, Math.min(error.length(), LONGEST));
  }
}
