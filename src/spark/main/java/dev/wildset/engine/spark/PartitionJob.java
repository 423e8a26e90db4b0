package dev.wildset.engine.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/**
 * A Spark job that brings one value from each partition to the driver. It is a class, because for
 * the lambdas of {@code collect} Spark reads several class files again in every job, while all
 * cores wait.
 */
final class PartitionJob<T, R>
    extends AbstractFunction2<TaskContext, scala.collection.Iterator<T>, R>
    implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A function that can be sent to the executors. */
  @FunctionalInterface
  interface Step<A, B> extends Function<A, B>, Serializable {}

  private final Step<Iterator<T>, R> step;

  PartitionJob(Step<Iterator<T>, R> step) {
    this.step = step;
  }

  /** The values of these partitions, in their order. */
  List<R> run(JavaRDD<T> data, List<Integer> partitions) {
    List<R> values = new ArrayList<>(Collections.nCopies(partitions.size(), null));
    data.context()
        .runJob(
            data.rdd(),
            this,
            CollectionConverters.asScala(List.<Object>copyOf(partitions)).toSeq(),
            (index, value) -> {
              values.set((Integer) index, value);
              return BoxedUnit.UNIT;
            },
            ClassTag.<R>apply(Object.class));
    return values;
  }

  @Override
  public R apply(TaskContext task, scala.collection.Iterator<T> elements) {
    return step.apply(CollectionConverters.asJava(elements));
  }
}
