package org.parikhsmt.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "fuzz", mixinStandardHelpOptions = true)
final class FuzzCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    System.err.println("parikh: this command is not available");
    return 2;
  }
}
