package sparsebench.harness.internal.experiment;

/** An experiment file at one scale, with the command line's overrides applied. */
public record Experiment(String name, Keys keys, long seed, int replicates) {}
