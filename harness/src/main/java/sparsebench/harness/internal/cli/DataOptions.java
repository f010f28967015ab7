package sparsebench.harness.internal.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sparsebench.datagen.internal.format.ReadOptions;
import sparsebench.datagen.internal.format.ReadOptions.DecimalMark;
import sparsebench.datagen.internal.format.ReadOptions.Remedy;
import sparsebench.harness.internal.UsageException;

/** The flags that say how to read a data file: a mixin for every command that reads one. */
public final class DataOptions {
  @Option(
      names = "--response",
      paramLabel = "NAME",
      description = "The column to predict. In .npy and LIBSVM files it is the first, y.")
  private @Nullable String response;

  @Option(
      names = "--response-file",
      paramLabel = "FILE",
      description = "The response, for a Matrix Market, .npz or .npy file that holds only X.")
  private @Nullable Path responseFile;

  @Option(
      names = "--exclude",
      paramLabel = "NAME",
      split = ",",
      description = "Columns to leave out.")
  private List<String> exclude = new ArrayList<>();

  @Option(
      names = "--missing",
      paramLabel = "ACTION",
      description = "For missing values: refuse (default), drop-rows or drop-columns.")
  private Remedy missing = Remedy.REFUSE;

  @Option(
      names = "--missing-code",
      paramLabel = "V",
      split = ",",
      description = "Numbers or words that also mean a missing value, such as -999.")
  private List<String> missingCodes = new ArrayList<>();

  @Option(
      names = "--text",
      paramLabel = "ACTION",
      description = "For cells of text: refuse (default), categories, drop-rows or drop-columns.")
  private Remedy text = Remedy.REFUSE;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The file's code page, such as windows-1250, if it is not Unicode.")
  private @Nullable Charset encoding;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma, for a file whose numbers can be read both ways.")
  private @Nullable DecimalMark decimalMark;

  /** The flags as given. */
  public ReadOptions readOptions() {
    if (missing == Remedy.CATEGORIES) {
      throw new UsageException("--missing takes refuse, drop-rows or drop-columns");
    }
    return new ReadOptions(
            response, responseFile, List.copyOf(exclude), missing, text, encoding, decimalMark)
        .withMoreMissingCodes(missingCodes);
  }
}
