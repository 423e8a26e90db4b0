package dev.wildset.query;

/** A frequent pair, with the measures of the view {@code pairs}. */
public record Pair(
    String item,
    String other,
    int count,
    double support,
    double confidence,
    double lift,
    double leverage,
    double pValue) {}
