package sparsebench.harness.internal.fit;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A path of models, and what went wrong on the way to it. */
record PathOutput(Fit fit, PenaltyGrid grid, List<String> stops) implements FitOutput {
  @Override
  public void printTable(PrintWriter out) {
    FitTable.print(fit, out);
  }

  @Override
  public void printCsv(PrintWriter out, Consumer<String> notes) throws IOException {
    FitCsv.print(fit, out);
    fit.copies().sentences(name -> true).forEach(notes);
  }

  @Override
  public void printJson(PrintWriter out) throws IOException {
    FitJson.print(fit, out);
  }

  @Override
  public void plot(Path file) throws IOException {
    FitPlot.write(fit, file);
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(GridEnds.notes(fit, grid));
    if (grid.lambda1().isEmpty() && fit.path().get(0).lambda1() == 0) {
      notes.add(0, "every lambda1 gives the same fit here, so the path is the one point 0");
    }
    return notes;
  }

  @Override
  public List<String> failures() {
    return Stream.concat(fit.failure().stream(), stops.stream()).toList();
  }
}
