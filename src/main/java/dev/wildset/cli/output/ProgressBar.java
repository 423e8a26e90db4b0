package dev.wildset.cli.output;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.wildset.jobs.run.Progress;
import java.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;

/**
 * Shows progress as one line on standard error. If that is no terminal, only notices are printed.
 */
public final class ProgressBar implements Progress, AutoCloseable {
  private static final int CELLS = 24;
  private static final long FIRST_DRAW_MILLIS = 400;
  private static final long REDRAW_MILLIS = 125;
  private static final String ERASE_LINE = "\r\033[K";

  private final Terminal terminal;
  private final boolean printsPlans;
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final long started = System.nanoTime();
  private volatile String stage = "Starting";
  private volatile double fraction;
  private volatile long facets;
  private boolean drawn;

  public ProgressBar(Terminal terminal) {
    this(terminal, false);
  }

  /** A bar that also prints an engine's statements and plans, if {@code --explain} was given. */
  @SuppressWarnings("FutureReturnValueIgnored") // Closing the timer ends the redrawing.
  public ProgressBar(Terminal terminal, boolean printsPlans) {
    this.printsPlans = printsPlans;
    this.terminal = terminal;
    if (terminal.interactive()) {
      timer.scheduleWithFixedDelay(this::draw, FIRST_DRAW_MILLIS, REDRAW_MILLIS, MILLISECONDS);
    }
  }

  /** Whether this process writes to a terminal that can redraw a line. */
  @SuppressWarnings("SystemConsoleNull") // Both behaviours are handled.
  public static boolean canRedraw() {
    String type = System.getenv("TERM");
    if (type == null || type.equals("dumb")) {
      return false;
    }
    try {
      // Java cannot tell whether standard error is a terminal, but Linux can.
      Path errors = Path.of("/proc/self/fd/2");
      if (Files.isSymbolicLink(errors)) {
        String device = Files.readSymbolicLink(errors).toString();
        return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
      }
      Console console = System.console();
      // From Java 22 there can be a console without a terminal.
      return console != null
          && (Runtime.version().feature() < 22
              || Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console)));
    } catch (IOException | ReflectiveOperationException e) {
      return false;
    }
  }

  @Override
  public void stage(String name) {
    stage = name;
    fraction = 0;
    facets = 0;
  }

  @Override
  public void fraction(double done) {
    fraction = done;
  }

  @Override
  public void facets(long found) {
    facets = found;
  }

  @Override
  public synchronized void notice(String message) {
    erase();
    terminal.err().println(Text.printable(message));
  }

  @Override
  public synchronized void warning(String message) {
    erase();
    terminal.warn(message);
  }

  @Override
  public boolean wantsPlans() {
    return printsPlans;
  }

  @Override
  public synchronized void close() {
    timer.shutdown();
    erase();
  }

  synchronized void draw() {
    if (timer.isShutdown() || !terminal.interactive()) {
      return;
    }
    StringBuilder line = new StringBuilder(ERASE_LINE).append(Text.printable(stage));
    double done = Math.min(1, fraction);
    if (done > 0) {
      int full = (int) (done * CELLS);
      line.append("  ").append("█".repeat(full)).append("░".repeat(CELLS - full));
      line.append(' ').append((int) (done * 100)).append('%');
    }
    if (facets > 0) {
      line.append("  ").append(Text.counted(facets, "facet"));
    }
    line.append("  ").append(Text.duration(Duration.ofNanos(System.nanoTime() - started)));
    terminal.err().append(line).flush();
    drawn = true;
  }

  private void erase() {
    if (drawn) {
      terminal.err().append(ERASE_LINE).flush();
      drawn = false;
    }
  }
}
