package sparsebench.harness.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.ReadOptions;
import sparsebench.datagen.internal.format.ReadOptions.Remedy;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.fit.Coding;
import sparsebench.harness.internal.fit.Predictions;
import sparsebench.harness.internal.fit.SavedFit;

/** Scores new rows with a model that {@code fit} saved. */
@Command(
    name = "predict",
    description = "Predict for new rows from a fit, and print the error if they have the response.",
    abbreviateSynopsis = true,
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class PredictCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "FIT.json", description = "What fit --format json wrote.")
  private Path saved;

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "The new rows, in any format that fit reads. Columns are matched by name.")
  private Path file;

  @Option(
      names = "--lambda1",
      paramLabel = "V",
      description = "The point of the path to use; by default the one that --cv chose.")
  private @Nullable Double lambda1;

  @Option(names = "--lambda2", paramLabel = "V", description = "Likewise, if the fit has several.")
  private @Nullable Double lambda2;

  @Option(
      names = "--id",
      paramLabel = "COLUMN",
      description = "A column, such as IID, to write beside the predictions.")
  private @Nullable String id;

  @Mixin private DataOptions dataOptions;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Consumer<String> notes = note -> err.println("note: " + note);
    refuseFlagsOfFit();
    SavedFit fit = SavedFit.read(saved);
    Coding coding = fit.coding();
    ReadOptions reading =
        dataOptions.readOptions(coding.means() == null ? Remedy.REFUSE : Remedy.MEAN);
    if (reading.missing() == Remedy.MEAN && coding.means() == null) {
      throw new UsageException(
          "--missing mean uses the fit's means, but "
              + saved
              + " has none; fit again with --missing mean");
    }
    SavedFit.Point model = fit.point(lambda1, lambda2);
    var predictions = Predictions.of(model, coding, file, id, reading, notes);
    if (!model.status().equals("optimal")) {
      notes.accept(
          "this point was not solved to the tolerance; its status is "
              + Words.quote(model.status()));
    }
    predictions.print(out);
    Failures.requireWritten(out);
    // A fit that names no response is taken to call it y, which may be a predictor instead.
    if (!model.coefficients().containsKey(predictions.response())) {
      predictions.error().ifPresent(err::println);
    }
    return 0;
  }

  private void refuseFlagsOfFit() {
    ReadOptions flags = dataOptions.readOptions();
    refuseIf(!flags.exclude().isEmpty(), "--exclude");
    refuseIf(flags.missing() == Remedy.DROP_COLUMNS, "--missing drop-columns");
    refuseIf(flags.text() == Remedy.DROP_COLUMNS, "--text drop-columns");
    if (!flags.hints().categories().isEmpty() || flags.hints().positive() != null) {
      throw new UsageException(
          "--categories and --positive are for fit; predict takes both from " + saved);
    }
  }

  private static void refuseIf(boolean given, String flag) {
    if (given) {
      throw new UsageException(
          flag + " is for fit; predict needs every column of the model, and reads no others");
    }
  }
}
