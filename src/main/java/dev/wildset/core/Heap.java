package dev.wildset.core;

/** The size of the Java heap, from which every cache, buffer and limit takes its share. */
public final class Heap {
  private Heap() {}

  /** The most that the heap may grow to, in bytes. */
  public static long bytes() {
    return Runtime.getRuntime().maxMemory();
  }

  /** The maximum heap size in whole megabytes, for messages. */
  public static long megabytes() {
    return bytes() >> 20;
  }

  /** The maximum heap size divided by {@code parts}, in bytes. */
  public static long share(long parts) {
    return bytes() / parts;
  }
}
