package sparsebench.solvers.internal.model;

/** H on the first {@code count} of the columns {@code ids}, as far as a method has it anyway. */
@SuppressWarnings("ArrayRecordComponent")
public record HessianBlock(int[] ids, int count, double[][] entries) {}
