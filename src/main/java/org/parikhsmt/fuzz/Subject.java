package org.parikhsmt.fuzz;

import java.util.List;
import org.parikhsmt.fuzz.script.CommandList;

/** A solver under test. Several threads may use one at once. */
interface Subject {
  String name();

  /** One answer for each check of the script. An exception counts as a crash. */
  List<Reply> run(CommandList script);
}
