package sparsebench.harness.internal.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import sparsebench.reports.internal.results.Codec;
import sparsebench.reports.internal.results.TrialResult;

/** Made-up trials, of which a test sets only the cells that matter to it. */
public final class Trials {
  private Trials() {}

  public static TrialResult with(Map<String, ?> cells) {
    ObjectNode all = Codec.JSON.createObjectNode().put("replicate", 1).put("n", 2).put("p", 2);
    all.put("exact", false).setAll(Codec.encode(cells));
    try {
      return Codec.decodeTrial(all, k -> "a made-up trial");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
