package sparsebench.datagen.internal.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Memory;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.PlinkIndividuals.Column;
import sparsebench.datagen.internal.format.ReadOptions.Remedy;

/**
 * PLINK's binary genotypes, beside their .bim and .fam files. They become the table that PLINK's
 * {@code --recode A} writes: the six columns of {@link Plink#START}, and for each marker a count of
 * its allele 1, under a name such as rs123_A.
 */
final class PlinkBed {
  static final String MAGIC = "l\33";

  /** The third byte, where each marker's calls are together. */
  private static final int BY_MARKER = 1;

  /** The count of allele 1, by a call's two bits. */
  private static final double[] COUNTS = {2, Double.NaN, 1, 0};

  /** What a .bim file has for an allele that the panel lacks. */
  private static final Set<String> UNSEEN = Set.of("0", ".");

  /** A column to make from a marker's calls. */
  private record Count(String name, boolean ofAllele2) {}

  private record Marker(String id, String allele1, String allele2) {
    String alleleIn(String name) {
      return name.substring(id.length() + 1);
    }
  }

  private final InputFile source;
  private final ReadOptions options;
  private final Consumer<String> notes;
  private final PlinkIndividuals individuals;

  /** Reads all but the markers. In the {@code literal} columns NA is a word. */
  private PlinkBed(
      InputFile source, ReadOptions options, List<String> literal, Consumer<String> notes)
      throws IOException {
    this.source = source;
    this.options = options;
    this.notes = notes;
    if (!source.startsWith(MAGIC + (char) BY_MARKER)) {
      throw source.refusal(
          "this is a PLINK .pgen file, or a .bed file in the old order; convert it with PLINK's --make-bed");
    }
    NumberedColumns.refuseIndexBase(source, options);
    individuals = InputFile.read(beside("fam"), options.encoding(), notes, PlinkIndividuals::new);
    Path table = options.responseFile();
    if (table != null) {
      InputFile.read(
          table, options.encoding(), notes, file -> individuals.join(file, options, literal));
    }
  }

  private Path beside(String extension) {
    Matcher name = Pattern.compile("(?is)(.*)\\.bed(\\.(?:gz|bz2|xz))?").matcher(source.name());
    if (!name.matches()) {
      throw source.refusal(
          "these are PLINK genotypes, so the name must end in .bed, for the .bim and .fam files to be found beside it");
    }
    String plain = name.group(1) + "." + extension;
    return Stream.of("", ".gz", ".bz2", ".xz")
        .map(suffix -> Path.of(plain + suffix))
        .filter(Files::exists)
        .findFirst()
        .orElseThrow(() -> source.refusal("a .bed file needs " + plain + " beside it"));
  }

  /** The whole panel, for a fit. */
  static DataSet read(InputFile source, ReadOptions options, Consumer<String> notes)
      throws IOException {
    var panel = new PlinkBed(source, options, options.hints().categories(), notes);
    String response = panel.response();
    long markers = panel.markers(Collectors.counting());
    Memory.requireTable(
        source.name(), panel.individuals.count(), markers + panel.individuals.columns.size());
    List<List<Count>> counts =
        panel.counts(marker -> List.of(new Count(marker.id + "_" + marker.allele1, false)));
    List<String> names = panel.names(counts);
    ColumnRoles roles = ColumnRoles.of(source, names, response, options);
    Plink.ignoreIdentifiers(source, names, roles);
    if (!panel.individuals.joined.contains(names.get(Plink.PHENOTYPE))) {
      roles.ignore(Plink.PHENOTYPE);
    }
    List<String> covariates =
        panel.individuals.joined.stream()
            .filter(name -> roles.isPredictor(names.indexOf(name)))
            .toList();
    if (!covariates.isEmpty()) {
      source.note(
          "the predictors include %s from %s; see --exclude and --unpenalized"
              .formatted(Words.some(covariates), options.responseFile()));
    }
    IntPredicate asWords =
        j ->
            j == roles.folds()
                || roles.categories().get(j)
                || (panel.individuals.columns.get(j).hasText()
                    && (j == roles.response()
                        ? options.roles().labels()
                        : options.text() == Remedy.CATEGORIES));
    return Cleaning.clean(source, panel.table(counts, asWords), roles, options);
  }

