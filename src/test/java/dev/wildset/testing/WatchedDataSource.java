package dev.wildset.testing;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sql.DataSource;

/** Real connections, with a hook by which a test acts between any two steps of a run. */
public final class WatchedDataSource {
  private static final Set<String> STEPS =
      Set.of("execute", "executeQuery", "executeUpdate", "setSavepoint", "commit");

  private WatchedDataSource() {}

  /**
   * The hook runs before each statement, savepoint and commit. For the first of a connection, it
   * runs before the connection is taken.
   */
  public static DataSource of(DataSource real, Runnable hook) {
    return proxy(
        DataSource.class,
        (proxy, method, arguments) -> {
          if (!method.getName().equals("getConnection")) {
            return method.invoke(real, arguments);
          }
          hook.run();
          AtomicBoolean isFirst = new AtomicBoolean(true);
          return watched(
              Connection.class,
              real.getConnection(),
              () -> {
                if (!isFirst.getAndSet(false)) {
                  hook.run();
                }
              });
        });
  }

  private static <T> T watched(Class<T> type, Object real, Runnable hook) {
    return proxy(type, (proxy, method, arguments) -> call(real, method, arguments, hook));
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    ClassLoader loader = WatchedDataSource.class.getClassLoader();
    return type.cast(Proxy.newProxyInstance(loader, new Class<?>[] {type}, handler));
  }

  private static Object call(Object real, Method method, Object[] arguments, Runnable hook)
      throws Throwable {
    if (STEPS.contains(method.getName())) {
      hook.run();
    }
    try {
      Object result = method.invoke(real, arguments);
      Class<?> type = method.getReturnType();
      return type == Connection.class || Statement.class.isAssignableFrom(type)
          ? watched(type, result, hook)
          : result;
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }
}
