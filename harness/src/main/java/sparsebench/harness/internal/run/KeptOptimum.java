package sparsebench.harness.internal.run;

import java.io.IOException;
import java.util.Optional;
import sparsebench.harness.internal.Digest;
import sparsebench.harness.internal.experiment.Optimum;
import sparsebench.harness.internal.store.RunFolder;
import sparsebench.reports.internal.results.Codec;

/** A problem's optimum in the run's folder, which spares an update solving for it again. */
record KeptOptimum(RunFolder folder, String problemStamp) {
  private String file() {
    return "trials/optima/" + Digest.ofText(folder.machine() + problemStamp) + ".json";
  }

  Optional<Optimum> read() {
    try {
      return Optional.ofNullable(Codec.JSON.readValue(folder.path(file()).toFile(), Optimum.class));
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }

  void write(Optimum optimum) throws IOException {
    folder.keep(file(), Codec.JSON.writeValueAsString(optimum) + "\n");
  }
}
