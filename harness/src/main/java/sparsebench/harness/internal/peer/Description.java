package sparsebench.harness.internal.peer;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparsebench.harness.internal.NormKind;

/**
 * What an adapter says of itself when it is started with {@code describe}.
 *
 * @param takes its features, and the penalties that it takes with the squared loss
 * @param logistic the penalties, and their features, that it takes with the logistic loss
 * @param variants settings such as {@code memory=3}, each of which makes a solver of its own
 * @param code what it loaded to say all this
 */
record Description(
    String version,
    String blas,
    String build,
    OptionalDouble threshold,
    List<Double> sweep,
    List<String> takes,
    List<String> logistic,
    List<String> variants,
    LoadedCode code) {
  private static final String PROTOCOL = "1";
  private static final List<String> KEYS =
      List.of(
          "protocol",
          "version",
          "blas",
          "build",
          "binary",
          "threshold",
          "sweep",
          "takes",
          "logistic",
          "variants");
  private static final Pattern OPENBLAS_KERNEL = Pattern.compile("(?m)^Core: (\\w+)");

  static Description ask(External adapter, Map<String, String> environment, Duration limit)
      throws PeerFailure {
    Map<String, String> verbose = new HashMap<>(environment);
    verbose.put("OPENBLAS_VERBOSE", "2");
    try (AdapterProcess process = AdapterProcess.start(adapter, verbose, "describe")) {
      long deadline = System.nanoTime() + limit.toNanos();
      Map<String, String> facts = new HashMap<>();
      for (String line = process.reply(deadline);
          !line.equals("done");
          line = process.reply(deadline)) {
        String[] parts = line.split("\\s+", 2);
        if (!KEYS.contains(parts[0])) {
          throw PeerFailure.crashed("it describes '" + parts[0] + "', which is not one of " + KEYS);
        }
        facts.put(parts[0], parts.length > 1 ? parts[1] : "");
      }
      LoadedCode code = process.code(LoadedCode.NONE, adapter.folder());
      return of(facts, process.takeOutput(), adapter.folder(), code);
    }
  }

  private static Description of(
      Map<String, String> facts, String output, Path folder, LoadedCode code) throws PeerFailure {
    String protocol = facts.getOrDefault("protocol", "(not given)");
    if (!protocol.equals(PROTOCOL)) {
      throw PeerFailure.crashed(
          "it speaks protocol " + protocol + ", and this sparsebench speaks " + PROTOCOL);
    }
    Matcher kernel = OPENBLAS_KERNEL.matcher(output);
    String blas = facts.getOrDefault("blas", "");
    String binary = facts.getOrDefault("binary", "");
    String found = binary.isEmpty() ? "" : Binary.describe(folder, binary);
    return new Description(
        facts.getOrDefault("version", ""),
        kernel.find() ? (blas + " (" + kernel.group(1) + " kernel)").strip() : blas,
        (facts.getOrDefault("build", "") + " " + found).strip(),
        thresholds(facts, "threshold").stream().mapToDouble(Double::doubleValue).findFirst(),
        thresholds(facts, "sweep"),
        words(facts.getOrDefault("takes", NormKind.ELASTIC_NET.word())),
        words(facts.getOrDefault("logistic", "")),
        words(facts.getOrDefault("variants", "")),
        code);
  }

  private static List<Double> thresholds(Map<String, String> facts, String key) throws PeerFailure {
    String text = facts.getOrDefault(key, "");
    PeerFailure failure = PeerFailure.crashed("its " + key + " must be positive numbers: " + text);
    try {
      List<Double> values = words(text).stream().map(Double::valueOf).toList();
      if (values.stream().allMatch(value -> value > 0 && Double.isFinite(value))) {
        return values.stream().sorted(Comparator.reverseOrder()).distinct().toList();
      }
    } catch (NumberFormatException e) {
      failure.initCause(e);
    }
    throw failure;
  }

  private static List<String> words(String text) {
    return Arrays.stream(text.split("\\s+")).filter(word -> !word.isEmpty()).toList();
  }
}
