package dev.wildset.db.plain;

import static dev.wildset.core.Failures.badInput;

import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;

/** Finds a JDBC driver among the program's libraries, or the jars in the user's folder. */
final class Drivers {
  static final String VARIABLE = "WILDSET_DRIVERS";

  /** A driver's native library can be loaded by only one class loader, so these are kept. */
  private static final Map<String, ClassLoader> LOADERS = new ConcurrentHashMap<>();

  private Drivers() {}

  /** The driver that takes the URL. The name of the folder may be empty. */
  static Driver find(PlainUrl url, String folder) throws SQLException {
    ClassLoader jars =
        folder.isEmpty()
            ? Drivers.class.getClassLoader()
            : LOADERS.computeIfAbsent(folder, Drivers::load);
    try {
      for (Driver driver : ServiceLoader.load(Driver.class, jars)) {
        if (driver.acceptsURL(url.jdbc())) {
          return driver;
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw badInput(
          e,
          "A JDBC driver cannot be loaded: %s. Check that its jars in %s are all there, and fit Java %d.",
          String.valueOf(e.getMessage()),
          VARIABLE,
          Runtime.version().feature());
    }
    throw badInput(
        "There is no JDBC driver for jdbc:%s. Put its jar in %s.",
        url.scheme(),
        folder.isEmpty()
            ? "a folder, and name the folder in " + VARIABLE
            : folder + ", which " + VARIABLE + " names");
  }

  private static ClassLoader load(String folder) {
    File[] jars = new File(folder).listFiles((parent, name) -> name.endsWith(".jar"));
    if (jars == null) {
      throw badInput(
          "%s is %s, which is no folder that can be read. Name the folder that holds the driver's jar.",
          VARIABLE, folder);
    }
    Arrays.sort(jars);
    URL[] urls = new URL[jars.length];
    for (int at = 0; at < jars.length; at++) {
      try {
        urls[at] = jars[at].toURI().toURL();
      } catch (MalformedURLException e) {
        throw new AssertionError("every file has a URL", e);
      }
    }
    return new URLClassLoader(urls, Drivers.class.getClassLoader());
  }
}
