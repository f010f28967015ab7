package sparsebench.harness.internal.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.format.ReadOptions;

/**
 * What the command line says about every experiment of a run. Null and empty leave it to the file.
 *
 * @param notes is told what was left out of a data file
 */
public record Overrides(
    String scale,
    @Nullable Long seed,
    @Nullable Integer replicates,
    @Nullable Double timeLimit,
    List<String> solvers,
    @Nullable Path data,
    ReadOptions reading,
    Consumer<String> notes) {}
