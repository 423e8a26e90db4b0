package dev.wildset.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.TaskInfo;

/** Records every task of a run, and replays the stages one after another on more cores. */
final class MeasuredTasks extends SparkListener {
  private final Map<Integer, List<TaskInfo>> byStage = new TreeMap<>();

  @Override
  public void onTaskEnd(SparkListenerTaskEnd end) {
    byStage.computeIfAbsent(end.stageId(), stage -> new ArrayList<>()).add(end.taskInfo());
  }

  int stages() {
    return byStage.size();
  }

  /** The time in which any task ran. In the rest of a run, all cores waited for the driver. */
  double secondsInStages() {
    long millis = 0;
    long covered = 0;
    for (TaskInfo task : inOrder(byStage.values().stream().flatMap(List::stream).toList())) {
      millis += Math.max(0, task.finishTime() - Math.max(covered, task.launchTime()));
      covered = Math.max(covered, task.finishTime());
    }
    return millis / 1e3;
  }

  /** The time of all stages, if each task goes to the first free core in the order of launching. */
  double secondsOn(int cores) {
    long millis = 0;
    for (List<TaskInfo> stage : byStage.values()) {
      Queue<Long> freeAt = new PriorityQueue<>(Collections.nCopies(cores, 0L));
      inOrder(stage).forEach(task -> freeAt.add(freeAt.remove() + task.duration()));
      millis += Collections.max(freeAt);
    }
    return millis / 1e3;
  }

  private static List<TaskInfo> inOrder(List<TaskInfo> tasks) {
    return tasks.stream().sorted(Comparator.comparingLong(TaskInfo::launchTime)).toList();
  }
}
