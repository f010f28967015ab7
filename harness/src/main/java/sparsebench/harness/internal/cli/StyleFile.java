package sparsebench.harness.internal.cli;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparsebench.harness.internal.experiment.ExperimentFile;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.peer.External;
import sparsebench.reports.internal.chart.Style;

/** The file of {@code report --style}. */
final class StyleFile {
  private static final Pattern LENGTH =
      Pattern.compile("\\s*(\\d{1,6}(?:\\.\\d+)?)\\s*(cm|mm|in|pt)\\s*");

  /** In the points of a PDF, which are a little longer than TeX's. */
  private static final Map<String, Double> UNITS =
      Map.of("in", 72.0, "cm", 72 / 2.54, "mm", 7.2 / 2.54, "pt", 72 / 72.27);

  private static final int NARROWEST_CM = 6;
  private static final int WIDEST_CM = 100;

  private StyleFile() {}

  /**
   * One file may serve several runs, so a name that is not among the {@code solvers} is only noted.
   */
  static Style read(Path file, List<String> solvers, Consumer<String> notes) throws IOException {
    Keys keys = new Keys(file.toString(), ExperimentFile.read(file, "a style file").parse());
    OptionalInt width = keys.has("width") ? OptionalInt.of(width(keys)) : OptionalInt.empty();
    Map<String, String> labels = new HashMap<>();
    Map<String, Color> colours = new HashMap<>();
    List<String> absent = new ArrayList<>();
    keys.table("labels")
        .ifPresent(
            table -> {
              for (String name : generalFirst(table, solvers, absent)) {
                String label = table.text(name);
                External.matching(name, solvers)
                    .forEach(
                        solver -> labels.put(solver, label + parameters(solver, name, solvers)));
              }
            });
    keys.table("colours")
        .ifPresent(
            table -> {
              for (String name : generalFirst(table, solvers, absent)) {
                Color colour = colour(table, name);
                External.matching(name, solvers).forEach(solver -> colours.put(solver, colour));
              }
            });
    keys.refuseUnknown();
    absent.stream()
        .distinct()
        .forEach(
            name ->
                notes.accept(
                    file
                        + " names '"
                        + name
                        + "', which this run did not time; "
                        + Keys.suggestion(name, solvers)));
    return new Style(labels, colours, width);
  }

  /** The table's names, in an order in which {@code mine[memory=3]} overrides {@code mine}. */
  private static List<String> generalFirst(Keys table, List<String> solvers, List<String> absent) {
    table.names().stream()
        .filter(name -> External.matching(name, solvers).isEmpty())
        .forEach(absent::add);
    return table.names().stream().sorted().toList();
  }

  /** What keeps solvers apart that share a label. */
  private static String parameters(String solver, String name, List<String> solvers) {
    boolean shared = External.matching(name, solvers).size() > 1;
    return shared ? " (" + solver.substring(name.length() + 1, solver.length() - 1) + ")" : "";
  }

  private static int width(Keys keys) {
    Matcher length = LENGTH.matcher(keys.hasText("width") ? keys.text("width") : "");
    if (!length.matches()) {
      throw keys.mistake(
          "width", "must be a length in quotes, in cm, mm, in or pt, such as \"16 cm\"");
    }
    double points =
        Double.parseDouble(length.group(1)) * Objects.requireNonNull(UNITS.get(length.group(2)));
    double centimetres = points * 2.54 / 72;
    if (Math.round(10 * centimetres) < 10 * NARROWEST_CM || centimetres > WIDEST_CM) {
      throw keys.mistake("width", "must be from " + NARROWEST_CM + " to " + WIDEST_CM + " cm");
    }
    return (int) points;
  }

  private static Color colour(Keys table, String name) {
    String text = table.text(name);
    if (!text.matches("#\\p{XDigit}{6}")) {
      throw table.mistake(name, "must be a colour such as \"#D55E00\", not \"" + text + "\"");
    }
    return Color.decode(text);
  }
}
