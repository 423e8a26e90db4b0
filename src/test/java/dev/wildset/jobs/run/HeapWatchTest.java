package dev.wildset.jobs.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.Heap;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fills the small heap of a JVM of its own, since a full heap would break the other tests. */
@Timeout(60)
class HeapWatchTest {
  @ParameterizedTest
  @ValueSource(strings = {"-XX:+UseSerialGC", "-XX:+UseParallelGC", "-XX:+UseG1GC"})
  void garbageRaisesNoAlarmButAFullHeapDoesBeforeAnAllocationFails(String collector)
      throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process child =
        new ProcessBuilder(java, "-Xmx64m", collector, "-cp", classes, Filler.class.getName())
            .redirectErrorStream(true)
            .start();
    try {
      String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(output.lines())
          .endsWith("after garbage: false", "mostly filled: true", "after release: true");
    } finally {
      child.destroyForcibly();
    }
  }

  /** Ends with an {@code OutOfMemoryError} if the watch misses the full heap. */
  static final class Filler {
    private static final int BLOCK = 4096;

    private Filler() {}

    public static void main(String[] arguments) {
      HeapWatch watch = new HeapWatch();
      List<byte[]> held = new ArrayList<>((int) Heap.share(BLOCK));
      boolean alarm = false;
      for (long allocated = 0; allocated < 3 * Heap.bytes(); allocated += BLOCK) {
        held.add(new byte[BLOCK]);
        alarm |= watch.isFull(System.nanoTime());
        if (held.size() > Heap.share(4) / BLOCK) {
          held.clear();
        }
      }
      while (!watch.isFull(System.nanoTime())) {
        held.add(new byte[BLOCK]);
      }
      boolean mostlyFilled = held.size() > Heap.share(2) / BLOCK;
      held.clear();
      System.gc();
      System.out.println("after garbage: " + alarm);
      System.out.println("mostly filled: " + mostlyFilled);
      System.out.println("after release: " + watch.isFull(System.nanoTime() + 1_000_000_000));
    }
  }
}
