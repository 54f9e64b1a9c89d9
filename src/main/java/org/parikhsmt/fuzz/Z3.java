package org.parikhsmt.fuzz;

import com.microsoft.z3.Native;
import org.sosy_lab.common.ShutdownNotifier;
import org.sosy_lab.common.configuration.Configuration;
import org.sosy_lab.common.configuration.InvalidConfigurationException;
import org.sosy_lab.common.log.LogManager;
import org.sosy_lab.java_smt.SolverContextFactory;
import org.sosy_lab.java_smt.SolverContextFactory.Solvers;
import org.sosy_lab.java_smt.api.SolverContext;

/** Opens Z3, an optional dependency that only the fuzzer's oracle uses. */
public final class Z3 {
  private Z3() {}

  /** Z3, or JavaSMT, cannot be loaded. The message says what to install. */
  public static final class Unavailable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unavailable(String message, Throwable cause) {
      super(message, cause);
    }
  }

  /** Loads Z3 and returns its version, or throws {@link Unavailable}. */
  public static String require() {
    requireClass("org.sosy_lab.java_smt.SolverContextFactory", "org.sosy-lab:java-smt:5.0.1");
    requireClass("com.microsoft.z3.Native", "tools.aqua:z3-turnkey:4.14.1");
    return Native.getFullVersion();
  }

  /** A new JavaSMT context on Z3, which the caller closes; or throws {@link Unavailable}. */
  public static SolverContext createContext() {
    return createContext(ShutdownNotifier.createDummy());
  }

  /** As {@link #createContext()}, and interrupted by the notifier. */
  public static SolverContext createContext(ShutdownNotifier notifier) {
    require();
    try {
      // The loader does nothing: z3-turnkey has unpacked and loaded its own libraries.
      return Signals.leftToJava(
          new SolverContextFactory(
                  Configuration.defaultConfiguration(),
                  LogManager.createNullLogManager(),
                  notifier,
                  library -> {})
              .generateContext(Solvers.Z3));
    } catch (InvalidConfigurationException e) {
      throw new Unavailable("JavaSMT cannot open Z3: " + e.getMessage(), e);
    }
  }

  private static void requireClass(String name, String artifact) {
    try {
      Class.forName(name);
    } catch (ClassNotFoundException e) {
      throw new Unavailable("fuzzing needs " + artifact + ", which is not on the class path", e);
    } catch (LinkageError e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new Unavailable("fuzzing needs " + artifact + ", which does not load: " + cause, e);
    }
  }
}
