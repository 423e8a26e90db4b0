package dev.wildset.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.junit.jupiter.api.Test;

class SchedulerTest {
  /** Gives its first number and leaves the others to two halves; fails on a negative one. */
  private record Numbers(int from, int to, long bytes) implements Task<Object, Integer> {
    @Override
    public Outcome<Object, Integer> run(Object workspace) {
      if (from < 0) {
        throw new IllegalStateException("negative");
      }
      int middle = (from + to + 1) / 2;
      List<Numbers> halves =
          List.of(new Numbers(from + 1, middle, bytes), new Numbers(middle, to, bytes));
      return new Outcome<>(from, bytes, halves.stream().filter(n -> n.from < n.to).toList());
    }

    @Override
    public double progress() {
      return 0;
    }
  }

  @Test
  void resultsComeInOrderWhetherTheyAreSmallOrFillTheBacklog() {
    for (long bytes : new long[] {1, 1L << 30}) {
      List<Integer> results = new ArrayList<>();

      run(List.of(new Numbers(0, 2000, bytes)), results::add);

      assertThat(results).isEqualTo(IntStream.range(0, 2000).boxed().toList());
    }
  }

  @Test
  void anotherThreadTakesOfferedWorkEvenWhileTheBacklogIsFull() {
    Scheduler<Object, Integer> scheduler = new Scheduler<>(2, Object::new, Budget.UNLIMITED);
    CompletableFuture<Thread> helper = new CompletableFuture<>();

    scheduler.run(
        List.of(new Numbers(0, 100, 1L << 30)),
        number -> {
          scheduler.offer(() -> helper.complete(Thread.currentThread()));
          return helper.orTimeout(1, TimeUnit.MINUTES).join() == null;
        });

    assertThat(helper.join()).isNotSameAs(Thread.currentThread());
  }

  @Test
  void consumerCanEndTheRun() {
    List<Integer> results = new ArrayList<>();

    run(List.of(new Numbers(0, 1 << 30, 1 << 10)), number -> results.add(number) && number < 2);

    assertThat(results).containsExactly(0, 1, 2);
  }

  @Test
  void failureOfAnyTaskIsThrownToTheCaller() {
    List<Numbers> tasks = List.of(new Numbers(0, 500, 1), new Numbers(-1, 0, 1));

    assertThatThrownBy(() -> run(tasks, number -> true)).hasMessage("negative");
  }

  @Test
  void checkedExceptionOnAWorkerIsThrownToTheCaller() {
    Thread caller = Thread.currentThread();
    IOException checked = new IOException();
    Budget failsOnWorkers =
        () -> {
          if (Thread.currentThread() != caller) {
            ExceptionUtils.rethrow(checked);
          }
        };
    var scheduler = new Scheduler<Object, Integer>(2, Object::new, failsOnWorkers);

    assertThatThrownBy(() -> scheduler.run(List.of(new Numbers(0, 9, 1)), number -> true))
        .isSameAs(checked);
  }

  private static void run(List<Numbers> tasks, Predicate<Integer> consumer) {
    new Scheduler<Object, Integer>(4, Object::new, Budget.UNLIMITED).run(tasks, consumer);
  }
}
