package sparsebench.harness.internal.fit;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** What {@code fit} found, in each of its formats. */
public interface FitOutput {
  void printTable(PrintWriter out);

  /** What the one table has no place for goes to {@code notes}. */
  void printCsv(PrintWriter out, Consumer<String> notes) throws IOException;

  void printJson(PrintWriter out) throws IOException;

  void plot(Path file) throws IOException;

  /** For standard error, in any format. */
  List<String> notes();

  /** What was not solved. */
  List<String> failures();
}
