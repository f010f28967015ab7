package sparsebench.datagen.internal.format;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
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
    @Nullable DecimalMark decimalMark) {

  /** What to do about a cell that holds no number. */
  public enum Remedy {
    REFUSE,
    DROP_ROWS,
    DROP_COLUMNS
  }

  /** What separates a number's whole part from its fraction. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  /** Detects what it can and leaves nothing out. */
  public static ReadOptions of(@Nullable String response) {
    return new ReadOptions(response, null, List.of(), Remedy.REFUSE, Remedy.REFUSE, null, null);
  }

  /** These options, with another name for the response. */
  public ReadOptions withResponse(@Nullable String name) {
    return new ReadOptions(name, responseFile, exclude, missing, text, encoding, decimalMark);
  }
}
