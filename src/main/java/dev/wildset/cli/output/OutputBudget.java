package dev.wildset.cli.output;

import dev.wildset.core.Budget;

/** Ends a long listing on Ctrl-C, and once nobody reads it any more, as after {@code | head}. */
public final class OutputBudget implements Budget {
  /** Asking whether the output is still open flushes it, so that is not done for every line. */
  private static final int CHECKS_PER_FLUSH = 4096;

  private final Terminal terminal;
  private long checks;

  public OutputBudget(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void check() {
    terminal.cancellation().check();
    if (++checks % CHECKS_PER_FLUSH == 0) {
      terminal.checkOutput();
    }
  }
}
