package org.epitome.cli;

import picocli.AutoComplete;
import picocli.CommandLine;

/** Prints the completion script for bash and zsh that the release archive holds. */
public final class Completion {
  private Completion() {}

  public static void main(String[] arguments) {
    CommandLine commands = new CommandLine(Main.class);
    Commands.addTo(commands);
    System.out.print(AutoComplete.bash("epitome", commands));
  }
}
