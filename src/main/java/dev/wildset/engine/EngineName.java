package dev.wildset.engine;

import java.util.Locale;

/** Where support is counted. */
public enum EngineName {
  /** In memory if the data fits, and otherwise on disk, fetching the parts that fit. */
  AUTO,
  /** In the Java heap. */
  MEMORY,
  /** In the database, by combining chunks of bitmaps. For dense data. */
  BITMAP,
  /** In the database, by intersecting lists of transaction numbers. For sparse data. */
  TIDLIST,
  /** On the executors of Apache Spark. */
  SPARK;

  /** The word after {@code --engine}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
