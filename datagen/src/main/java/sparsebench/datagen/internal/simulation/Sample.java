package sparsebench.datagen.internal.simulation;

import sparsebench.datagen.internal.DataSet;

/** Simulated data, neither centred nor scaled, with the truth behind it: y = Xβ + σε. */
@SuppressWarnings("ArrayRecordComponent")
public record Sample(DataSet data, double[] beta, double sigma) {}
