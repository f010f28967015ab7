package sparsebench.harness.internal.experiment;

import java.util.List;
import sparsebench.harness.internal.peer.External;

/**
 * The table {@code [parameters]}, which makes a solver of each combination of a command's values.
 */
final class Parameters {
  private static final int MOST_COMBINATIONS = 200;

  private Parameters() {}

  /**
   * The commands with each {@code {name}} filled in. Other braces stay, as a shell may need them.
   */
  static List<External> expand(List<External> externals, Keys keys) {
    Keys table = keys.table("parameters").orElse(null);
    if (table == null) {
      return externals;
    }
    List<String> names = externals.stream().map(External::name).toList();
    for (String name : table.names()) {
      if (!names.contains(name)) {
        throw table.mistake(
            name, "is not a command in [external]; " + Keys.suggestion(name, names));
      }
    }
    return externals.stream()
        .flatMap(
            one ->
                table
                    .table(one.name())
                    .map(own -> combinations(one, own))
                    .orElse(List.of(one))
                    .stream())
        .toList();
  }

  private static List<External> combinations(External template, Keys parameters) {
    List<External> solvers = List.of(template);
    for (String name : parameters.names()) {
      String blank = "{" + name + "}";
      if (template.command().stream().noneMatch(word -> word.contains(blank))) {
        throw parameters.mistake(name, "is not used: the command has no " + blank);
      }
      List<String> values = parameters.words(name);
      if (values.stream().anyMatch(value -> value.matches("(?s).*[\\[\\]\\p{Cntrl}].*"))) {
        throw parameters.mistake(
            name, "goes into a solver's name, so it cannot hold [, ] or a line break");
      } else if ((long) solvers.size() * values.size() > MOST_COMBINATIONS) {
        throw parameters.mistake(
            name, "makes over " + MOST_COMBINATIONS + " solvers of one command");
      }
      solvers =
          solvers.stream()
              .flatMap(solver -> values.stream().map(value -> filled(solver, name, value)))
              .toList();
    }
    return solvers;
  }

  private static External filled(External solver, String name, String value) {
    List<String> command =
        solver.command().stream().map(word -> word.replace("{" + name + "}", value)).toList();
    return solver.variant(name + "=" + value, command);
  }
}
