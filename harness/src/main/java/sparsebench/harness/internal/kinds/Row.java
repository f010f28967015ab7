package sparsebench.harness.internal.kinds;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import sparsebench.harness.internal.LossKind;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.ProblemKeys;
import sparsebench.harness.internal.experiment.Shape;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.solvers.Loss;

/**
 * A row of {@code field} or {@code study}, on one of its sources and at one of its fractions.
 *
 * @param fractions how many values of {@code lambda1_fraction} the file's row has
 */
record Row(Cell cell, String title, StopRule rule, int fractions) {
  /** Any other key that a row lacks is taken from the top of the file. */
  private static final Set<String> OWN_KEYS =
      Set.of("name", "title", "data", "response", "response_file", "quick", "paper");

  /**
   * The rows in the file's order, each with those of the trials that can take it.
   *
   * @param fullNames whether a setting names its simulation and fraction even where the row has
   *     only one, so that it keeps its name when the file gains another
   */
  static List<Row> all(
      Experiment experiment, List<Trial> trials, StopRule usual, boolean fullNames) {
    List<Row> rows = new ArrayList<>();
    Set<String> settings = new HashSet<>();
    for (Keys keys : tables(experiment)) {
      String name = keys.identifier("name");
      String title = keys.text("title", name);
      StopRule own = usual.with(keys);
      StopRule rule = experiment.atThisScale(keys).map(own::with).orElse(own);
      List<DataSource> sources = sources(experiment, keys);
      for (DataSource source : sources) {
        Regularizer penalty = new Regularizer(keys, experiment.inputs(), source);
        List<Lambda1Path> paths = Lambda1Path.each(keys, penalty.specimen());
        if (!keys.has("data") && !suitsSharedData(experiment, source.loss())) {
          continue;
        }
        List<Trial> possible =
            source.possible(
                experiment,
                penalty.possible(
                    experiment,
                    trials,
                    why ->
                        experiment.leaveOut(
                            "A solver runs only the rows whose penalty it takes.")));
        boolean several = sources.size() > 1;
        boolean simulated = source.shape().data().isEmpty();
        String stem = several || (fullNames && simulated) ? name + "-" + source.setting() : name;
        for (Lambda1Path path : paths) {
          boolean withFraction = (fullNames || paths.size() > 1) && !Double.isNaN(path.fraction());
          String setting =
              withFraction ? stem + "-lambda" + DataSource.plain(path.fraction()) : stem;
          if (!settings.add(setting)) {
            throw keys.mistake("name", "is '" + name + "' in an earlier row too");
          }
          Cell cell = new Cell(setting, source, penalty, path, possible);
          rows.add(
              new Row(
                  cell,
                  several ? title + ", " + model(source, sources) : title,
                  rule,
                  paths.size()));
        }
      }
    }
    return rows;
  }

  /** Replicate by replicate, so that a partial run has something of every row. */
  static List<Unit> units(List<Row> rows, int replicates, BiFunction<Row, Integer, Unit> unit) {
    return IntStream.rangeClosed(1, replicates)
        .boxed()
        .flatMap(
            replicate ->
                rows.stream()
                    .filter(row -> !row.cell.trials().isEmpty())
                    .map(row -> unit.apply(row, replicate)))
        .toList();
  }

  /** The file's rows. It also reads the data file that those without their own share, if any. */
  private static List<Keys> tables(Experiment experiment) {
    Keys keys = experiment.keys();
    boolean hasRowsForData = keys.has("data_rows");
    keys.has("rows");
    List<Keys> tables =
        keys.requiredTables(experiment.hasData() && hasRowsForData ? "data_rows" : "rows");
    tables.forEach(row -> row.inherit(keys, OWN_KEYS));
    Set<Loss> losses =
        tables.stream()
            .filter(row -> !row.has("data"))
            .map(row -> new ProblemKeys(row).loss(Loss.SQUARED))
            .collect(toSet());
    if (!losses.isEmpty()) {
      experiment.data(losses);
    } else if (keys.has("data")) {
      throw keys.mistake("data", "is not used, as every row has its own");
    }
    return tables;
  }

  private static List<DataSource> sources(Experiment experiment, Keys row) {
    Loss loss = new ProblemKeys(row).loss(Loss.SQUARED);
    return row.has("data")
        ? List.of(DataSource.of(experiment.dataOf(row, loss), row, loss))
        : DataSource.all(experiment, row, row, loss);
  }

  private static boolean suitsSharedData(Experiment experiment, Loss loss) {
    boolean suits = experiment.dataInUse().map(data -> data.suits(loss)).orElse(true);
    if (!suits) {
      experiment.leaveOut(
          LossKind.of(loss).hasClasses
              ? "The logistic rows, as the response is not two classes."
              : "The rows of least squares, as the response is words.");
    }
    return suits;
  }

  /** What tells one of a row's simulations from the others. */
  private static String model(DataSource source, List<DataSource> all) {
    List<Function<Shape, String>> facts =
        List.of(
            shape -> "n = " + shape.n(),
            shape -> "p = " + shape.p(),
            shape -> "s = " + shape.s(),
            shape -> "ρ = " + DataSource.plain(shape.rho()));
    return facts.stream()
        .filter(fact -> all.stream().map(DataSource::shape).map(fact).distinct().count() > 1)
        .map(fact -> fact.apply(source.shape()))
        .collect(joining(", "));
  }
}
