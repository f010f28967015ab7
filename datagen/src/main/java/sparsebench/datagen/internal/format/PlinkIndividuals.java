package sparsebench.datagen.internal.format;

import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.Delimited.Row;

/**
 * The individuals of a PLINK panel: the columns of its .fam file, and those of a table that is
 * joined to it by their ids.
 */
final class PlinkIndividuals {
  /**
   * One column, with a value for each individual.
   *
   * @param joinedFrom the name of the table, unless the column is the .fam file's
   * @param place where a row's cell is, with the file
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Column(
      String name,
      double[] values,
      String[] words,
      @Nullable String joinedFrom,
      IntFunction<String> place) {
    boolean hasText() {
      return Arrays.stream(values).anyMatch(Double::isInfinite);
    }
  }

  /** {@link Plink#START}, and then the table's other columns. */
  final List<Column> columns = new ArrayList<>();

  /** The names of the table's columns but for its ids, as {@link #columns} has them. */
  final List<String> joined = new ArrayList<>();

  private final String fam;

  /** Reads a .fam file. */
  PlinkIndividuals(InputFile source) throws IOException {
    fam = source.name();
    List<String[]> rows = new ArrayList<>();
    List<Long> lines = new ArrayList<>();
    try (Tokens tokens = new Tokens(source)) {
      while (tokens.nextLine()) {
        rows.add(
            tokens.words(Plink.START.size(), "FID, IID, two parents, the sex and the phenotype"));
        lines.add(tokens.line());
        if (tokens.next()) {
          source.note("ignored what its lines have after the sixth field");
        }
      }
    }
    if (rows.isEmpty()) {
      throw source.refusal("the file is empty");
    }
    for (int j = 0; j < Plink.START.size(); j++) {
      int field = j;
      String[] words = rows.stream().map(row -> row[field]).toArray(String[]::new);
      double[] values = Stream.of(words).mapToDouble(word -> value(field, word)).toArray();
      if (j >= Plink.SEX) {
        Arrays.setAll(
            words,
            i ->
                Double.isInfinite(values[i])
                    ? words[i]
                    : values[i] == (field == Plink.SEX ? 0 : -9) || Double.isNaN(values[i])
                        ? Spellings.MISSING
                        : RawTable.spell(values[i]));
      }
      columns.add(
          new Column(Plink.START.get(j), values, words, null, i -> fam + ", line " + lines.get(i)));
    }
  }

  private static double value(int field, String word) {
    if (field == Plink.PHENOTYPE) {
      return CellNumbers.strict(word.toCharArray(), 0, word.length());
    }
    return field != Plink.SEX ? 0 : word.matches("[1Mm]") ? 1 : word.matches("[2Ff]") ? 2 : 0;
  }

  int count() {
    return columns.get(0).values.length;
  }

  /**
   * Adds the columns of a table whose header has IID, and perhaps FID. Without a header those two
   * come first. A column that the .fam file has too replaces that.
   *
   * @param literal the columns in which NA is a word
   */
  PlinkIndividuals join(InputFile source, ReadOptions options, List<String> literal)
      throws IOException {
    List<String> head = Text.head(source);
    Delimited file = new Delimited(source, head);
    Header header = header(source, file.rows(head.size()));
    var index = new NameIndex(source, header.names());
    int family = index.find("FID");
    int individual = index.require("IID");
    BitSet ids = new BitSet();
    IntStream.of(family, individual, index.find("SID")).filter(j -> j >= 0).forEach(ids::set);
    RawTable table = DelimitedReader.read(file, header, ids, NumberStyle.of(file, options));
    BitSet others = new BitSet();
    IntStream.range(0, table.names.size())
        .filter(j -> !ids.get(j) && !table.names.get(j).isEmpty() && !header.isRowNames(j))
        .forEach(others::set);
    if (table.rowCount() == 0 || others.isEmpty()) {
      throw source.refusal("there are no values beside the ids");
    }
    BitSet levels = new BitSet();
    literal.stream().mapToInt(index::find).filter(j -> j >= 0).forEach(levels::set);
    Spellings.read(file, table, ids, ids, MissingCodes.NONE);
    Spellings.read(
        file,
        table,
        others,
        levels,
        new MissingCodes(options.missingCodes()).with(Plink.MISSING_PHENOTYPE));
    int[] rowOf = match(source, table, family, individual);
    for (int j : others.stream().toArray()) {
      index.refuseNamesake(j);
      add(source, table, j, rowOf);
    }
    return this;
  }

