package dev.wildset.engine.spark;

import dev.wildset.core.facets.generators.Part;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;

/** Assigns the parts of a round to tasks. Each method returns a list of parts for each task. */
final class PartAssignment {
  private PartAssignment() {}

  /** For tasks that each have a copy of all transactions: each gets a piece of every part. */
  static List<List<Part>> inTurn(List<Part> parts, int tasks) {
    List<List<Part>> dealt = Stream.<List<Part>>generate(ArrayList::new).limit(tasks).toList();
    int turn = 0;
    for (Part part : parts) {
      for (Part piece : part.split(tasks)) {
        dealt.get(turn++ % tasks).add(piece);
      }
    }
    return dealt;
  }

  /** Gives the largest part to the emptiest task, and adds a task where that one has no room. */
  static List<List<Part>> bySize(List<Part> parts, int tasks, long maxSize) {
    record Load(long size, int task) {}
    // Each piece needs its own copy of the transactions, so many parts are not split further.
    int pieces = Math.max(1, Math.min(tasks, 8 * tasks / parts.size()));
    List<Part> all =
        parts.stream()
            .flatMap(part -> part.split(pieces).stream())
            .sorted(Comparator.comparingLong(part -> -part.size()))
            .toList();
    List<List<Part>> dealt = new ArrayList<>();
    Queue<Load> loads =
        new PriorityQueue<>(Comparator.comparingLong(Load::size).thenComparingInt(Load::task));
    for (Part part : all) {
      if (dealt.size() < tasks || loads.element().size() + part.size() > maxSize) {
        loads.add(new Load(0, dealt.size()));
        dealt.add(new ArrayList<>());
      }
      Load emptiest = loads.remove();
      dealt.get(emptiest.task()).add(part);
      loads.add(new Load(emptiest.size() + part.size(), emptiest.task()));
    }
    return dealt;
  }
}
