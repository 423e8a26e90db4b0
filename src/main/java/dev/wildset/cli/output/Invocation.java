package dev.wildset.cli.output;

import java.io.File;

/** How this program was started, so that the commands it suggests start it in the same way. */
final class Invocation {
  private Invocation() {}

  /** The words before a command's name. The launcher passes its own name. */
  static String program() {
    String launcher = System.getProperty("wildset.launcher");
    if (launcher != null) {
      return Text.shellWord(launcher);
    } else if (!isJavaJar()) {
      return "wildset";
    }
    // The shells of Windows do not all know single quotes, and no path there holds double ones.
    boolean isWindows = File.separatorChar == '\\';
    return "java -jar " + (isWindows ? '"' + classPath() + '"' : Text.shellWord(classPath()));
  }

  /** Advice names {@code JAVA_OPTS}, which only the launcher reads. This rewords it if need be. */
  static String withWorkingAdvice(String message) {
    return isJavaJar() ? message.replace("JAVA_OPTS=-", "java -") : message;
  }

  private static boolean isJavaJar() {
    return classPath().endsWith(".jar") && !classPath().contains(File.pathSeparator);
  }

  private static String classPath() {
    return System.getProperty("java.class.path", "");
  }
}
