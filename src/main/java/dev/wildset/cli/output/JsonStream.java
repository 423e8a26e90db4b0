package dev.wildset.cli.output;

import dev.wildset.export.JsonObject;
import java.util.List;

/**
 * Prints a listing of any length for {@code --json}: the job and an array, on one line. Nothing is
 * printed before the first element, so an early failure prints no broken JSON.
 */
public final class JsonStream {
  private static final String END = "]}";

  private final Terminal terminal;
  private final String start;
  private boolean started;

  public JsonStream(Terminal terminal, String job, String arrayName) {
    this.terminal = terminal;
    String empty = new JsonObject().put("job", job).put(arrayName, List.of()).toString();
    start = empty.substring(0, empty.length() - END.length());
  }

  /** Adds any value that a {@link JsonObject} can hold. */
  public void add(Object element) {
    terminal.out().write(started ? "," : start);
    terminal.out().write(JsonObject.text(element));
    started = true;
  }

  public void end() {
    terminal.print(started ? END : start + END);
  }
}