  /** The one that is named, or else the only column of the second file, or else the .fam file's. */
  private String response() {
    String named = options.response();
    boolean famHasNone =
        Stream.of(individuals.columns.get(Plink.PHENOTYPE).words())
            .allMatch(Spellings.MISSING::equals);
    if (named == null && individuals.joined.isEmpty() && famHasNone) {
      throw source.refusal("its .fam file has no phenotypes; give them with --response-file FILE");
    } else if (named != null) {
      return named;
    } else if (individuals.joined.size() > 1) {
      throw new DataException(
          "%s: name the response with --response; it has %s, and the .fam file has 'PHENOTYPE'"
              .formatted(options.responseFile(), Words.some(individuals.joined)));
    }
    String own = Plink.START.get(Plink.PHENOTYPE);
    String response = individuals.joined.isEmpty() ? own : individuals.joined.get(0);
    if (!famHasNone && !response.equals(own)) {
      source.note(
          "the response is %s of %s; if that is a covariate, say --response PHENOTYPE"
              .formatted(Words.quote(response), options.responseFile()));
    }
    return response;
  }

  /** Only the markers that a model uses, each counted by the allele in its name. */
  static RawTable readNewRows(
      InputFile source, NewRows.Wanted wanted, ReadOptions options, Consumer<String> notes)
      throws IOException {
    var panel = new PlinkBed(source, options, wanted.literal(), notes);
    List<String> own = panel.names(List.of());
    var index = new NameIndex(source, own);
    Map<String, List<String>> namesOfMarker =
        wanted.columns().stream()
            .filter(name -> name.contains("_") && index.find(name) < 0)
            .collect(Collectors.groupingBy(name -> name.substring(0, name.lastIndexOf('_'))));
    // A site with three alleles is split into two markers, which may share their id.
    Map<String, Marker> candidates = new LinkedHashMap<>();
    Set<String> matched = new HashSet<>();
    List<List<Count>> counts =
        panel.counts(
            marker -> {
              List<String> names = namesOfMarker.getOrDefault(marker.id, List.of());
              names.forEach(name -> candidates.put(name, marker));
              List<Count> found =
                  names.stream().flatMap(name -> count(marker, name).stream()).toList();
              found.forEach(count -> matched.add(count.name));
              return found;
            });
    candidates.forEach(
        (name, marker) -> {
          if (!matched.contains(name)) {
            throw panel.otherAlleles(marker, name);
          }
        });
    List<String> words =
        Stream.concat(wanted.words().stream(), Stream.ofNullable(wanted.id())).toList();
    return panel.table(
        counts,
        j ->
            words.stream().anyMatch(name -> index.find(name) == j)
                || (options.roles().labels()
                    && j >= Plink.PHENOTYPE
                    && panel.individuals.columns.get(j).hasText()));
  }

  /** Where a panel has seen only one allele, the other is taken to be the model's. */
  private static Optional<Count> count(Marker marker, String name) {
    String allele = marker.alleleIn(name);
    boolean first = allele.equalsIgnoreCase(marker.allele1);
    boolean second = !first && allele.equalsIgnoreCase(marker.allele2);
    if (first || second || UNSEEN.contains(marker.allele1)) {
      return Optional.of(new Count(name, second));
    }
    return UNSEEN.contains(marker.allele2) ? Optional.of(new Count(name, true)) : Optional.empty();
  }

