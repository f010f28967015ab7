package sparsebench.harness.internal.fit;

import static sparsebench.solvers.internal.regression.Selections.STABLE;

import com.fasterxml.jackson.core.JsonGenerator;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparsebench.datagen.internal.Words;
import sparsebench.harness.internal.TextTable;
import sparsebench.reports.internal.Cells;
import sparsebench.reports.internal.figure.CoefficientPlot;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Stability;

/** Each column's frequency of selection, with the bound on false selections. */
final class StabilityOutput implements FitOutput {
  /** The table has the columns for which there is a bound, or else this many. */
  private static final int LEAST_LISTED = 10;

  /** Thousands of markers are selected once or twice, and would fill the plot's floor. */
  private static final int MOST_DRAWN = 300;

  private final Stability stability;
  private final int halfSamples;
  private final List<String> names;
  private final double[] weights;
  private final double[] frequencies;

  /** All columns, the most frequent first. */
  private final List<Integer> ranked;

  StabilityOutput(Stability stability, int halfSamples, List<String> names, Problem problem) {
    this.stability = stability;
    this.halfSamples = halfSamples;
    this.names = names;
    weights = problem.penalty().weights().orElse(new double[0]);
    frequencies = stability.frequencies();
    ranked =
        IntStream.range(0, frequencies.length)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -frequencies[j]))
            .toList();
  }

  /** A column that bears no λ₁ is always selected, which says nothing. */
  private boolean competes(int column) {
    return weights.length == 0 || weights[column] > 0;
  }

  private Stream<Integer> selected() {
    return ranked.stream().takeWhile(j -> frequencies[j] > 0).filter(this::competes);
  }

  private List<Integer> leaders() {
    return selected()
        .limit(Math.max(LEAST_LISTED, selected().filter(j -> frequencies[j] > 0.5).count()))
        .toList();
  }

  private NamedCopies copies(Stream<Integer> columns) {
    return NamedCopies.of(names, columns.mapToInt(Integer::intValue), stability::copiesOf);
  }

  private List<String> summary() {
    double[] lambda1 = stability.lambda1();
    List<String> stable = selected().filter(j -> frequencies[j] >= STABLE).map(names::get).toList();
    List<String> lines = new ArrayList<>();
    lines.add(
        "Halves:  %s, which keep %s columns on average, at lambda1 from %s to %s"
            .formatted(
                halfSamples,
                Digits.of(stability.meanSelected(), 3),
                Digits.shortest(lambda1[0]),
                Digits.shortest(lambda1[lambda1.length - 1])));
    lines.add(
        "Stable:  %s of %s at a frequency of %s or more%s"
            .formatted(
                stable.size(),
                Words.count(names.size(), "column"),
                STABLE,
                stable.isEmpty() ? "" : ": " + Words.some(stable)));
    lines.add(
        "Bound:   at most %s false selections are expected at that frequency"
            .formatted(Digits.of(stability.falseSelections(STABLE), 2)));
    copies(leaders().stream())
        .sentences(name -> true)
        .forEach(sentence -> lines.add("Copies:  " + sentence));
    return lines;
  }

  @Override
  public void printTable(PrintWriter out) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("column", "frequency", "false_selections")));
    for (int j : leaders()) {
      double bound = stability.falseSelections(frequencies[j]);
      rows.add(
          List.of(
              Words.printable(names.get(j)),
              String.format(Locale.ROOT, "%.3f", frequencies[j]),
              Double.isFinite(bound) ? Digits.of(bound, 2) : "no bound"));
    }
    TextTable.lines(rows, 1).forEach(line -> out.print(line + "\n"));
    out.print("\n" + String.join("\n", summary()) + "\n");
  }

  @Override
  public void printCsv(PrintWriter out, Consumer<String> notes) throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    csv.writeRecord("column", "frequency");
    ranked.forEach(
        j -> csv.writeRecord(Cells.inert(names.get(j)), Double.toString(frequencies[j])));
    csv.flush();
    summary().forEach(notes);
  }

  @Override
  public void printJson(PrintWriter out) throws IOException {
    try (JsonGenerator json = FitJson.generator(out)) {
      json.writeStartObject();
      json.writeNumberField("half_samples", halfSamples);
      json.writeFieldName("lambda1");
      json.writeArray(stability.lambda1(), 0, stability.lambda1().length);
      json.writeNumberField("mean_selected", stability.meanSelected());
      json.writeNumberField("false_selections", stability.falseSelections(STABLE));
      json.writeObjectFieldStart("frequencies");
      for (int j : ranked.stream().takeWhile(k -> frequencies[k] > 0).toList()) {
        json.writeNumberField(names.get(j), frequencies[j]);
      }
      json.writeEndObject();
      copies(selected()).write(json);
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  /** Copies have one curve, under the name of the first. */
  @Override
  public void plot(Path file) throws IOException {
    Map<String, double[]> curves = new LinkedHashMap<>();
    List<String> named = new ArrayList<>();
    for (int j :
        selected()
            .filter(k -> IntStream.of(stability.copiesOf(k)).allMatch(copy -> copy > k))
            .limit(MOST_DRAWN)
            .toList()) {
      int copies = stability.copiesOf(j).length;
      String name = names.get(j) + (copies == 0 ? "" : " (+" + copies + ")");
      curves.put(name, stability.frequenciesAlongPath(j));
      if (frequencies[j] > 0.5) {
        named.add(name);
      }
    }
    CoefficientPlot.writeFrequencies(
        file,
        new CoefficientPlot.Paths("", "Penalty λ₁", stability.lambda1(), curves, named),
        STABLE);
  }

  @Override
  public List<String> notes() {
    return selected().anyMatch(j -> frequencies[j] >= STABLE)
        ? List.of()
        : List.of(
            "no column is stable on this part of the path; --lambda1-fraction sets how far it goes, and the bound grows with it");
  }

  @Override
  public List<String> failures() {
    int failed = stability.failedHalfSamples();
    return failed == 0
        ? List.of()
        : List.of(
            "%s of %s half-samples were not solved to the tolerance"
                .formatted(failed, halfSamples));
  }
}
