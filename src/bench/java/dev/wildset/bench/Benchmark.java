package dev.wildset.bench;

import java.util.concurrent.Callable;

/**
 * One benchmark: a picocli command, registered in {@link Bench}, that prints a {@link Table}. It
 * compares things measured in the same run, and throws if their answers differ.
 */
interface Benchmark extends Callable<Void> {
  void run() throws Exception;

  @Override
  default Void call() throws Exception {
    run();
    return null;
  }
}
