package game;

/** Prints each argument in brackets, on a line of its own. */
public final class PrintsArguments {
  private PrintsArguments() {}

  public static void main(String[] args) {
    for (String argument : args) {
      System.out.println("[" + argument + "]");
    }
  }
}