  private DataException otherAlleles(Marker marker, String name) {
    return source.refusal(
        "the model counts the allele %s of %s, but here it has %s and %s; is it read from the other strand?"
            .formatted(
                Words.quote(marker.alleleIn(name)),
                Words.quote(marker.id),
                Words.quote(marker.allele1),
                Words.quote(marker.allele2)));
  }

  /**
   * What the .bim file's markers give, in order. One without an id is called by its chromosome and
   * position.
   */
  private <T> T markers(Collector<Marker, ?, T> collector) {
    return InputFile.read(beside("bim"), options.encoding(), notes, bim -> markers(bim, collector));
  }

  private static <A, T> T markers(InputFile bim, Collector<Marker, A, T> collector)
      throws IOException {
    A collected = collector.supplier().get();
    try (Tokens tokens = new Tokens(bim)) {
      while (tokens.nextLine()) {
        String[] fields =
            tokens.words(6, "chromosome, id, genetic and base position, and two alleles");
        if (tokens.next()) {
          throw tokens.refusal("this line has more than 6 fields; is there a space in one?");
        }
        String id = fields[1].equals(".") ? fields[0] + ":" + fields[3] : fields[1];
        collector.accumulator().accept(collected, new Marker(id, fields[4], fields[5]));
      }
    }
    return collector.finisher().apply(collected);
  }

  private List<List<Count>> counts(Function<Marker, List<Count>> ofMarker) {
    return markers(Collectors.mapping(ofMarker, Collectors.toList()));
  }

  private List<String> names(List<List<Count>> counts) {
    return Stream.concat(
            individuals.columns.stream().map(Column::name),
            counts.stream().flatMap(List::stream).map(Count::name))
        .toList();
  }

  /**
   * With the columns that are listed for each marker. {@code asWords} is asked of the individuals'
   * columns.
   */
  private RawTable table(List<List<Count>> counts, IntPredicate asWords) throws IOException {
    List<String> names = names(counts);
    Memory.requireTable(source.name(), individuals.count(), names.size());
    List<double[]> values =
        new ArrayList<>(individuals.columns.stream().map(Column::values).toList());
    readCalls(counts, values);
    RawTable table = DenseRawTable.of(names, values.toArray(double[][]::new));
    for (int j = 0; j < individuals.columns.size(); j++) {
      Column column = individuals.columns.get(j);
      table.ownPlaces.put(j, column.place());
      if (column.joinedFrom() != null) {
        table.origins.put(j, column.joinedFrom());
      }
      if (asWords.test(j)) {
        table.words.put(j, column.words());
      }
      OptionalInt text = table.textRows(j).findFirst();
      if (text.isPresent()) {
        table.firstText.put(
            j, new RawTable.Remark(text.getAsInt(), column.words()[text.getAsInt()]));
      }
    }
    return table;
  }

  private void readCalls(List<List<Count>> counts, List<double[]> out) throws IOException {
    int rows = individuals.count();
    byte[] calls = new byte[(rows + 3) / 4];
    try (InputStream in = new BufferedInputStream(source.open())) {
      in.skipNBytes(MAGIC.length() + 1);
      for (List<Count> ofMarker : counts) {
        if (in.readNBytes(calls, 0, calls.length) < calls.length) {
          throw mismatch("short", counts.size());
        }
        for (Count count : ofMarker) {
          double[] column = new double[rows];
          for (int i = 0; i < rows; i++) {
            double copies = COUNTS[(calls[i / 4] >> (2 * (i % 4))) & 3];
            column[i] = count.ofAllele2 ? 2 - copies : copies;
          }
          out.add(column);
        }
      }
      if (in.read() >= 0) {
        throw mismatch("long", counts.size());
      }
    }
  }

  private DataException mismatch(String fault, int markers) {
    return source.refusal(
        "the file is too %s for the %s of its .fam file and the %s of its .bim file"
            .formatted(
                fault,
                Words.count(individuals.count(), "individual"),
                Words.count(markers, "marker")));
  }
}
