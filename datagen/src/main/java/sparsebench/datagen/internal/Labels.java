package sparsebench.datagen.internal;

/** The two classes of a response as its file spells them: the one coded 0 and the one coded 1. */
public record Labels(String zero, String one) {}
