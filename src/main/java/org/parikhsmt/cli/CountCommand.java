package org.parikhsmt.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "count", mixinStandardHelpOptions = true)
final class CountCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    System.err.println("parikh: this command is not available");
    return 2;
  }
}
