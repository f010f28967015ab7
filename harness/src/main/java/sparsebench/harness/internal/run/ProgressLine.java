package sparsebench.harness.internal.run;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How far a run has got. */
record ProgressLine(long done, long trials, double secondsLeft, String step) {
  private static final Pattern FORM =
      Pattern.compile("\\[(\\d+)/(\\d+) trials, about ([\\d.]+) (s|min|h|days) left] (.*)");
  private static final Map<String, Integer> SECONDS_IN =
      Map.of("s", 1, "min", 60, "h", 3600, "days", 86_400);

  String text() {
    return "[%s/%s trials, about %s left] %s"
        .formatted(done, trials, Estimate.inWords(secondsLeft), step);
  }

  /** Reads {@link #text} back; any other line gives nothing. */
  static Optional<ProgressLine> parse(String line) {
    return Optional.of(FORM.matcher(line))
        .filter(Matcher::matches)
        .map(
            parts ->
                new ProgressLine(
                    Long.parseLong(parts.group(1)),
                    Long.parseLong(parts.group(2)),
                    Double.parseDouble(parts.group(3)) * SECONDS_IN.getOrDefault(parts.group(4), 1),
                    parts.group(5)));
  }

  /** Of two runs side by side, which end with the slower. */
  ProgressLine beside(ProgressLine other) {
    ProgressLine slower = secondsLeft >= other.secondsLeft ? this : other;
    return new ProgressLine(
        done + other.done, trials + other.trials, slower.secondsLeft, slower.step);
  }
}
