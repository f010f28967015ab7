package sparsebench.datagen.internal.format;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to read a data file.
 *
 * @param response the response's name; .npy and LIBSVM files need none
 * @param responseFile where the response is, for a file that holds only X
 * @param exclude columns to leave out
 * @param encoding the encoding of a file with no byte-order mark, or null to detect it
 * @param decimalMark the decimal mark, or null to detect it
 */
public record ReadOptions(
    @Nullable String response,
    @Nullable Path responseFile,
    List<String> exclude,
    Remedy missing,
    Remedy text,
    @Nullable Charset encoding,
    @Nullable DecimalMark decimalMark,
    Hints hints,
    Roles roles) {

  /**
   * What the analysis wants of the file besides X and y.
   *
   * @param labels whether the response is two classes, to be coded 0 and 1
   * @param weights the column of observation weights
   * @param folds the column whose values name the folds
   */
  public record Roles(boolean labels, @Nullable String weights, @Nullable String folds) {
    public static final Roles NONE = new Roles(false, null, null);
  }

  /**
   * What only the user can know of a file.
   *
   * @param missingCodes numbers or words that stand for a missing value, besides the usual ones
   * @param categories the columns whose every value is a level, numbers and NA included
   * @param positive the class to code as 1
   * @param indexBase where a LIBSVM file's indices start
   */
  public record Hints(
      List<String> missingCodes,
      List<String> categories,
      @Nullable String positive,
      @Nullable Integer indexBase) {
    public static final Hints NONE = new Hints(List.of(), List.of(), null, null);
  }

  /** What to do about a cell that holds no number. */
  public enum Remedy {
    REFUSE,
    DROP_ROWS,
    DROP_COLUMNS,
    /** For text only: code its column as indicators. */
    CATEGORIES,
    /** For missing values only: leave them in the predictors, as NaN, for a mean to be put in. */
    MEAN
  }

  /** What separates a number's whole part from its fraction. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  /** With no hints and no roles. */
  public ReadOptions(
      @Nullable String response,
      @Nullable Path responseFile,
      List<String> exclude,
      Remedy missing,
      Remedy text,
      @Nullable Charset encoding,
      @Nullable DecimalMark decimalMark) {
    this(
        response,
        responseFile,
        exclude,
        missing,
        text,
        encoding,
        decimalMark,
        Hints.NONE,
        Roles.NONE);
  }

  /** Detects what it can and leaves nothing out. */
  public static ReadOptions of(@Nullable String response) {
    return new ReadOptions(response, null, List.of(), Remedy.REFUSE, Remedy.REFUSE, null, null);
  }

  /** These options, with another name for the response. */
  public ReadOptions withResponse(@Nullable String name) {
    return new ReadOptions(
        name, responseFile, exclude, missing, text, encoding, decimalMark, hints, roles);
  }

  /** These options, with the response in this file. */
  public ReadOptions withResponseFile(@Nullable Path file) {
    return new ReadOptions(
        response, file, exclude, missing, text, encoding, decimalMark, hints, roles);
  }

  public ReadOptions withHints(Hints other) {
    return new ReadOptions(
        response, responseFile, exclude, missing, text, encoding, decimalMark, other, roles);
  }

  /** These options, with these missing codes too. */
  public ReadOptions withMoreMissingCodes(List<String> codes) {
    List<String> all = Stream.concat(missingCodes().stream(), codes.stream()).toList();
    return withHints(new Hints(all, hints.categories(), hints.positive(), hints.indexBase()));
  }

  public List<String> missingCodes() {
    return hints.missingCodes();
  }

  /** These options, with other roles. */
  public ReadOptions withRoles(Roles other) {
    return new ReadOptions(
        response, responseFile, exclude, missing, text, encoding, decimalMark, hints, other);
  }

  /** These options, for a response of two classes. */
  public ReadOptions withLabels() {
    return withRoles(new Roles(true, roles.weights(), roles.folds()));
  }
}
