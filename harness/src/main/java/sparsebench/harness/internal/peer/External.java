package sparsebench.harness.internal.peer;

import java.nio.file.Path;
import java.util.List;

/** An executable that speaks the adapter protocol, started in {@code folder} without a shell. */
public record External(String name, List<String> command, Path folder) {
  public External {
    command = List.copyOf(command);
  }
}
