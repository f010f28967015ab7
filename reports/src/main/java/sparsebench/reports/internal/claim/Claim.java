package sparsebench.reports.internal.claim;

import java.util.function.Function;
import sparsebench.reports.internal.table.ExperimentResults;

/**
 * A claim of the paper.
 *
 * @param kind the kind of experiment that tests it
 * @param paper what the paper reports
 * @param rule in words, what {@code judge} computes
 */
public record Claim(
    String title,
    String kind,
    String paper,
    String rule,
    Function<ExperimentResults, Evidence> judge) {}
