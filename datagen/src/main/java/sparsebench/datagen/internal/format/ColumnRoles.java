package sparsebench.datagen.internal.format;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.Words;

/**
 * Which of a file's columns is the response, which give the weights and the folds, if any do, which
 * are not to be used, and which the user calls categories. It is settled from the names alone, so
 * that a mistake is reported before a large file is read.
 */
record ColumnRoles(int response, int weights, int folds, BitSet ignored, BitSet categories) {
  static final int NONE = -1;

  static ColumnRoles of(
      InputFile source, List<String> names, String response, ReadOptions options) {
    NameIndex index = new NameIndex(source, names);
    int at = index.require(response);
    int weights = find(index, options.roles().weights());
    int folds = find(index, options.roles().folds());
    if (at == weights || at == folds) {
      throw source.refusal(
          "the response %s cannot also give the %s"
              .formatted(Words.quote(response), at == weights ? "weights" : "folds"));
    } else if (weights != NONE && weights == folds) {
      throw source.refusal("one column cannot give both the weights and the folds");
    }
    Set<String> excluded = new HashSet<>();
    for (String name : options.exclude()) {
      excluded.add(names.get(index.require(name)));
    }
    if (excluded.contains(names.get(at))) {
      throw source.refusal("the response " + Words.quote(response) + " cannot be excluded");
    }
    var roles = new ColumnRoles(at, weights, folds, new BitSet(), new BitSet());
    for (int j = 0; j < names.size(); j++) {
      if (excluded.contains(names.get(j))) {
        roles.ignore(j);
      } else if (!names.get(j).isEmpty()) {
        index.refuseNamesake(j);
      }
    }
    for (String name : options.hints().categories()) {
      int column = index.require(name);
      if (!roles.isPredictor(column)) {
        throw source.refusal(
            "--categories names " + Words.quote(name) + ", which is not a predictor");
      }
      roles.categories.set(column);
    }
    return roles;
  }

  private static int find(NameIndex index, @Nullable String name) {
    return name == null ? NONE : index.require(name);
  }

  /** Leaves out a predictor, and says whether the column was one. */
  boolean ignore(int column) {
    boolean predictor = isPredictor(column);
    if (predictor) {
      ignored.set(column);
    }
    return predictor;
  }

  boolean isPredictor(int column) {
    return column != response && column != weights && column != folds && !ignored.get(column);
  }

  IntStream predictors(int width) {
    return IntStream.range(0, width).filter(this::isPredictor);
  }
}