  private static Header header(InputFile source, List<Row> rows) {
    Optional<String> iid =
        rows.stream()
            .flatMap(row -> row.cells().stream())
            .filter(cell -> cell.matches("(?i)#?IID"))
            .findFirst();
    if (iid.isPresent()) {
      Header header = Header.find(source, rows, iid.get());
      return new Header(
          header.line(),
          header.names().stream().map(name -> name.replaceFirst("(?i)^#(?=[FI]ID$)", "")).toList(),
          header.rowsAbove());
    }
    List<String> first = rows.get(0).cells();
    if (first.size() < 3
        || !first.stream()
            .skip(2)
            .allMatch(cell -> CellNumbers.isNumber(cell) || CellNumbers.isMissing(cell))) {
      throw source.refusal(
          rows.get(0).line(),
          "the header must call the individuals' ids IID, but it has " + Words.some(first));
    }
    return new Header(
        0,
        IntStream.range(0, first.size())
            .mapToObj(j -> j < 2 ? Plink.START.get(j) : "PHENO" + (j - 1))
            .toList(),
        0);
  }

  /** For each individual, its row in the table or −1. */
  private int[] match(InputFile source, RawTable table, int family, int individual) {
    String[] ids = ids(family < 0 ? null : table.spell(family), table.spell(individual));
    String[] own = ids(family < 0 ? null : columns.get(0).words, columns.get(1).words);
    Map<String, Integer> rows = new HashMap<>();
    for (int i = 0; i < ids.length; i++) {
      if (rows.put(ids[i], i) != null) {
        throw source.refusal(
            table.places[i], Words.quote(ids[i]) + " is listed for the second time");
      }
    }
    Set<String> seen = new HashSet<>();
    for (String id : own) {
      if (!seen.add(id) && rows.containsKey(id)) {
        throw source.refusal(
            Words.quote(id)
                + " is two individuals in "
                + fam
                + (family < 0 ? "; add a column FID" : ""));
      }
    }
    List<String> absent = Stream.of(own).filter(id -> !rows.containsKey(id)).toList();
    if (absent.size() == own.length) {
      throw source.refusal(
          "none of its ids, such as %s, is in %s, which has %s"
              .formatted(Words.quote(ids[0]), fam, Words.quote(own[0])));
    } else if (!absent.isEmpty()) {
      source.note(
          "its values are missing for %s that it does not list: %s"
              .formatted(Words.count(absent.size(), "individual"), Words.some(absent)));
    }
    List<String> strangers = Stream.of(ids).filter(id -> !seen.contains(id)).toList();
    if (!strangers.isEmpty()) {
      source.note(
          "left out %s that %s does not have: %s"
              .formatted(Words.count(strangers.size(), "individual"), fam, Words.some(strangers)));
    }
    return Stream.of(own).mapToInt(id -> rows.getOrDefault(id, -1)).toArray();
  }

  private static String[] ids(String @Nullable [] families, String[] individuals) {
    return IntStream.range(0, individuals.length)
        .mapToObj(
            i ->
                Normalizer.normalize(
                    (families == null ? "" : families[i] + " ") + individuals[i],
                    Normalizer.Form.NFC))
        .toArray(String[]::new);
  }

  private void add(InputFile source, RawTable table, int j, int[] rowOf) {
    int same = Plink.START.indexOf(table.names.get(j).toUpperCase(Locale.ROOT));
    if (same >= 0 && same < Plink.SEX) {
      return;
    }
    double[] values = table.column(j);
    String[] words = table.spell(j);
    var column =
        new Column(
            same < 0 ? table.names.get(j) : Plink.START.get(same),
            IntStream.of(rowOf).mapToDouble(i -> i < 0 ? Double.NaN : values[i]).toArray(),
            IntStream.of(rowOf)
                .mapToObj(i -> i < 0 ? Spellings.MISSING : words[i])
                .toArray(String[]::new),
            source.name(),
            i ->
                source.name()
                    + (rowOf[i] < 0
                        ? ", which lacks " + Words.quote(columns.get(1).words[i])
                        : ", line " + table.places[rowOf[i]]));
    joined.add(column.name);
    if (same < 0) {
      columns.add(column);
    } else {
      columns.set(same, column);
    }
  }
}
