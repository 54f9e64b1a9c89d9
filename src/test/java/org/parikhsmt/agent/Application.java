package org.parikhsmt.agent;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import org.sosy_lab.common.ShutdownNotifier;
import org.sosy_lab.common.configuration.Configuration;
import org.sosy_lab.common.log.BasicLogManager;
import org.sosy_lab.java_smt.SolverContextFactory;
import org.sosy_lab.java_smt.SolverContextFactory.Solvers;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;

/** A JavaSMT program that knows nothing of Parikh. Given jars, it runs in a loader of its own. */
public final class Application {
  private Application() {}

  public static void main(String[] jars) throws Exception {
    URL[] urls = new URL[jars.length];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = Path.of(jars[i]).toUri().toURL();
    }
    try (URLClassLoader loader =
        new URLClassLoader(
            urls,
            urls.length == 0
                ? ClassLoader.getSystemClassLoader()
                : ClassLoader.getPlatformClassLoader())) {
      loader.loadClass(Application.class.getName() + "$Work").getMethod("run").invoke(null);
    }
  }

  public static final class Work {
    private Work() {}

    public static void run() throws Exception {
      Configuration config =
          Configuration.builder().setOption("solver.useDebugMode", "true").build();
      for (Solvers solver : List.of(Solvers.SMTINTERPOL, Solvers.PRINCESS, Solvers.SMTINTERPOL)) {
        try (SolverContext context =
                SolverContextFactory.createSolverContext(
                    config,
                    BasicLogManager.create(config),
                    ShutdownNotifier.createDummy(),
                    solver);
            ProverEnvironment prover = context.newProverEnvironment()) {
          prover.addConstraint(
              context.getFormulaManager().parse("(declare-fun x () Int)(assert (= (* 2 x) 1))"));
          System.out.println(
              context.getSolverName()
                  + " "
                  + context.getVersion().startsWith("Parikh")
                  + " "
                  + prover.isUnsat());
        }
      }
    }
  }
}
