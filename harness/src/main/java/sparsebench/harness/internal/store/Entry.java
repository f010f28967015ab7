package sparsebench.harness.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import sparsebench.reports.internal.results.Codec;
import sparsebench.reports.internal.results.Measurement;
import sparsebench.reports.internal.results.Result;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.results.UnitResult;
import sparsebench.reports.internal.results.UnitResult.Ending;
import sparsebench.reports.internal.results.Withdrawal;

/**
 * A line of the journal: a finished trial, the end of a problem, or the withdrawal of either.
 *
 * @param trial the trial's id, or empty at the end of a problem
 * @param machine where it was measured; empty if that is unknown
 * @param stamp changes with its problem, its solver and the build; empty if that is unknown
 * @param code the file within the run's folder that lists the code which its solver loaded, or
 *     empty
 */
public record Entry(
    String experiment,
    String problem,
    String trial,
    Result result,
    Measurement measured,
    List<TableRow> tables,
    String machine,
    String stamp,
    String code) {
  /** Stands in for a problem in the entry that holds the machine's peak rates. */
  public static final String MACHINE = "machine";

  /** The run's folder fills in the machine. */
  public Entry(
      String experiment,
      String problem,
      String trial,
      Result result,
      Measurement measured,
      List<TableRow> tables) {
    this(experiment, problem, trial, result, measured, tables, "", "", "");
  }

  public boolean endsProblem() {
    return result instanceof UnitResult;
  }

  /** Whether it has a time, or rests on others: times can be compared only within a machine. */
  public boolean isTimed() {
    return result instanceof TrialResult timed
        && !(timed.failed() && Double.isNaN(timed.seconds()));
  }

  Entry on(String other) {
    return new Entry(experiment, problem, trial, result, measured, tables, other, stamp, code);
  }

  public Entry stamped(String itsStamp, String itsCode) {
    return new Entry(
        experiment, problem, trial, result, measured, tables, machine, itsStamp, itsCode);
  }

  /** The same for every line about one trial, or about one problem's end. */
  public String key() {
    return experiment + "\n" + problem + "\n" + trial;
  }

  /** The line after which this one no longer counts. */
  public Entry withdrawn(Withdrawal.Cause cause) {
    return new Entry(
        experiment, problem, trial, new Withdrawal(cause), Measurement.NONE, List.of());
  }

  /** What the CSV files keep of it. */
  public Stream<Object> rows() {
    return Stream.concat(Stream.of(result).filter(TrialResult.class::isInstance), tables.stream());
  }

  /** A row of a CSV file as an entry, which has no trial's id and perhaps no problem's. */
  static Entry ofRow(String experiment, Object row) {
    return row instanceof TrialResult result
        ? new Entry(experiment, result.problem(), "", result, Measurement.NONE, List.of())
        : new Entry(
            experiment,
            "",
            "",
            new UnitResult(Ending.OK, ""),
            Measurement.NONE,
            List.of((TableRow) row));
  }

  String toJson() {
    ObjectNode line = Codec.JSON.createObjectNode();
    line.put("experiment", experiment).put("problem", problem).put("trial", trial);
    line.put("machine", machine).put("stamp", stamp).put("code", code);
    line.set("result", Codec.encode(result));
    line.set("measured", Codec.encode(measured));
    ArrayNode rows = line.putArray("tables");
    for (TableRow row : tables) {
      rows.addObject().put("table", TableRow.name(row.getClass())).set("row", Codec.encode(row));
    }
    return line.toString();
  }

  /** {@code place} starts the message if the line is not an entry. */
  static Entry fromJson(JsonNode line, String place) throws IOException {
    if (!Stream.of("experiment", "problem", "trial").allMatch(key -> line.path(key).isTextual())
        || !(line.path("result") instanceof ObjectNode result)
        || !(line.path("measured") instanceof ObjectNode measured)
        || !line.path("tables").isArray()) {
      throw new IOException(place + " is not an entry");
    }
    List<TableRow> tables = new ArrayList<>();
    for (JsonNode table : line.path("tables")) {
      var type = TableRow.named(table.path("table").asText());
      if (type.isEmpty() || !(table.path("row") instanceof ObjectNode row)) {
        throw new IOException(place + " has an unknown table " + table.path("table"));
      }
      tables.add(Codec.decode(type.get(), row, k -> place));
    }
    String trial = line.path("trial").asText();
    return new Entry(
        line.path("experiment").asText(),
        line.path("problem").asText(),
        trial,
        result(result, trial, place),
        Codec.bind(Measurement.class, measured, k -> place),
        tables,
        line.path("machine").asText(),
        line.path("stamp").asText(),
        line.path("code").asText());
  }

  private static Result result(ObjectNode cells, String trial, String place) throws IOException {
    if (cells.has("withdrawn")) {
      return Codec.decode(Withdrawal.class, cells, k -> place);
    }
    return trial.isEmpty()
        ? Codec.decode(UnitResult.class, cells, k -> place)
        : Codec.decodeTrial(cells, k -> place);
  }
}
