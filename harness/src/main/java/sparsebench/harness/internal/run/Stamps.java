package sparsebench.harness.internal.run;

import com.fasterxml.jackson.core.type.TypeReference;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import sparsebench.harness.internal.Digest;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.peer.LoadedCode;
import sparsebench.harness.internal.peer.Peer;
import sparsebench.harness.internal.store.Entry;
import sparsebench.harness.internal.store.RunFolder;
import sparsebench.reports.internal.results.Codec;
import sparsebench.reports.internal.results.Manifest;
import sparsebench.reports.internal.results.TrialResult;

/**
 * Stamps each result with a digest of all that it depends on, besides the machine, so that a later
 * run can tell whether it still holds.
 */
final class Stamps {
  /** A whole unit, with all the trials that the plan has for it. */
  record Planned(Experiment experiment, Unit unit) {
    Optional<Trial> trial(String id) {
      return unit.trials().stream().filter(trial -> trial.id().equals(id)).findFirst();
    }
  }

  private static final TypeReference<TreeMap<String, String>> CODE_LIST = new TypeReference<>() {};

  private final String build;
  private final Map<List<String>, Planned> units = new LinkedHashMap<>();
  private final Map<LoadedCode, String> keptLists = new HashMap<>();
  private final Map<List<Object>, Boolean> unchangedLists = new HashMap<>();

  Stamps(List<Plan> plans, Manifest manifest) {
    build = manifest.identity().getOrDefault("build", "");
    for (Plan plan : plans) {
      plan.units()
          .forEach(
              unit ->
                  units.put(
                      List.of(plan.experiment().name(), unit.problem()),
                      new Planned(plan.experiment(), unit)));
    }
  }

  Optional<Planned> planned(String experiment, String problem) {
    return Optional.ofNullable(units.get(List.of(experiment, problem)));
  }

  /**
   * The entry of a trial or of a problem's end, stamped. Its solver's code is listed in the folder.
   */
  Entry stamp(Entry entry, RunFolder folder) throws IOException {
    Optional<LoadedCode> code =
        peer(entry).map(Peer::loadedCode).filter(list -> !list.digests().isEmpty());
    String file = code.isPresent() ? listed(code.get(), folder) : "";
    return entry.stamped(expected(entry).orElseThrow(), file);
  }

  private String listed(LoadedCode code, RunFolder folder) throws IOException {
    String file = keptLists.get(code);
    if (file == null) {
      String json = Codec.JSON.writeValueAsString(code.digests());
      file = "trials/code/" + Digest.ofText(json) + ".json";
      folder.keep(file, json + "\n");
      keptLists.put(code, file);
    }
    return file;
  }

  /** Whether the plans ask for this very result, from code that has not changed since. */
  boolean holds(Entry entry, Path folder) {
    return expected(entry).equals(Optional.of(entry.stamp()))
        && (entry.code().isEmpty()
            || peer(entry)
                .map(peer -> isUnchanged(folder.resolve(entry.code()), peer.adapter().folder()))
                .orElse(false));
  }

  private Optional<String> expected(Entry entry) {
    return planned(entry.experiment(), entry.problem())
        .flatMap(
            planned ->
                entry.trial().isEmpty()
                    ? Optional.of(ofEnd(planned))
                    : planned.trial(entry.trial()).map(trial -> of(planned, trial)));
  }

  /** The same for every run of this build that poses the unit's very problem. */
  String ofProblem(Experiment experiment, Unit unit) {
    return List.of(build, experiment.kind(), unit.definition().problem(), unit.replicate())
        .toString();
  }

  private String of(Planned planned, Trial trial) {
    Experiment experiment = planned.experiment();
    String solver = experiment.roster().identity(trial.solver());
    return Digest.ofText(ofProblem(experiment, planned.unit()) + experiment.timeBudget() + solver);
  }

  private String ofEnd(Planned planned) {
    List<String> trials =
        planned.unit().trials().stream()
            .map(trial -> trial.id() + of(planned, trial))
            .sorted()
            .toList();
    return Digest.ofText(List.of(build, planned.unit().definition(), trials).toString());
  }

  private Optional<Peer> peer(Entry entry) {
    return planned(entry.experiment(), entry.problem())
        .filter(planned -> entry.result() instanceof TrialResult)
        .map(
            planned ->
                planned.experiment().roster().contender(((TrialResult) entry.result()).solver()))
        .filter(Peer.class::isInstance)
        .map(Peer.class::cast);
  }

  private boolean isUnchanged(Path list, Path adapterFolder) {
    return unchangedLists.computeIfAbsent(
        List.of(list, adapterFolder),
        key -> {
          try {
            return new LoadedCode(Codec.JSON.readValue(list.toFile(), CODE_LIST))
                .isUnchanged(adapterFolder);
          } catch (IOException lostOrDamaged) {
            return false;
          }
        });
  }
}
