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
  enum ForMissing {
    REFUSE,
    MEAN,
    DROP_ROWS,
    DROP_COLUMNS
  }

  enum ForText {
    REFUSE,
    CATEGORIES,
    DROP_ROWS,
    DROP_COLUMNS
  }

  @Option(
      names = "--response",
      paramLabel = "NAME",
      description =
          "The column to predict. By default y in .npy and LIBSVM files, and PHENOTYPE for .bed.")
  private @Nullable String response;

  @Option(
      names = "--response-file",
      paramLabel = "FILE",
      description =
          "The response, for a Matrix Market, .npz or .npy file that holds only X; or phenotypes and covariates for a .bed file, by IID.")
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
      description =
          "For missing values: refuse, mean, drop-rows or drop-columns. The default is refuse, or for predict the mean if the fit used it.")
  private @Nullable ForMissing missing;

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
  private ForText text = ForText.REFUSE;

  @Option(
      names = "--categories",
      paramLabel = "NAME",
      split = ",",
      description = "Columns in which every value is a level, numbers and NA included.")
  private List<String> categories = new ArrayList<>();

  @Option(
      names = "--positive",
      paramLabel = "LABEL",
      description = "The class to code as 1; by default the greater.")
  private @Nullable String positive;

  @Option(
      names = "--index-base",
      paramLabel = "0|1",
      description = "Where a LIBSVM file's indices start; by default 1, unless it has a 0.")
  private @Nullable Integer indexBase;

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
    return readOptions(Remedy.REFUSE);
  }

  /** The same, with another default for {@code --missing}. */
  ReadOptions readOptions(Remedy usualForMissing) {
    if (indexBase != null && indexBase != 0 && indexBase != 1) {
      throw new UsageException("--index-base is 0 or 1, not " + indexBase);
    }
    return new ReadOptions(
            response,
            responseFile,
            List.copyOf(exclude),
            missing == null ? usualForMissing : Remedy.valueOf(missing.name()),
            Remedy.valueOf(text.name()),
            encoding,
            decimalMark)
        .withHints(
            new ReadOptions.Hints(
                List.copyOf(missingCodes), List.copyOf(categories), positive, indexBase));
  }
}
