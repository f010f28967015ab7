package sparsebench.datagen.internal.format;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.Delimited.Row;
import sparsebench.datagen.internal.format.NewRows.Wanted;

/** Finds the columns that a model wants in a file of any format, and reads no more than it must. */
final class NewRowsReader {
  private static final Pattern QUOTED_ROW_NAME = Pattern.compile("\"[^\"]*\"[ ,;|]+\\S");

  private NewRowsReader() {}

  static NewRows read(InputFile source, Wanted wanted, ReadOptions options, Consumer<String> notes)
      throws IOException {
    if (source.startsWith(PlinkBed.MAGIC)) {
      RawTable panel = PlinkBed.readNewRows(source, wanted, options, notes);
      NameIndex index = index(source, wanted, panel.names);
      find(source, index, panel.names, wanted.columns());
      return new NewRows(source, panel, index, wanted.response(), options, null);
    }
    var numbered = new NumberedColumns(source, options, notes);
    Optional<RawTable> table = numbered.readNewRows(wanted.numbering());
    if (table.isEmpty()) {
      return readDelimited(source, numbered.head(), wanted, options);
    }
    // A LIBSVM file does not mention the columns beyond its last non-zero.
    List<String> required =
        wanted.columns().stream()
            .filter(name -> !(numbered.isLibsvm() && Numbering.isNumbered(name)))
            .toList();
    NameIndex index = index(source, wanted, table.get().names);
    find(source, index, table.get().names, required);
    boolean named = options.responseFile() == null && table.get().names.contains(wanted.response());
    return new NewRows(
        source,
        table.get(),
        index,
        named ? wanted.response() : "y",
        options,
        numbered.isResponseInDoubt() ? wanted.numbering() : null);
  }

  private static NewRows readDelimited(
      InputFile source, List<String> head, Wanted wanted, ReadOptions options) throws IOException {
    String landmark = wanted.columns().stream().findFirst().orElse(wanted.response());
    Delimited file = delimited(source, head, landmark);
    List<Row> first = file.rows(head.size());
    Header header = Header.find(source, first, landmark);
    List<String> names = header.names();
    if (names.size() > first.get(header.rowsAbove()).cells().size()) {
      source.note("took column 1 for row names, as the header is one name short");
    }
    NameIndex index = index(source, wanted, names);
    BitSet numbers = find(source, index, names, wanted.numbers());
    BitSet words = find(source, index, names, wanted.words());
    int response =
        options.response() == null
            ? index.find(wanted.response())
            : index.require(wanted.response());
    if (response >= 0) {
      numbers.set(response);
      words.set(response, options.roles().labels());
    }
    numbers.flip(0, names.size());
    var style = NumberStyle.of(file, options);
    RawTable table =
        DelimitedReader.readCompactly(
            file, header, numbers, style, DelimitedReader.EmptyRows.all(file, header), first);
    Spellings.read(
        file,
        table,
        words,
        find(source, index, names, wanted.literal()),
        new MissingCodes(options.missingCodes()));
    if (wanted.id() != null && !words.get(index.require(wanted.id()))) {
      BitSet id = find(source, index, names, List.of(wanted.id()));
      Spellings.read(file, table, id, id, MissingCodes.NONE);
    }
    if (response >= 0 && table.rowCount() > 0) {
      IntStream columns = wanted.numbers().stream().mapToInt(index::find);
      new Totals(table, response, columns)
          .find(row -> true)
          .ifPresent(row -> source.note(Totals.describe(table, row)));
    }
    return new NewRows(source, table, index, wanted.response(), options, null);
  }

  /**
   * A name alone on its line heads a file of one column. Commas and spaces below it are then parts
   * of values, as in 495,5 and sandy loam, unless they follow the row names that R puts in quotes.
   */
  private static Delimited delimited(InputFile source, List<String> head, String name)
      throws IOException {
    var guessed = new Delimited(source, head);
    var whole = new Delimited(source, '\t');
    boolean alone =
        whole.rows(head.size()).stream()
            .anyMatch(row -> row.cells().size() == 1 && Header.isNamedIn(row, name));
    if (!alone || QUOTED_ROW_NAME.matcher(head.get(head.size() - 1)).lookingAt()) {
      return guessed;
    }
    // The name may also be a title above a wider header.
    boolean titled =
        guessed.separator() != ' '
            && guessed.rows(head.size()).stream()
                .anyMatch(row -> row.filled() > 1 && Header.isNamedIn(row, name));
    return titled ? guessed : whole;
  }

  private static BitSet find(
      InputFile source, NameIndex index, List<String> names, List<String> wanted) {
    List<String> absent = wanted.stream().filter(name -> index.find(name) < 0).toList();
    if (!absent.isEmpty()) {
      throw source.refusal(
          "the model uses %s, but %s"
              .formatted(Words.some(absent), Words.unknownColumn(absent.get(0), names)));
    }
    BitSet found = new BitSet();
    wanted.forEach(name -> found.set(index.find(name)));
    IntStream.range(0, names.size())
        .filter(j -> found.get(index.find(names.get(j))))
        .forEach(index::refuseNamesake);
    return found;
  }

  private static NameIndex index(InputFile source, Wanted wanted, List<String> names) {
    List<String> known =
        Stream.of(wanted.numbers(), wanted.words(), List.of(wanted.response()), wanted.caseTwins())
            .flatMap(List::stream)
            .toList();
    return new NameIndex(source::refusal, names, Set.copyOf(Words.caseTwins(known)));
  }
}
